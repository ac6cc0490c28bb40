#include "tests/support/stray_jumps.hpp"

#include <fmt/format.h>

#include "analysis/language/cfg/program.hpp"
#include "analysis/transform/editing/edit_history.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

/// A for-each loop has a hidden counter, which a jump into its body would leave unset.
bool can_take_stray_jump(const Statement& statement) {
    for (const Statement* outer = statement.parent; outer != nullptr; outer = outer->parent) {
        if (outer->kind == StatementKind::for_each) return false;
    }
    return statement.parent != nullptr && is_list(*statement.parent) &&
           statement.kind != StatementKind::declaration;
}

}  // namespace

Sample program_with_stray_jumps(std::uint64_t seed) {
    Sample sample = random_program(seed, {.form = Form::fragment, .calls = false, .messy = false});
    const Program program(sample.text);
    std::vector<const Statement*> places;
    for_each_own_statement(program.tree().root().children, [&](const Statement& statement) {
        // Nested places count more, since the first assignments would take most jumps.
        const int weight = statement.parent->parent != nullptr || is_loop(statement) ? 4 : 1;
        if (can_take_stray_jump(statement)) places.insert(places.end(), weight, &statement);
    });

    Random random(seed);
    Edits edits;
    for (int count = random.between(1, 2); count > 0; --count) {
        const Statement& source = *random.pick(places);
        const Statement* target = random.pick(places);
        const Statement* around = source.parent->parent;
        if (around != nullptr && can_take_stray_jump(*around) && random.percent(40))
            target = around;

        const Offset from = source.range().end;
        const char* guard = source.next == nullptr && random.percent(30) ? "" : "if (input > 2) ";
        edits.push_back({{from, from}, fmt::format(" {}goto stray{};", guard, count)});
        const bool is_after = random.percent(30);
        const Offset to = is_after ? target->range().end : target->range().begin;
        edits.push_back({{to, to}, fmt::format(" stray{}: {}", count, is_after ? "{}" : "")});
    }
    sample.name += " with stray jumps";
    sample.text = apply_edits(sample.text, combined(std::move(edits)));
    return sample;
}

}  // namespace tipls::testing

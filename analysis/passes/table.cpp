#include "analysis/passes/table.hpp"

#include <algorithm>
#include <array>

namespace tipls {

// Each is in a file of its own.
void inline_calls(Search&, const Statement&);
void fold_constants(Search&, const Statement&);
void simplify_identities(Search&, const Statement&);
void tabulate_differences(Search&, const Statement&);
void apply_horners_rule(Search&, const Statement&);
void rotate_loop(Search&, const Statement&);
void reuse_available(Search&, const Statement&);
void propagate_copies(Search&, const Statement&);
void remove_dead_code(Search&, const Statement&);
void hoist_very_busy(Search&, const Statement&);
void sink_assignment(Search&, const Statement&);
void remove_partial_redundancy(Search&, const Statement&);
void move_invariants(Search&, const Statement&);
void reduce_strength(Search&, const Statement&);
void merge_variables(Search&, const Statement&);

std::span<const Pass> all_passes() {
    constexpr bool only_when_named = false;
    static constexpr auto table = std::to_array<Pass>({
        {"inline", inline_calls, only_when_named},
        {"constants", fold_constants},
        {"simplify", simplify_identities},
        {"differences", tabulate_differences, only_when_named},
        {"horner", apply_horners_rule},
        {"rotate", rotate_loop},
        {"redundant", reuse_available},
        {"copies", propagate_copies},
        {"dead", remove_dead_code},
        {"hoist", hoist_very_busy},
        {"sink", sink_assignment},
        {"partial-redundancy", remove_partial_redundancy},
        {"invariant", move_invariants},
        {"strength", reduce_strength},
        {"merge-variables", merge_variables, only_when_named},
    });
    return table;
}

const Pass* pass_named(std::string_view name) {
    const auto found = std::ranges::find(all_passes(), name, &Pass::name);
    return found == all_passes().end() ? nullptr : &*found;
}

}  // namespace tipls

#include "analysis/transform/passes/table.hpp"

#include <algorithm>
#include <array>

namespace tipls {

// Each is in a file of its own.
void inline_calls(PassContext&, const Statement&);
void fold_constants(PassContext&, const Statement&);
void simplify_identities(PassContext&, const Statement&);
void tabulate_differences(PassContext&, const Statement&);
void apply_horners_rule(PassContext&, const Statement&);
void rotate_loop(PassContext&, const Statement&);
void reuse_available(PassContext&, const Statement&);
void propagate_copies(PassContext&, const Statement&);
void remove_dead_code(PassContext&, const Statement&);
void hoist_very_busy(PassContext&, const Statement&);
void sink_assignment(PassContext&, const Statement&);
void remove_partial_redundancy(PassContext&, const Statement&);
void move_invariants(PassContext&, const Statement&);
void reduce_strength(PassContext&, const Statement&);
void merge_variables(PassContext&, const Statement&);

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

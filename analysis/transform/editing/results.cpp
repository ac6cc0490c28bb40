#include "analysis/transform/editing/results.hpp"

#include <algorithm>

#include "analysis/language/cfg/function.hpp"

namespace tipls {

bool is_fragment_without_result(const Flow& flow) {
    const Function& function = flow.function();
    if (!function.is_fragment() || function.leaf_count() == 0) return false;
    if (!function.live_at_exit().variables_in(function.scope()).empty()) return false;
    return std::ranges::none_of(function.leaves(), [&](const Statement* leaf) {
        const Effects& effects = flow.effects(leaf->node);
        return effects.has_io || effects.writes.contains(heap);
    });
}

}  // namespace tipls

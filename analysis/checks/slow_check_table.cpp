#include "analysis/checks/slow_check_table.hpp"

#include <array>

namespace tipls {

// Each is in a file of its own.
void check_dead_assignments_sharply(Facts&, Reporter&);
void check_overwritten_stores(Facts&, Reporter&);
void check_very_busy_past_output(Facts&, Reporter&);
void check_uninitialized(Facts&, Reporter&);
void check_constant_condition(Facts&, Reporter&);
void check_unreachable_code(Facts&, Reporter&);
void check_division_by_zero(Facts&, Reporter&);
void check_null_dereference(Facts&, Reporter&);
void check_index_out_of_bounds(Facts&, Reporter&);
void check_missing_field(Facts&, Reporter&);
void check_dangling_pointer(Facts&, Reporter&);
void check_pass_hints(Facts&, Reporter&);

std::span<const SlowCheck> slow_checks() {
    static constexpr auto table = std::to_array<SlowCheck>({
        check_dead_assignments_sharply,
        check_overwritten_stores,
        check_very_busy_past_output,
        check_uninitialized,
        check_constant_condition,
        check_unreachable_code,
        check_division_by_zero,
        check_null_dereference,
        check_index_out_of_bounds,
        check_missing_field,
        check_dangling_pointer,
        check_pass_hints,
    });
    return table;
}

}  // namespace tipls

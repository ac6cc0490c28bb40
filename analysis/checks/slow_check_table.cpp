#include "analysis/checks/slow_check_table.hpp"

#include <array>

namespace tipls {

// Each is in a file of its own.
void check_dead_assignments_sharply(Facts&, Reporter&);

std::span<const SlowCheck> slow_checks() {
    static constexpr auto table = std::to_array<SlowCheck>({
        check_dead_assignments_sharply,
    });
    return table;
}

}  // namespace tipls

#include "analysis/transform/passes/all_passes.hpp"

#include <algorithm>
#include <array>

namespace tipls {

#define TIPLS_PASS(name, function, when) FindSteps function;
#include "analysis/transform/passes/pass_table.def"
#undef TIPLS_PASS

std::span<const Pass> all_passes() {
    constexpr bool by_default = true;
    constexpr bool when_named = false;
    static constexpr std::array table{
#define TIPLS_PASS(name, function, when) Pass{name, function, when},
#include "analysis/transform/passes/pass_table.def"
#undef TIPLS_PASS
    };
    return table;
}

const Pass* pass_named(std::string_view name) {
    const auto found = std::ranges::find(all_passes(), name, &Pass::name);
    return found == all_passes().end() ? nullptr : &*found;
}

}  // namespace tipls

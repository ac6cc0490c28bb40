#pragma once

#include <span>
#include <string_view>

namespace tipls {

class PassContext;
struct Statement;

/// Offers the steps that begin at one statement of a function without errors.
using FindSteps = void(PassContext&, const Statement&);

/// One row of pass_table.def.
struct Pass {
    std::string_view name;  ///< As users write it.
    FindSteps* find;
    bool runs_unasked = true;
};

/// In the order in which `optimize` tries them.
std::span<const Pass> all_passes();
/// Null if no pass has the name.
const Pass* pass_named(std::string_view name);

}  // namespace tipls

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/document.hpp"

/// What `tipls optimize` and `tipls/optimizeSteps` both tell the user, besides the steps.
namespace tipls {

/// Says why some code is left as it is.
struct OptimizerNote {
    std::optional<std::size_t> line;  ///< Counted from 1.
    std::string message;
    bool is_error = false;
};

/// For a document without blocking errors. May throw Cancelled.
std::vector<OptimizerNote> notes_on_spared_code(Document& document);
/// For a result that is not settled.
std::string unsettled_message(const Optimized& optimized);

/// The passes that run unasked, or those that do not, with commas between them.
std::string names_of_passes(bool runs_unasked);
std::string unknown_pass_message(std::string_view name);

}  // namespace tipls

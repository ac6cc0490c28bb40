#pragma once

#include <stdexcept>

namespace tipls::ide {

/// A request cannot be met, as when a new name clashes or a table would be too large. The message
/// tells the user why.
struct RequestRefused : std::runtime_error {
    using std::runtime_error::runtime_error;
};

}  // namespace tipls::ide

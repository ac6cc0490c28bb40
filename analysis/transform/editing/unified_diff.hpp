#pragma once

#include <string>
#include <string_view>

namespace tipls {

/// A diff that `patch` reads, with three lines of context. Empty if the texts are equal.
std::string unified_diff(std::string_view name, std::string_view before, std::string_view after);

}  // namespace tipls

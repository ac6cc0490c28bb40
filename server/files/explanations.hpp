#pragma once

#include <string_view>

#include "analysis/document.hpp"

namespace tipls {

/// The text of docs/diagnostics.md, which the build puts into the program.
std::string_view explanations_page();

/// A code's section of that page, in Markdown and without its heading.
std::string_view explanation_section(Code code);

/// A link to a code's section of that page. The first call writes the page to the user's cache
/// folder, so the link works offline and wherever the program lies. Empty if it cannot.
std::string_view explanation_uri(Code code);

}  // namespace tipls

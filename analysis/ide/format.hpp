#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "analysis/document.hpp"

/// The formatter decides on the white space between tokens, and changes nothing else. So it cannot
/// lose a comment or a parenthesis, or respell anything.
namespace tipls::ide {

constexpr int widest_indentation = 16;

/// The syntax errors, and the places where the file is too large to be read.
std::vector<Finding> obstacles_to_formatting(Document& document);

/// The edits that bring a file into the standard layout, or nothing if there are obstacles.
/// `indentation` is the text of one level. Given a selection, only its lines change. May throw
/// Cancelled.
std::optional<Edits> format_edits(Document& document, std::string_view indentation,
                                  std::optional<Range> selection = {});

}  // namespace tipls::ide

#pragma once

#include <string>
#include <string_view>

namespace tipls {

/// The text that goes before and after a statement, before its layout is known. In it `\n` stands
/// for a new line at the statement's indentation, and each `\t` after that for one level more.
struct Surround {
    std::string lead;
    std::string trail;
    int depth = 0;  ///< How many levels the statement itself moves in.

    /// Indents the text so far by one level, between an opening and a closing line.
    void enclose(std::string_view opening, std::string_view closing);
};

/// Indents a draft by one level, from its second line on.
std::string indented(std::string_view draft);

/// Turns the `\n` and `\t` of a draft into real line ends and indentation.
struct LineStyle {
    std::string new_line;  ///< A line end and the indentation; or a space, to stay on one line.
    std::string unit;

    static LineStyle one_line() { return {" ", ""}; }
    std::string write(std::string_view draft) const;
};

}  // namespace tipls

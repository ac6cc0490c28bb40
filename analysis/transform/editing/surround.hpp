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

    /// Puts all that there is so far one level further in, between two new lines.
    void enclose(std::string_view opening, std::string_view closing);
};

/// The same text, one level further in from its second line on.
std::string indented(std::string_view draft);

/// How the lines of such a text are really written.
struct LineStyle {
    std::string new_line;  ///< A line end and the indentation; or a space, to stay on one line.
    std::string unit;

    static LineStyle one_line() { return {" ", ""}; }
    std::string write(std::string_view draft) const;
};

}  // namespace tipls

#pragma once

#include <string>
#include <string_view>

namespace tipls {

/// A draft is text whose layout is not yet known. In it `\n` stands for a new line at a statement's
/// indentation, and each `\t` after that for one level more. A LineStyle writes it out.
struct LineStyle {
    std::string new_line;  ///< A line end and the indentation; or a space, to stay on one line.
    std::string unit;

    static LineStyle one_line() { return {" ", ""}; }

    std::string write(std::string_view draft) const {
        std::string text;
        bool is_in_margin = false;
        for (const char c : draft) {
            is_in_margin = c == '\n' || (is_in_margin && c == '\t');
            if (is_in_margin) {
                text += c == '\n' ? new_line : unit;
            } else {
                text += c;
            }
        }
        return text;
    }
};

/// Indents a draft by one level, from its second line on.
inline std::string indented(std::string_view draft) {
    return LineStyle{"\n\t", "\t"}.write(draft);
}

/// The drafts that go before and after a statement.
struct Surround {
    std::string lead;
    std::string trail;
    int depth = 0;  ///< How many levels the statement itself moves in.

    /// Indents the text so far by one level, between an opening and a closing line.
    void enclose(std::string_view opening, std::string_view closing) {
        lead = std::string(opening) + indented("\n" + lead);
        trail = indented(trail) + "\n" + std::string(closing);
        ++depth;
    }
};

}  // namespace tipls

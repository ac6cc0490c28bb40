#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/range.hpp"

namespace tipls::ide {

/// A paragraph for people to read. It holds no markup: whoever shows it escapes each piece.
///
///     Prose().code("x").words(" is assigned on ").link("line 3", range).words(".")
class Prose {
public:
    enum class Kind : std::uint8_t { words, strong, code, link };

    struct Piece {
        Kind kind;
        std::string text;
        Range target;  ///< Where a link leads.
    };

    Prose& words(std::string_view text) { return add(Kind::words, text); }
    /// Words that stand out, such as the name of an analysis.
    Prose& strong(std::string_view text) { return add(Kind::strong, text); }
    Prose& code(std::string_view text) { return add(Kind::code, text); }
    Prose& link(std::string_view text, Range target) { return add(Kind::link, text, target); }
    /// Adds "`a`, `b` and `c`", or "nothing". A long list ends in "and 40 more".
    Prose& code_list(std::span<const std::string> items);

    const std::vector<Piece>& pieces() const { return pieces_; }

private:
    Prose& add(Kind kind, std::string_view text, Range target = {}) {
        pieces_.push_back({kind, std::string(text), target});
        return *this;
    }

    std::vector<Piece> pieces_;
};

}  // namespace tipls::ide

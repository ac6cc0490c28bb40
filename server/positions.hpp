#pragma once

#include <cstdint>

#include "analysis/syntax/text.hpp"
#include "protocol/encoding.hpp"
#include "protocol/messages.hpp"

namespace tipls {

/// Turns offsets in one version of a text into lines and columns, both counted from 0.
/// It counts on from the last answer, so many places on one very long line stay cheap.
class Positions {
public:
    Positions(const Text& text, lsp::Encoding encoding) : text_(&text), encoding_(encoding) {}

    lsp::Position of(Offset offset);
    lsp::Range of(Range range) { return {of(range.begin), of(range.end)}; }

private:
    std::uint32_t units_between(Offset begin, Offset end) const;

    const Text* text_;
    lsp::Encoding encoding_;
    Offset last_offset_ = 0;
    lsp::Position last_position_;
};

}  // namespace tipls

#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "analysis/document.hpp"
#include "protocol/encoding.hpp"
#include "protocol/messages.hpp"

namespace tipls {

/// Converts between offsets in one version of a text, and lines and columns counted from 0.
class Positions {
public:
    Positions(const Text& text, lsp::Encoding encoding) : text_(&text), encoding_(encoding) {}

    lsp::Position of(Offset offset);
    lsp::Range of(Range range) { return {of(range.begin), of(range.end)}; }
    std::vector<lsp::TextEdit> text_edits(const Edits& edits);

    // These two remember nothing, so they stay right while the text changes.

    /// Like lsp::find_column, but returns offsets into the whole text.
    lsp::Column locate(lsp::Position position) const;
    Edit edit_for(const lsp::ContentChange& change) const;

private:
    std::uint32_t column_at_checkpoint(Offset line_start, std::size_t number);
    std::uint32_t units_between(Offset begin, Offset end) const;

    const Text* text_;
    lsp::Encoding encoding_;
    /// For each very long line, by its start: the columns at regular byte intervals.
    /// Counting resumes from the last of these before the offset.
    std::map<Offset, std::vector<std::uint32_t>> checkpoints_;
};

}  // namespace tipls

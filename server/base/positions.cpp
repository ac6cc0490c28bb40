#include "server/base/positions.hpp"

#include <algorithm>
#include <utility>

namespace tipls {
namespace {

constexpr Offset bytes_between_checkpoints = 512;

}  // namespace

lsp::Position Positions::of(Offset offset) {
    offset = std::min(offset, text_->size());
    const std::uint32_t line = text_->line_of(offset);
    const Offset start = text_->line_start(line);
    if (text_->is_surely_ascii({start, offset})) return {line, offset - start};

    const Offset passed = (offset - start) / bytes_between_checkpoints;
    return {line, column_at_checkpoint(start, passed) +
                      units_between(start + passed * bytes_between_checkpoints, offset)};
}

std::vector<lsp::TextEdit> Positions::text_edits(const Edits& edits) {
    std::vector<lsp::TextEdit> converted;
    converted.reserve(edits.size());
    for (const Edit& edit : edits) converted.push_back({of(edit.range), edit.replacement});
    return lsp::joined_edits(std::move(converted));
}

lsp::Column Positions::locate(lsp::Position position) const {
    const Range line = text_->line(position.line);
    lsp::Column column = lsp::find_column(text_->slice(line), position.character, encoding_);
    column.before += line.begin;
    column.after += line.begin;
    return column;
}

Edit Positions::edit_for(const lsp::ContentChange& change) const {
    if (!change.range) {
        // A client that sends the whole text has usually changed little of it.
        return narrowed({{0, text_->size()}, std::string(change.text)}, text_->str());
    }
    const lsp::Column start = locate(change.range->start);
    const lsp::Column end = locate(change.range->end);
    return {{static_cast<Offset>(start.before), static_cast<Offset>(end.after)},
            start.left_part + std::string(change.text) + end.right_part};
}

std::uint32_t Positions::column_at_checkpoint(Offset line_start, std::size_t number) {
    if (number == 0) return 0;
    std::vector<std::uint32_t>& columns = checkpoints_.try_emplace(line_start, 1, 0).first->second;
    while (columns.size() <= number) {
        const Offset next = line_start + columns.size() * bytes_between_checkpoints;
        columns.push_back(columns.back() + units_between(next - bytes_between_checkpoints, next));
    }
    return columns[number];
}

std::uint32_t Positions::units_between(Offset begin, Offset end) const {
    if (encoding_ == lsp::Encoding::utf8) return end - begin;
    return lsp::count_units(text_->slice({begin, end}), encoding_);
}

}  // namespace tipls

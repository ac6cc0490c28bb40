#include "server/positions.hpp"

#include <algorithm>

namespace tipls {

lsp::Position Positions::of(Offset offset) {
    offset = std::min(offset, text_->size());
    if (const std::uint32_t line = text_->line_of(offset); line != last_position_.line) {
        last_offset_ = text_->line(line).begin;
        last_position_ = {line, 0};
    }
    if (offset >= last_offset_) {
        last_position_.character += units_between(last_offset_, offset);
    } else {
        last_position_.character -= units_between(offset, last_offset_);
    }
    last_offset_ = offset;
    return last_position_;
}

std::uint32_t Positions::units_between(Offset begin, Offset end) const {
    if (encoding_ == lsp::Encoding::utf8) return end - begin;
    return lsp::count_units(text_->slice({begin, end}), encoding_);
}

}  // namespace tipls

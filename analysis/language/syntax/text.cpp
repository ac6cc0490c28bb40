#include "analysis/language/syntax/text.hpp"

#include <algorithm>
#include <functional>
#include <iterator>
#include <numeric>

namespace tipls {
namespace {

constexpr std::size_t usual_piece_size = 2048;

std::unique_ptr<TextPiece> make_piece(std::string_view bytes) {
    auto piece = std::make_unique<TextPiece>();
    piece->bytes = bytes;
    piece->is_ascii = (std::reduce(bytes.begin(), bytes.end(), 0, std::bit_or()) & 0x80) == 0;
    for (Offset at = 0; at < bytes.size(); ++at) {
        const bool lone_cr = bytes[at] == '\r' && bytes.substr(at + 1, 1) != "\n";
        if (bytes[at] == '\n' || lone_cr) piece->line_starts.push_back(at + 1);
    }
    return piece;
}

Offset after_edit(Offset offset, Marker::Side side, Range removed, Offset inserted) {
    const bool follows =
        offset > removed.end || (offset == removed.end && side == Marker::Side::text_after);
    return follows ? offset - removed.size() + inserted : std::min(offset, removed.begin);
}

}  // namespace

char Text::at(Offset offset) const {
    if (offset >= size()) return '\0';
    const TextPiece& piece = *pieces_[piece_at(offset)];
    return piece.bytes[offset - piece.start];
}

std::string Text::slice(Range range) const {
    range.end = std::min(range.end, size());
    std::string result;
    if (range.begin >= range.end) return result;
    result.reserve(range.size());
    for (std::size_t index = piece_at(range.begin); result.size() < range.size(); ++index) {
        const TextPiece& piece = *pieces_[index];
        const Offset next = range.begin + result.size();
        result.append(piece.bytes, next - piece.start, range.end - next);
    }
    return result;
}

std::uint32_t Text::line_count() const {
    return pieces_.back()->first_line + pieces_.back()->line_starts.size() + 1;
}

std::uint32_t Text::line_of(Offset offset) const {
    const TextPiece& piece = *pieces_[piece_at(offset)];
    const auto later = std::ranges::upper_bound(piece.line_starts, offset - piece.start);
    return piece.first_line + (later - piece.line_starts.begin());
}

Range Text::line(std::uint32_t number) const {
    if (number >= line_count()) return {size(), size()};
    Range range{line_start(number), size()};
    if (number + 1 < line_count()) {
        range.end = line_start(number + 1) - 1;
        if (range.size() > 0 && at(range.end) == '\n' && at(range.end - 1) == '\r') --range.end;
    }
    return range;
}

bool Text::is_surely_ascii(Range range) const {
    const std::size_t first = piece_at(range.begin);
    return first == piece_at(range.end) && pieces_[first]->is_ascii;
}

void Text::replace(Range range, std::string_view replacement) {
    if (range.size() == 0 && replacement.empty()) return;
    last_change_ = {last_change_.number + 1, range, static_cast<Offset>(replacement.size())};

    // One byte more on each side, since the edit may join or split a CRLF.
    const std::size_t first = piece_at(range.begin == 0 ? 0 : range.begin - 1);
    std::size_t last = piece_at(range.end);
    if (pieces_[last]->bytes.size() < usual_piece_size / 2 && last + 1 < pieces_.size()) ++last;

    std::string bytes;
    std::vector<std::pair<Marker*, Offset>> moved;
    for (std::size_t index = first; index <= last; ++index) {
        bytes += pieces_[index]->bytes;
        for (Marker* marker : pieces_[index]->markers) {
            moved.emplace_back(
                marker, after_edit(marker->offset(), marker->side_, range, replacement.size()));
        }
    }
    bytes.replace(range.begin - pieces_[first]->start, range.size(), replacement);
    cut_into_pieces(first, last - first + 1, bytes);
    for (const auto& [marker, offset] : moved) marker->attach(*this, offset);
}

std::size_t Text::piece_at(Offset offset) const {
    if (recent_piece_ < pieces_.size()) {
        const TextPiece& recent = *pieces_[recent_piece_];
        if (offset - recent.start < recent.bytes.size()) return recent_piece_;
    }
    const auto later =
        std::ranges::upper_bound(pieces_, offset, {}, [](const auto& p) { return p->start; });
    recent_piece_ = later - pieces_.begin() - 1;
    return recent_piece_;
}

std::size_t Text::piece_that_ends_line(std::uint32_t number) const {
    if (recent_piece_ < pieces_.size()) {
        const TextPiece& recent = *pieces_[recent_piece_];
        if (number - recent.first_line < recent.line_starts.size()) return recent_piece_;
    }
    const auto later =
        std::ranges::upper_bound(pieces_, number, {}, [](const auto& p) { return p->first_line; });
    return later - pieces_.begin() - 1;
}

Offset Text::line_start(std::uint32_t number) const {
    if (number == 0) return 0;
    const TextPiece& piece = *pieces_[piece_that_ends_line(number - 1)];
    return piece.start + piece.line_starts[number - piece.first_line - 1];
}

void Text::cut_into_pieces(std::size_t first, std::size_t count, std::string_view bytes) {
    std::vector<std::unique_ptr<TextPiece>> fresh;
    do {
        std::size_t size = bytes.size() < 2 * usual_piece_size ? bytes.size() : usual_piece_size;
        if (size > 0 && bytes.substr(size - 1, 2) == "\r\n") ++size;
        fresh.push_back(make_piece(bytes.substr(0, size)));
        bytes.remove_prefix(size);
    } while (!bytes.empty());

    const auto gap = pieces_.erase(pieces_.begin() + first, pieces_.begin() + first + count);
    pieces_.insert(gap, std::move_iterator(fresh.begin()), std::move_iterator(fresh.end()));
    for (std::size_t index = std::max<std::size_t>(first, 1); index < pieces_.size(); ++index) {
        const TextPiece& previous = *pieces_[index - 1];
        pieces_[index]->start = previous.start + previous.bytes.size();
        pieces_[index]->first_line = previous.first_line + previous.line_starts.size();
    }
}

Marker::Marker(const Text& text, Offset offset, Side side) : side_(side) {
    attach(text, offset);
}

Marker::~Marker() {
    detach();
}

void Marker::move_to(const Text& text, Offset offset) {
    detach();
    attach(text, offset);
}

void Marker::detach() {
    Marker* last = piece_->markers.back();
    last->slot_ = slot_;
    piece_->markers[slot_] = last;
    piece_->markers.pop_back();
}

void Marker::attach(const Text& text, Offset offset) {
    piece_ = text.pieces_[text.piece_at(offset)].get();
    within_piece_ = offset - piece_->start;
    slot_ = piece_->markers.size();
    piece_->markers.push_back(this);
}

}  // namespace tipls

#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/range.hpp"

namespace tipls {

class Marker;

/// A few kilobytes of a Text, with everything inside it positioned relative to its start.
struct TextPiece {
    Offset start = 0;
    std::uint32_t first_line = 0;
    bool is_ascii = true;
    std::string bytes;
    std::vector<Offset> line_starts;  ///< One just after each line end.
    std::vector<Marker*> markers;
};

/// An editable text. It is kept in pieces, so that an edit rewrites one of them and only shifts
/// the starts of the others. LF, CRLF and a lone CR all end a line; lines count from 0.
class Text {
public:
    explicit Text(std::string_view bytes = {}) { cut_into_pieces(0, 0, bytes); }
    Text(const Text&) = delete;
    Text& operator=(const Text&) = delete;

    Offset size() const { return pieces_.back()->start + pieces_.back()->bytes.size(); }
    char at(Offset offset) const;  ///< '\0' past the end.
    std::string slice(Range range) const;
    std::string str() const { return slice({0, size()}); }

    /// There is at least one line, and a final line end starts an empty last line.
    std::uint32_t line_count() const;
    std::uint32_t line_of(Offset offset) const;
    /// The line without its line end. Past the last line, the empty range at the text's end.
    Range line(std::uint32_t number) const;
    /// The line must exist.
    Offset line_start(std::uint32_t number) const;
    /// A quick test that reads no bytes. It may be false for a range that is ASCII.
    bool is_surely_ascii(Range range) const;

    /// The range must lie within the text.
    void replace(Range range, std::string_view replacement);

    struct Change {
        std::uint64_t number = 0;  ///< The first change has number 1.
        Range removed;
        Offset inserted = 0;
    };
    const Change& last_change() const { return last_change_; }

private:
    friend class Marker;

    std::size_t piece_at(Offset offset) const;
    std::size_t piece_that_ends_line(std::uint32_t number) const;
    void cut_into_pieces(std::size_t first, std::size_t count, std::string_view bytes);

    std::vector<std::unique_ptr<TextPiece>> pieces_;
    mutable std::size_t recent_piece_ = 0;
    Change last_change_;
};

/// A position that moves with its Text, which must outlive it.
class Marker {
public:
    /// Which neighbour the marker stays with when text is inserted exactly at it.
    enum class Side : bool { text_before, text_after };

    Marker(const Text& text, Offset offset, Side side);
    ~Marker();
    Marker(const Marker&) = delete;
    Marker& operator=(const Marker&) = delete;

    Offset offset() const { return piece_->start + within_piece_; }
    void move_to(const Text& text, Offset offset);

private:
    friend class Text;

    void attach(const Text& text, Offset offset);
    void detach();

    TextPiece* piece_ = nullptr;
    std::uint32_t slot_ = 0;
    std::uint16_t within_piece_ = 0;
    Side side_;
};

/// A range that moves with its Text. Text typed at either end stays outside it.
class MovingRange {
public:
    MovingRange(const Text& text, Range range)
        : begin_(text, range.begin, Marker::Side::text_after),
          end_(text, range.end, Marker::Side::text_before) {}

    Offset begin() const { return begin_.offset(); }
    Offset end() const { return end_.offset(); }
    Range range() const {
        // Text typed into an empty range pushes its two ends past each other.
        return {begin(), end() < begin() ? begin() : end()};
    }
    void move_to(const Text& text, Range range) {
        begin_.move_to(text, range.begin);
        end_.move_to(text, range.end);
    }

private:
    Marker begin_;
    Marker end_;
};

}  // namespace tipls

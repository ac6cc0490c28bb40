#pragma once

#include <algorithm>
#include <compare>
#include <cstdint>
#include <string>
#include <vector>

namespace tipls {

/// A position in a text, in bytes of UTF-8.
using Offset = std::uint32_t;

/// The bytes from `begin` up to, but not including, `end`.
struct Range {
    Offset begin = 0;
    Offset end = 0;

    Offset size() const { return end - begin; }
    bool contains(Offset offset) const { return begin <= offset && offset < end; }
    bool contains(Range inner) const { return begin <= inner.begin && inner.end <= end; }
    /// Whether they overlap or are adjacent, as a cursor at the end of a word touches it.
    bool touches(Range other) const { return begin <= other.end && other.begin <= end; }
    // NOLINTNEXTLINE(modernize-use-nullptr): it misreads the generated comparison with 0.
    auto operator<=>(const Range&) const = default;
};

/// The smallest range that contains both.
inline Range hull(Range a, Range b) {
    return {std::min(a.begin, b.begin), std::max(a.end, b.end)};
}

struct Edit {
    Range range;
    std::string replacement;

    bool operator==(const Edit&) const = default;
};

/// Edits to one version of a text: in order, and no two of them touch.
using Edits = std::vector<Edit>;

std::string apply_edits(const std::string& text, const Edits& edits);

/// Shrinks the edit by the prefix and suffix that its replacement shares with `replaced`, the text
/// now in the edit's range. It never cuts inside a character or a CRLF.
Edit narrowed(Edit edit, const std::string& replaced);

}  // namespace tipls

#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "analysis/base/id_pool.hpp"
#include "analysis/checks/driver/reporter.hpp"

namespace tipls {

enum class Visibility : std::uint8_t { none, errors, all };

/// The order in which findings are shown.
bool comes_before(const ListedFinding& one, const ListedFinding& other);

/// Merges two lists that are in that order.
FindingList merged(FindingList one, FindingList other);

/// Keeps findings in source order as they come and go, so that a keystroke need not sort them all.
class FindingBoard {
public:
    class Posting;

    explicit FindingBoard(const Text& text) : text_(text) {}
    FindingBoard(const FindingBoard&) = delete;
    FindingBoard& operator=(const FindingBoard&) = delete;

    [[nodiscard]] Posting post(Reporter reporter);
    /// The visible findings.
    FindingList in_order() { return in_order(0); }
    /// For findings that may be out of date: leaves out those whose text has been deleted.
    FindingList undeleted_in_order() { return in_order(1); }

private:
    enum PostingId : std::uint32_t {};

    struct Entry {
        std::unique_ptr<const TrackedFinding> details;
        Range range;
        PostingId posting;
        Code code;

        ListedFinding listed() const { return {code, range, details.get()}; }
    };

    FindingList in_order(Offset least_size);
    void drop_withdrawn();
    void follow_text();

    const Text& text_;
    std::uint64_t last_change_ = 0;  ///< The ranges are those after this change to the text.
    std::vector<Entry> entries_;
    IdPool<PostingId, std::optional<Visibility>> visibility_;  ///< Empty once it is withdrawn.
    std::vector<PostingId> withdrawn_;
};

/// Keeps what one Reporter has found on a board, for as long as it lives. The board must outlive
/// it.
class FindingBoard::Posting {
public:
    Posting() = default;
    Posting(FindingBoard& board, PostingId id) : board_(&board), id_(id) {}
    Posting(Posting&& other) noexcept { *this = std::move(other); }
    Posting& operator=(Posting&& other) noexcept;
    ~Posting() { withdraw(); }

    bool empty() const { return board_ == nullptr; }
    /// At first all its findings are visible.
    void set_visibility(Visibility visibility);
    void withdraw();

private:
    FindingBoard* board_ = nullptr;
    PostingId id_{};
};

}  // namespace tipls

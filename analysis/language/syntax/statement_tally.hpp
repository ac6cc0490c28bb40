#pragma once

#include <array>
#include <cstddef>
#include <span>

#include "analysis/language/syntax/tree.hpp"
#include "analysis/language/syntax/while_style.hpp"

namespace tipls {

/// Counts of a file's statements, from which to conclude things about the whole file. A splice
/// takes away the statements that it removes, and adds its own.
class StatementTally {
public:
    /// Counts children of `parent`, with all below them. `change` is +1 or -1.
    void count(const Statement& parent, std::span<const StatementPtr> items, int change);

    Dialect largest_dialect() const;
    /// The parser has given up on the rest of the file.
    bool is_too_deep() const { return too_deep_ > 0; }

    // In TIP only.
    bool shadows_truth_words() const { return truth_declarations_ > 0; }
    /// In a fragment without a `var` line, `malloc` is a variable.
    bool shadows_malloc() const {
        return malloc_declarations_ > 0 || (fragment_mentions_malloc() && fragment_var_lines_ == 0);
    }
    bool fragment_mentions_malloc() const { return fragment_mallocs_ > 0; }

    // In WHILE only. A statement with an error has no say, since it may be half typed.
    bool labels_every_leaf() const { return unlabelled_leaves_ == 0; }
    bool has_only_simple_lines() const { return compounds_ == 0; }
    /// How the first group within a body is written.
    WhileStyle::Group group_style(const Statement& root, bool has_begin_frame) const;
    /// How the last branch is closed.
    WhileStyle::BranchCloser closer_style(const Statement& root) const;

private:
    using Count = std::ptrdiff_t;
    using ByDelimiter = std::array<Count, static_cast<std::size_t>(Delimiter::end) + 1>;
    struct Place {
        bool is_in_fragment = true;
        bool is_in_body = false;

        Place inside(const Statement& statement) const;
    };

    void count_statement(const Statement& statement, Place place, int change);

    std::array<Count, static_cast<std::size_t>(Dialect::textbook) + 1> by_dialect_{};
    Count too_deep_ = 0;
    Count truth_declarations_ = 0;
    Count malloc_declarations_ = 0;
    Count fragment_mallocs_ = 0;
    Count fragment_var_lines_ = 0;
    Count unlabelled_leaves_ = 0;
    Count compounds_ = 0;
    ByDelimiter by_delimiter_{};
    ByDelimiter in_bodies_by_delimiter_{};
};

}  // namespace tipls

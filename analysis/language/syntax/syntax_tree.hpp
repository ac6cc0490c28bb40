#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "analysis/language/syntax/notation.hpp"
#include "analysis/language/syntax/tree.hpp"

namespace tipls {

struct Damage;
struct Reparsed;

/// How an edit changed the tree: a run of one statement's children was replaced.
struct Splice {
    const Statement* parent = nullptr;
    std::size_t first = 0;  ///< The index of the first added child, or of the child after the gap.
    std::size_t added_count = 0;
    std::vector<StatementPtr> removed;  ///< The old children. Their ranges are no longer valid.

    std::span<const StatementPtr> added() const {
        return std::span(parent->children).subspan(first, added_count);
    }
    /// The kept child before the splice, or null.
    const Statement* before() const {
        return first > 0 ? parent->children[first - 1].get() : nullptr;
    }
    /// The kept child after the splice, or null.
    const Statement* after() const {
        const std::size_t index = first + added_count;
        return index < parent->children.size() ? parent->children[index].get() : nullptr;
    }
};

/// A text and its tree, kept equal to what parsing the text afresh would give.
///
/// The survey says which tokens an edit damages. They are reparsed in the innermost list or test
/// around them. The parser starts after the last statement that the damage cannot affect, and stops
/// at the start of an old statement or at the list's old end. If it meets neither, the edit has
/// changed the list's extent, and the next list out is tried.
class SyntaxTree {
public:
    SyntaxTree(std::string_view text, Language language, TargetChoice choice = {});
    ~SyntaxTree();
    SyntaxTree(const SyntaxTree&) = delete;
    SyntaxTree& operator=(const SyntaxTree&) = delete;

    Splice apply(const Edit& edit);
    /// Like apply(), but a statement far from the edit that changes too gets a splice of its own.
    /// The line that a new `goto` names is one. `on_splice` sees each before the next is made.
    void apply(const Edit& edit, const std::function<void(const Splice&)>& on_splice);
    /// If the target changes, parses the whole file again and returns that splice.
    std::optional<Splice> choose_target(TargetChoice choice);

    const Text& text() const { return text_; }
    Language language() const { return language_; }
    /// The tool that the file is read for. No course tool reads WHILE, so there it is `any`.
    const Tool& tool() const { return tool_of(target_); }
    const TargetChoice& target_choice() const { return choice_; }
    const Statement& root() const { return *root_; }
    /// All comments, in source order.
    const std::vector<std::unique_ptr<MovingRange>>& comments() const { return comments_; }
    /// The comments that mention `tipls:`, in source order.
    const std::vector<const MovingRange*>& directives() const { return directives_; }
    /// How this WHILE program is written.
    const WhileStyle& style() const { return style_; }
    /// The smallest dialect that covers the file.
    Dialect dialect() const;
    Notation notation() const;
    /// In a fragment without a `var` line, `malloc` is a variable.
    bool fragment_mentions_malloc() const;
    // Running totals, which show how much work edits cause.
    std::size_t statements_parsed() const { return statements_parsed_; }
    std::size_t bytes_surveyed() const;

private:
    struct Knowledge;

    Damage assess(const Edit& edit);
    Splice repair(const Damage& damage, const Edit& edit);
    Splice parse_everything();
    Reparsed parse_file();
    Splice commit(Statement& parent, Reparsed reparsed);
    Target chosen_target() const;
    void replace_comments(Range reread, std::span<const Range> found);

    Text text_;
    Language language_;
    TargetChoice choice_;
    Target target_ = Target::any;
    StatementPtr root_;
    std::vector<std::unique_ptr<MovingRange>> comments_;
    std::vector<const MovingRange*> directives_;
    ShadowedWords shadowed_;
    WhileStyle style_;
    std::unique_ptr<Knowledge> knowledge_;
    std::size_t statements_parsed_ = 0;
};

}  // namespace tipls

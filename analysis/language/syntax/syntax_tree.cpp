#include "analysis/language/syntax/syntax_tree.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "analysis/language/syntax/directives.hpp"
#include "analysis/language/syntax/reparse.hpp"
#include "analysis/language/syntax/replace_run.hpp"
#include "analysis/language/syntax/statement_tally.hpp"
#include "analysis/language/syntax/tip_parser.hpp"

namespace tipls {

/// What is known of the file as a whole.
struct SyntaxTree::Knowledge {
    Survey survey;
    StatementTally tally;
    WhileFrame frame;

    ShadowedWords shadowed_words() const {
        return {survey.census().declares_not, tally.shadows_truth_words(), tally.shadows_malloc()};
    }

    WhileStyle style_of(const Statement& root) const {
        WhileStyle style = survey.census().style();
        style.has_frame = frame.has_end;
        if (tally.labels_every_leaf()) style.labels = survey.census().label_style();
        style.is_three_address = style.labels == LabelStyle::line_number &&
                                 survey.census().labels_ascend && tally.has_only_simple_lines();
        if (!style.is_extended) return style;
        style.group = tally.group_style(root, frame.outline == WhileOutline::lone_block);
        style.branch_closer = tally.closer_style(root);
        return style;
    }
};

namespace {

/// Widens the damage to take in its far tokens, so that one splice repairs it all.
void join_far_tokens(Damage& damage, const Edit& edit) {
    for (Offset token : std::exchange(damage.far_tokens, {})) {
        if (token >= edit.range.begin) token += edit.range.size() - edit.replacement.size();
        damage.range = hull(damage.range, {token, token + 1});
    }
}

/// After a splice, puts right what does not simply move with the text: the ends of statements that
/// have no token of their own there, and the errors at the last tokens of those around the splice.
void refit_around(const ReparseSite& site, std::optional<Range> last_token, const Text& text) {
    Statement& parent = *site.parent;
    if (parent.kind == StatementKind::block && !parent.bracketed)
        parent.span.move_to(text, {parent.children.front()->span.begin(), parent.span.end()});
    if (last_token) {
        for (Statement* outer : site.ending_with_list) {
            outer->span.move_to(text, {outer->span.begin(), last_token->end});
            if (has_error_at_end(*outer)) outer->error->size = last_token->size();
        }
    }
    for (Statement* outer = &parent; outer != nullptr; outer = outer->parent) {
        if (!has_error_at_end(*outer)) continue;
        SyntaxError& error = *outer->error;
        const Offset end = outer->span.end();
        set_error(*outer, {error.kind, {end - error.size, end}, std::move(error.message)});
    }
}

}  // namespace

SyntaxTree::SyntaxTree(std::string_view text, Language language, TargetChoice choice)
    : text_(text),
      language_(language),
      choice_(choice),
      root_(std::make_unique<Statement>(StatementKind::file, text_, Range{})),
      knowledge_(std::make_unique<Knowledge>(Knowledge{Survey(text_, language)})) {
    parse_everything();
}

SyntaxTree::~SyntaxTree() = default;

Splice SyntaxTree::apply(const Edit& edit) {
    Damage damage = assess(edit);
    join_far_tokens(damage, edit);
    return repair(damage, edit);
}

void SyntaxTree::apply(const Edit& edit, const std::function<void(const Splice&)>& on_splice) {
    constexpr std::size_t most_splices = 16;
    Damage damage = assess(edit);
    if (damage.far_tokens.size() >= most_splices) join_far_tokens(damage, edit);
    on_splice(repair(damage, edit));
    for (const Offset token : damage.far_tokens)
        on_splice(repair({{token, token + 1}}, {{token, token}, ""}));
}

Damage SyntaxTree::assess(const Edit& edit) {
    const std::size_t new_size = text_.size() - edit.range.size() + edit.replacement.size();
    if (std::max<std::size_t>(text_.size(), new_size) > max_text_size ||
        knowledge_->tally.is_too_deep())
        return {.is_total = true};
    return knowledge_->survey.prepare_for(edit);
}

/// Makes the edit to the text, and reparses the damage.
Splice SyntaxTree::repair(const Damage& damage, const Edit& edit) {
    auto& [survey, tally, frame] = *knowledge_;
    // These depend on the tokens alone, so the parser can have them at once.
    style_ = survey.census().style();
    shadowed_.not_word = survey.census().declares_not;
    const ParsedFile file{text_, survey, *root_, notation(), frame};
    std::vector<ReparseSite> sites;
    if (!damage.is_total) sites = sites_around(file, damage.range);

    text_.replace(edit.range, edit.replacement);
    const auto written = static_cast<Offset>(edit.replacement.size());
    const std::int64_t growth = std::int64_t{written} - edit.range.size();
    const TextChange change{{edit.range.begin, edit.range.begin + written},
                            static_cast<Offset>(damage.range.end + growth),
                            growth};
    for (; !sites.empty(); sites.pop_back()) {
        const ReparseSite& site = sites.back();
        std::optional<Reparsed> reparsed = reparse(file, site, change, statements_parsed_);
        if (!reparsed) continue;
        const auto old = std::span(site.parent->children)
                             .subspan(reparsed->first, reparsed->last - reparsed->first);
        tally.count(*site.parent, old, -1);
        tally.count(*site.parent, reparsed->statements, +1);
        replace_comments(reparsed->reread, reparsed->comments);
        const bool shadows_alike = file.is_while() || knowledge_->shadowed_words() == shadowed_;
        if (!shadows_alike || chosen_target() != target_ || tally.is_too_deep()) break;

        const std::optional<Range> last_token = reparsed->last_token;
        Splice splice = commit(*site.parent, std::move(*reparsed));
        refit_around(site, last_token, text_);
        return splice;
    }
    return parse_everything();
}

std::optional<Splice> SyntaxTree::choose_target(TargetChoice choice) {
    choice_ = choice;
    if (chosen_target() == target_) return {};
    return parse_everything();
}

Target SyntaxTree::chosen_target() const {
    if (language_ == Language::while_language) return Target::any;
    if (choice_.flag) return *choice_.flag;
    return target_by_comment(*this).value_or(choice_.setting);
}

Dialect SyntaxTree::dialect() const {
    const Dialect least = language_ == Language::sip ? Dialect::sip : Dialect::minimal;
    return std::max(least, knowledge_->tally.largest_dialect());
}

Notation SyntaxTree::notation() const {
    if (language_ == Language::while_language) return {.language = language_, .style = style_};
    return {language_, target_ == Target::any ? dialect() : tool().dialect, target_, shadowed_};
}

bool SyntaxTree::fragment_mentions_malloc() const {
    return language_ != Language::while_language && knowledge_->tally.fragment_mentions_malloc();
}

std::size_t SyntaxTree::bytes_surveyed() const {
    return knowledge_->survey.bytes_surveyed();
}

Splice SyntaxTree::parse_everything() {
    Survey& survey = knowledge_->survey;
    survey.start_afresh();
    style_ = survey.census().style();
    shadowed_ = {.not_word = survey.census().declares_not};
    target_ = choice_.flag.value_or(choice_.setting);
    // Only parsing finds the declarations and comments that say how to parse.
    for (bool has_shadowed_words = false;;) {
        Reparsed result = parse_file();
        knowledge_->tally = {};
        knowledge_->tally.count(*root_, result.statements, +1);
        replace_comments(result.reread, result.comments);

        const bool grouped_to_the_right = tool().groups_to_the_right;
        target_ = chosen_target();
        if (language_ == Language::while_language) return commit(*root_, std::move(result));
        if (tool().groups_to_the_right != grouped_to_the_right) continue;
        const ShadowedWords found = knowledge_->shadowed_words();
        if (has_shadowed_words || found == shadowed_) return commit(*root_, std::move(result));
        shadowed_ = found;
        has_shadowed_words = true;
    }
}

Reparsed SyntaxTree::parse_file() {
    Reparsed result{.last = root_->children.size(), .reread = {0, text_.size()}};
    if (text_.size() > max_text_size) {
        result.statements.push_back(
            std::make_unique<Statement>(StatementKind::broken, text_, Range{}));
        set_error(*result.statements[0],
                  {SyntaxError::Kind::too_large, Range{},
                   fmt::format("This file is larger than {} MiB, and is not checked",
                               max_text_size >> 20)});
        return result;
    }
    const Excerpt whole = knowledge_->survey.excerpt(result.reread);
    const auto finish = [&](StatementBuilder& parser) {
        result.comments = parser.tokens().comments();
        statements_parsed_ += parser.statements_made();
    };
    if (language_ == Language::while_language) {
        WhileParser parser(text_, whole, notation());
        result.statements = parser.file(result.frame);
        finish(parser);
    } else {
        TipParser parser(text_, whole, notation());
        while (!parser.at_end_of({})) parser.read_item({}, result.statements);
        finish(parser);
    }
    return result;
}

Splice SyntaxTree::commit(Statement& parent, Reparsed reparsed) {
    Splice splice{&parent, reparsed.first, reparsed.statements.size()};
    auto& children = parent.children;
    splice.removed.assign(std::move_iterator(children.begin() + reparsed.first),
                          std::move_iterator(children.begin() + reparsed.last));
    replace_run(children, reparsed.first, reparsed.last, reparsed.statements);
    link_children(parent, splice.first, splice.first + splice.added_count);
    knowledge_->frame = reparsed.frame;
    if (language_ == Language::while_language) style_ = knowledge_->style_of(*root_);
    return splice;
}

void SyntaxTree::replace_comments(Range reread, std::span<const Range> found) {
    // A deleted comment has shrunk to a point, which may lie at either end of the range.
    const auto in_reread = [&](auto& list) {
        const auto first = std::ranges::partition_point(
            list, [&](const auto& comment) { return comment->begin() < reread.begin; });
        return std::pair(first, std::partition_point(first, list.end(), [&](const auto& comment) {
                             return comment->begin() <= reread.end;
                         }));
    };
    std::vector<std::unique_ptr<MovingRange>> comments;
    std::vector<const MovingRange*> directives;
    for (const Range range : found) {
        comments.push_back(std::make_unique<MovingRange>(text_, range));
        if (text_.slice(range).find("tipls:") != std::string::npos) {
            directives.push_back(comments.back().get());
        }
    }
    const auto old_directives = in_reread(directives_);
    directives_.insert(directives_.erase(old_directives.first, old_directives.second),
                       directives.begin(), directives.end());
    const auto old_comments = in_reread(comments_);
    comments_.insert(comments_.erase(old_comments.first, old_comments.second),
                     std::move_iterator(comments.begin()), std::move_iterator(comments.end()));
}

}  // namespace tipls

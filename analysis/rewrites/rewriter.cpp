#include "analysis/rewrites/rewriter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "analysis/syntax/printer.hpp"

namespace tipls {
namespace {

/// Whether another statement can be put before it without braces.
bool stands_in_list(const Statement& statement) {
    const Statement* parent = statement.parent;
    while (parent->kind == StatementKind::labelled) parent = parent->parent;
    return is_list(*parent);
}

}  // namespace

Rewriter::Rewriter(const Function& function)
    : function_(function), layout_(function.tree()), declarations_(function) {}

std::string Rewriter::text_of(const Expr& expr) const {
    const std::string_view text = expr.text;
    const bool is_plain = text.find_first_of("\r\n") == std::string_view::npos &&
                          text.find("/*") == std::string_view::npos;
    return is_plain ? std::string(text) : print(expr, function_.tree().language());
}

std::string Rewriter::assignment(std::string_view target, std::string_view value) const {
    return is_while() ? fmt::format("{} := {}", target, value)
                      : fmt::format("{} = {};", target, value);
}

void Rewriter::replace(const Statement& leaf, const Expr& expr, std::string text) {
    patch_.replace(leaf.range_of(expr), std::move(text));
}

void Rewriter::replace_by_name(const Statement& leaf, const Expr& expr, std::string name) {
    const Expr* widest = &expr;
    for (const Expr& outer : leaf.all_exprs) {
        const bool is_wider = outer.text.size() > widest->text.size();
        if (is_wider && &without_parentheses(outer) == &expr) widest = &outer;
    }
    replace(leaf, *widest, std::move(name));
}

void Rewriter::remove(const Statement& statement) {
    plans_[&statement].is_removed = true;
}

void Rewriter::insert_before(const Statement& statement, std::string text) {
    plans_[&statement].before.push_back(std::move(text));
}

Edits Rewriter::finish() {
    Declarations::Rest rest = declarations_.write_to(patch_);
    for (const Statement* line : rest.emptied_lines) remove(*line);
    if (!rest.new_line.empty()) add_var_line(std::move(rest.new_line));

    // Inner statements first, so that closing braces at one place come in the right order.
    std::vector<const Statement*> statements;
    statements.reserve(plans_.size());
    for (const auto& [statement, plan] : plans_) statements.push_back(statement);
    std::ranges::sort(statements, {}, [](const Statement* statement) {
        return std::pair(statement->range().end, statement->range().size());
    });
    for (const Statement* statement : statements) {
        const Plan& plan = plans_.at(statement);
        if (plan.before.empty()) {
            write_removal(*statement);
        } else if (stands_in_list(*statement)) {
            write_in_list(*statement, plan);
        } else {
            write_in_braces(*statement, plan);
        }
    }
    return patch_.edits();
}

bool Rewriter::vanishes(const Statement& statement) const {
    const auto plan = plans_.find(&statement);
    return plan != plans_.end() && plan->second.before.empty();
}

void Rewriter::add_var_line(std::string line) {
    const auto& items = function_.body().children;
    const auto first = std::ranges::find_if(
        items, [](const StatementPtr& item) { return item->kind != StatementKind::function; });
    std::vector<std::string>& before = plans_[first->get()].before;
    before.insert(before.begin(), std::move(line));
}

void Rewriter::write_removal(const Statement& statement) {
    const Statement& parent = *statement.parent;
    const bool is_in_head =
        parent.kind == StatementKind::for_loop && &statement != &body_of(parent);
    if (!is_list(parent) && !is_in_head) {
        patch_.replace(statement.range(), is_while() ? "skip" : "{}");
    } else if (is_while()) {
        write_removal_in_while(statement);
    } else {
        patch_.erase(statement.range());
    }
}

/// A statement goes with the `;` after it. The last of a sequence takes the `;` before it, if any
/// statement is left, and otherwise becomes `skip`.
void Rewriter::write_removal_in_while(const Statement& statement) {
    const auto erase_separator_after = [&](const Statement& item) {
        const Offset next = layout_.next_token(item.range().end);
        const bool has_one = layout_.text().at(next) == ';';
        if (has_one) patch_.erase({next, next + 1});
        return has_one;
    };
    const auto& items = statement.parent->children;
    const auto kept = statement.next != nullptr
                          ? items.rend()
                          : std::find_if(items.rbegin(), items.rend(),
                                         [&](const auto& item) { return !vanishes(*item); });
    if (statement.next == nullptr && kept == items.rend()) {
        return patch_.replace(statement.range(), "skip");
    }
    patch_.erase(statement.range());
    if (!erase_separator_after(statement) && kept != items.rend()) erase_separator_after(**kept);
}

void Rewriter::write_in_list(const Statement& statement, const Plan& plan) {
    const Range range = statement.range();
    const bool has_own_line = layout_.starts_line(range.begin);
    write_plan(statement, plan,
               has_own_line ? layout_.line_end_at(range.begin) + layout_.indentation_at(range.begin)
                            : " ");
}

void Rewriter::write_in_braces(const Statement& body, const Plan& plan) {
    const std::string open = is_while() ? "(" : "{";
    const std::string close = is_while() ? ")" : "}";
    const Range range = body.range();
    const Offset head_end = layout_.previous_token_end(range.begin);
    const std::string line_end = layout_.line_end_at(range.begin);
    const std::string outer = layout_.indentation_at(head_end);
    // A comment at the end of the body's last line stays there.
    const Range rest_of_line{range.end, layout_.line_at(range.end).end};
    const bool code_follows = layout_.next_token(range.end) < rest_of_line.end ||
                              layout_.comment_at(rest_of_line.end) != nullptr;
    const Offset closing = code_follows ? range.end : rest_of_line.end;

    if (layout_.starts_line(range.begin)) {
        patch_.insert(head_end, " " + open);
        write_in_list(body, plan);
        patch_.insert(closing, line_end + outer + close);
    } else if (layout_.line_at(range.begin).end < range.end) {
        const std::string unit = layout_.indentation_unit_from(range.begin);
        patch_.insert(range.begin, open + line_end + outer + unit);
        write_plan(body, plan, line_end + outer + unit);
        if (!plan.is_removed) indent_lines_of(body, unit);
        patch_.insert(closing, line_end + outer + close);
    } else {
        const std::string padding = is_while() ? "" : " ";
        patch_.insert(range.begin, open + padding);
        write_plan(body, plan, " ");
        patch_.insert(range.end, padding + close);
    }
}

/// `gap` is the white space between two statements.
void Rewriter::write_plan(const Statement& statement, const Plan& plan, const std::string& gap) {
    const std::string separator = is_while() ? ";" + gap : gap;
    const std::string added = fmt::format("{}", fmt::join(plan.before, separator));
    if (plan.is_removed) {
        patch_.replace(statement.range(), added);
    } else {
        patch_.insert(statement.range().begin, added + separator);
    }
}

void Rewriter::indent_lines_of(const Statement& statement, const std::string& unit) {
    const Text& text = layout_.text();
    const std::uint32_t last = text.line_of(statement.range().end);
    for (std::uint32_t number = text.line_of(statement.range().begin) + 1; number <= last;
         ++number) {
        const Range line = text.line(number);
        const bool is_inside_comment = layout_.comment_at(line.begin - 1) != nullptr;
        if (line.size() > 0 && !is_inside_comment) patch_.indent(line.begin, unit);
    }
}

}  // namespace tipls

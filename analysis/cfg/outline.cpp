#include "analysis/cfg/outline.hpp"

#include <algorithm>

namespace tipls {
namespace {

Offset start_of_statement(const Statement* statement) {
    return statement->span.begin();
}

bool is_compound_beyond_plain(const Statement& statement) {
    return !statement.is_leaf() && statement.dialect > Dialect::plain;
}

}  // namespace

bool Outline::add(const Statement& statement) {
    if (statement.error) flawed_.insert(&statement);
    if (is_compound_beyond_plain(statement)) beyond_plain_.insert(&statement);
    if (Statements* set = set_for(statement)) set->insert(&statement);
    return statement.kind == StatementKind::labelled;
}

bool Outline::remove(const Statement& statement) {
    if (statement.error) flawed_.erase(&statement);
    if (is_compound_beyond_plain(statement)) beyond_plain_.erase(&statement);
    Statements* set = set_for(statement);
    if (set != nullptr) set->erase(&statement);
    if (statement.kind != StatementKind::labelled) return false;
    if (set->empty()) labels_.erase(statement.exprs[0].id);
    return true;
}

const Statement* Outline::target_of_jump(const Statement& leaf) const {
    if (leaf.kind != StatementKind::jump || leaf.error) return nullptr;
    const auto found = labels_.find(leaf.exprs[0].id);
    return found != labels_.end() && found->second.size() == 1 ? *found->second.begin() : nullptr;
}

bool Outline::blocks_are_sound() const {
    return std::ranges::none_of(flawed_, [](const Statement* flawed) {
        return flawed->error->kind == SyntaxError::Kind::structure ||
               flawed->error->kind == SyntaxError::Kind::too_deep;
    });
}

bool Outline::labels_are_sound() const {
    const auto is_unique = [](const auto& label) { return label.second.size() == 1; };
    const auto has_label = [&](const Statement* jump) { return target_of_jump(*jump) != nullptr; };
    return std::ranges::all_of(labels_, is_unique) && std::ranges::all_of(jumps_, has_label);
}

Outline::Statements* Outline::set_for(const Statement& statement) {
    switch (statement.kind) {
    case StatementKind::declaration: return &declarations_;
    case StatementKind::return_value: return &returns_;
    case StatementKind::jump: return statement.error ? nullptr : &jumps_;
    case StatementKind::skip: return &skips_;
    case StatementKind::labelled: return &labels_[statement.exprs[0].id];
    default: return nullptr;
    }
}

std::vector<const Statement*> in_source_order(const Outline::Statements& statements) {
    std::vector<const Statement*> sorted(statements.begin(), statements.end());
    std::ranges::sort(sorted, {}, start_of_statement);
    return sorted;
}

}  // namespace tipls

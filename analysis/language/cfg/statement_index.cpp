#include "analysis/language/cfg/statement_index.hpp"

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

bool StatementIndex::add(const Statement& statement) {
    if (statement.error) with_syntax_errors_.insert(&statement);
    if (is_compound_beyond_plain(statement)) beyond_plain_.insert(&statement);
    if (Statements* set = set_for(statement)) set->insert(&statement);
    return statement.kind == StatementKind::labelled;
}

bool StatementIndex::remove(const Statement& statement) {
    if (statement.error) with_syntax_errors_.erase(&statement);
    if (is_compound_beyond_plain(statement)) beyond_plain_.erase(&statement);
    Statements* set = set_for(statement);
    if (set != nullptr) set->erase(&statement);
    if (statement.kind != StatementKind::labelled) return false;
    if (set->empty()) labels_.erase(statement.exprs[0].variable);
    return true;
}

const Statement* StatementIndex::target_of_jump(const Statement& leaf) const {
    if (leaf.kind != StatementKind::jump || leaf.error) return nullptr;
    const auto found = labels_.find(leaf.exprs[0].variable);
    return found != labels_.end() && found->second.size() == 1 ? *found->second.begin() : nullptr;
}

bool StatementIndex::blocks_are_sound() const {
    return std::ranges::none_of(with_syntax_errors_, [](const Statement* flawed) {
        return flawed->error->kind == SyntaxError::Kind::structure ||
               flawed->error->kind == SyntaxError::Kind::too_deep;
    });
}

bool StatementIndex::labels_are_sound() const {
    const auto is_unique = [](const auto& label) { return label.second.size() == 1; };
    const auto has_label = [&](const Statement* jump) { return target_of_jump(*jump) != nullptr; };
    return std::ranges::all_of(labels_, is_unique) && std::ranges::all_of(jumps_, has_label);
}

StatementIndex::Statements* StatementIndex::set_for(const Statement& statement) {
    switch (statement.kind) {
    case StatementKind::declaration: return &declarations_;
    case StatementKind::return_value: return &returns_;
    case StatementKind::jump: return statement.error ? nullptr : &jumps_;
    case StatementKind::skip: return &skips_;
    case StatementKind::labelled: return &labels_[statement.exprs[0].variable];
    default: return nullptr;
    }
}

std::vector<const Statement*> in_source_order(const StatementIndex::Statements& statements) {
    std::vector<const Statement*> sorted(statements.begin(), statements.end());
    std::ranges::sort(sorted, {}, start_of_statement);
    return sorted;
}

}  // namespace tipls

#pragma once

#include "analysis/language/syntax/tree.hpp"

namespace tipls {

/// An expression and the statement that holds it. Valid until its function changes.
struct ExprRef {
    const Statement* statement = nullptr;
    const Expr* expr = nullptr;

    Range range() const { return statement->range_of(*expr); }
    bool operator==(const ExprRef&) const = default;
};

}  // namespace tipls

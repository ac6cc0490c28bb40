#pragma once

#include "analysis/syntax/tree.hpp"

namespace tipls {

/// An expression and the statement that holds it. Valid until its function changes.
struct Spot {
    const Statement* statement = nullptr;
    const Expr* expr = nullptr;

    Range range() const { return statement->range_of(*expr); }
};

}  // namespace tipls

/// What a book's conventions mean for the analyses on sets.

#pragma once

#include "analysis/dataflow/framework/expression_universes.hpp"
#include "analysis/dataflow/framework/facts.hpp"

namespace tipls {

/// Whether the exit reads the variables in Function::live_at_exit(), or nothing.
inline bool exit_reads_results(const Function& function, Book book) {
    const ExitLiveness rule = conventions_of(book).live_at_exit;
    return rule == ExitLiveness::results ||
           (rule == ExitLiveness::by_comment && function.live_at_exit().has_comment);
}

/// The expressions that the book's analyses track.
inline const ExpressionUniverse& expressions_in(Facts& facts, Book book) {
    if (conventions_of(book).arithmetic_expressions_only) return facts.get<ArithmeticExpressions>();
    return facts.get<AllExpressions>();
}

/// A liveness analysis with a book's rules for the exit and for `var`.
template <class Live>
struct BookLiveness : Live {
    using Domain = typename Live::Domain;

    BookLiveness(Facts& facts, Book book)
        : exit_reads_(exit_reads_results(facts.function(), book)),
          declarations_write_(conventions_of(book).declarations_write) {}

    VariableSet kill(const Node& node, const Domain& live) const {
        return Live::kill(node, live) | declared_by(node);
    }
    VariableSet gen(const Node& node) const {
        return is_skipped(node) ? VariableSet{} : Live::gen(node);
    }
    Domain transfer(const Node& node, const Domain& live) const {
        if (is_skipped(node)) return live;
        return Live::transfer(node, live) - declared_by(node);
    }

private:
    bool is_skipped(const Node& node) const { return node.id() == exit_node && !exit_reads_; }
    VariableSet declared_by(const Node& node) const {
        return declarations_write_ ? node.declared() : VariableSet{};
    }

    bool exit_reads_;
    bool declarations_write_;
};

}  // namespace tipls

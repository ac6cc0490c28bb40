#pragma once

#include <vector>

#include "analysis/dataflow/framework/point_equations.hpp"
#include "analysis/dataflow/framework/solution.hpp"

namespace tipls {

/// The groups of unknowns that the recursive solver widens and narrows in turn. The books take the
/// whole function at once. Taking one cycle after the other gives tighter bounds, since each starts
/// from narrowed values.
void for_each_widening_group(const Unknowns& unknowns, Book book, auto&& visit) {
    if (book != Book::none) return visit(unknowns.in_flow_order());
    const Function& function = unknowns.flow().function();
    std::vector<UnknownId> group;
    for (const Statement* leaf : function.leaves()) {
        group.push_back(unknowns.at(leaf->node, Place::input));
        if (function.cycles().around(leaf->node).last != leaf->node) continue;
        visit(group);
        group.clear();
    }
}

template <class A>
concept WidensAsInBooks = Analysis<A> && Widening<typename A::Domain>::is_textbook;

/// A book widens the whole function at once, in a fixed order, and perhaps to any constant in it.
/// So each value may depend on all of the text, and this Solution lasts only until the next edit.
template <WidensAsInBooks A>
class Solution<A> {
public:
    using Domain = typename A::Domain;

    Solution(const Flow& flow, A analysis, Book book = Book::none)
        : analysis_(analysis), equations_(flow, analysis, book) {
        for_each_widening_group(equations_.unknowns(), book, [&](const auto& group) {
            widen_and_narrow(group, true, equations_, solver_);
        });
    }
    Solution(const Solution&) = delete;
    Solution& operator=(const Solution&) = delete;

    Domain before(NodeId node) { return value_at(node, Place::input); }
    Domain after(NodeId node) { return value_at(node, Place::output); }

    const Flow& flow() const { return equations_.flow(); }
    const A& analysis() const { return analysis_; }

private:
    Domain value_at(NodeId node, Place place) {
        return equations_.value_at(node, place, [&](UnknownId x) { return solver_.value_of(x); });
    }

    A analysis_;
    PointEquations<Domain> equations_;
    RecursiveSolver<PointEquations<Domain>> solver_{equations_};
};

}  // namespace tipls

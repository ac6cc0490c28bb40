#pragma once

#include "analysis/language/cfg/function.hpp"

namespace tipls {

/// Every expression that occurs in a function. One that has been deleted may still be a member.
template <bool with_truth_values>
class OccurringExpressions : public ExpressionUniverse {
public:
    explicit OccurringExpressions(const Flow& flow) : function_(flow.function()) {}

    void update(NodeId node) {
        const Statement* leaf = function_.graph().leaf(node);
        if (leaf == nullptr) return;
        for (const Expr& expr : leaf->all_exprs) {
            if (expr.id == no_id || all.contains(expr.id)) continue;
            if (with_truth_values || !is_boolean(expr.op))
                function_.expressions().set_member(*this, expr.id, true);
        }
    }

private:
    const Function& function_;
};

using AllExpressions = OccurringExpressions<true>;
/// Without the comparisons and the other truth values.
using ArithmeticExpressions = OccurringExpressions<false>;

}  // namespace tipls

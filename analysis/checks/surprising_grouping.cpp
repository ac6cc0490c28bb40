/// `surprising-grouping`: the target reads `10 - 3 - 2` as `10 - (3 - 2)`.

#include <fmt/format.h>

#include <vector>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/checks/support/unsupported_constructs.hpp"
#include "analysis/language/syntax/expr_ref.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/transform/editing/edit_history.hpp"
#include "analysis/transform/editing/printed_expr.hpp"

namespace tipls {
namespace {

/// Operators in a row, with no parentheses between them, grouped as in ordinary arithmetic.
class UsualGrouping {
public:
    explicit UsualGrouping(const Expr& chain) : start_(chain.text.data()) {
        flatten(chain);
        group(Precedence::disjunction);
    }

    /// The parentheses that make the target group the chain that way. Offsets count from its start.
    Edits parentheses() const { return combined(parentheses_); }

private:
    struct Part {
        Range range;
        Form form;
    };

    void flatten(const Expr& expr) {
        if (expr.kind == ExprKind::binary) {
            flatten(ast::Binary(expr).left());
            operators_.push_back(expr.op);
            return flatten(ast::Binary(expr).right());
        }
        const auto begin = static_cast<Offset>(expr.text.data() - start_);
        operands_.push_back({{begin, static_cast<Offset>(begin + expr.text.size())}});
    }

    Part group(Precedence loosest) {
        Part left = operands_[next_];
        while (next_ < operators_.size() && precedence_of(operators_[next_]) >= loosest) {
            const Operator op = operators_[next_++];
            const Part right = group(precedence_right_of(op));
            enclose_if_needed(left, Slot::of(op, true));
            enclose_if_needed(right, Slot::of(op, false));
            left = {hull(left.range, right.range), Form::of(op)};
        }
        return left;
    }

    void enclose_if_needed(const Part& part, Slot slot) {
        if (!needs_parentheses(part.form, slot, {.dialect = Dialect::minimal})) return;
        parentheses_.push_back({{part.range.begin, part.range.begin}, "("});
        parentheses_.push_back({{part.range.end, part.range.end}, ")"});
    }

    const char* start_;
    std::vector<Part> operands_;
    std::vector<Operator> operators_;
    std::size_t next_ = 0;
    Edits parentheses_;
};

void check_chain(const Tool& tool, ExprRef chain, Reporter& reporter) {
    const Edits parentheses = UsualGrouping(*chain.expr).parentheses();
    if (parentheses.empty()) return;
    const auto edits = [chain, parentheses] {
        const Offset begin = chain.range().begin;
        Edits moved = parentheses;
        for (Edit& edit : moved) edit.range = {begin + edit.range.begin, begin + edit.range.end};
        return moved;
    };
    reporter.report(
        {Code::surprising_grouping, chain.range(),
         fmt::format("{} reads this as {}", tool.title, quoted(*chain.expr))},
        {{"Change to " + quote(apply_edits(std::string(chain.expr->text), parentheses)), edits}});
}

}  // namespace

void check_grouping(Facts& facts, const Statement& leaf, Reporter& reporter) {
    const Tool& tool = facts.function().tree().tool();
    // A statement that the target refuses has been parsed with the usual grouping.
    if (!tool.groups_to_the_right || leaf.error ||
        !unsupported_constructs_in(leaf, facts.function().tree()).empty())
        return;
    for (const Expr& expr : leaf.all_exprs) {
        if (expr.kind != ExprKind::binary) continue;
        const Expr* parent = parent_of(leaf, expr);
        if (parent == nullptr || parent->kind != ExprKind::binary)
            check_chain(tool, {&leaf, &expr}, reporter);
    }
}

}  // namespace tipls

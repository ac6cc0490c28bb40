/// Keeps a polynomial of a loop's induction variable in a variable, and brings that up to date by
/// additions. The differences between its values form a polynomial of one degree less, and so on
/// down to a constant.

#pragma once

#include <string>
#include <vector>

#include "analysis/transform/passes/support/induction_variables.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

struct Tabulation {
    Polynomial polynomial;
    /// The value in the first iteration, the first difference, and so on. The last never changes.
    std::vector<Polynomial> start_values;
    std::vector<ExprRef> occurrences;  ///< In source order.
};

/// The polynomials that a pass tabulates, by their degree in the induction variable.
struct TableKind {
    int least_degree, greatest_degree;
    std::string_view title_format;

    std::string title(const std::string& subject) const;
};

/// Makes a table for each polynomial of this kind that every iteration computes by multiplying.
std::vector<Tabulation> tables_for(PassContext& context, const InductionVariable& induction,
                                   TableKind kind);

/// What a table needs in the text.
struct TableCode {
    struct Assignment {
        std::string target, value;
    };
    std::vector<Assignment> init;     ///< The first sets the polynomial's own variable.
    std::vector<Assignment> updates;  ///< In the same order.
};

/// Declares the table's variables and replaces its occurrences.
TableCode declare_and_replace(Rewriter& rewriter, const Tabulation& table);
/// Puts the init before the loop, and the updates beside the induction variable's update.
void insert_table_code(Rewriter& rewriter, const InductionVariable& induction,
                       const TableCode& code);

/// A step at the first occurrence, which claims the loop and every occurrence.
PassStep step_for(const InductionVariable& induction, const std::vector<Tabulation>& tables);

}  // namespace tipls

/// Keeps a polynomial of a loop's counter in a variable, and brings that up to date by additions.
/// The differences between its values form a polynomial of one degree less, and so on down to a
/// constant.

#pragma once

#include <string>
#include <vector>

#include "analysis/transform/editing/hoist.hpp"
#include "analysis/transform/passes/support/induction_variables.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

struct Tabulation {
    Polynomial polynomial;
    /// In the first round: its value, its first difference, and so on. The last never changes.
    std::vector<Polynomial> start_values;
    std::vector<ExprRef> occurrences;  ///< In source order.
};

struct Degrees {
    int least, most;
};

/// For the polynomials in the counter that every round multiplies out. `title` names a refusal.
std::vector<Tabulation> tables_for(PassContext& context, const InductionVariable& counter,
                                   Degrees degrees, std::string (*title)(const std::string& shown));

/// What a table needs in the text.
struct TableCode {
    struct Assignment {
        std::string target, value;
    };
    std::vector<Assignment> set_up;   ///< The first is that of the polynomial's own variable.
    std::vector<Assignment> updates;  ///< Likewise.
};

/// Declares its variables and replaces its occurrences.
TableCode name_table(Rewriter& rewriter, const Tabulation& table);
/// The set-up goes before the loop, and the updates beside that of the counter.
void insert_table_code(Rewriter& rewriter, const InductionVariable& counter, const TableCode& code);

/// A step at the first occurrence, which claims the loop and all others.
PassStep step_for(const InductionVariable& counter, const std::vector<Tabulation>& tables);

}  // namespace tipls

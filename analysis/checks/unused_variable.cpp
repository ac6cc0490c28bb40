/// `unused-variable`: declared, and never mentioned.

#include <fmt/format.h>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/rewriter.hpp"
#include "analysis/transform/passes/dead.hpp"

namespace tipls {

void check_unused_variables(const Function& function, Reporter& reporter) {
    for (const ExprRef unused : unused_variables_of(function)) {
        const std::string name = quote(unused.expr->text);
        const auto remove = [unused](Rewriter& rewriter) {
            rewriter.declarations().remove(*unused.statement, *unused.expr);
        };
        reporter.report(
            {Code::unused_variable, unused.statement->range_of(*unused.expr),
             fmt::format("The variable {} is never used", name)},
            {{fmt::format("Remove the declaration of {}", name), edits_by(function, remove)}});
    }
}

}  // namespace tipls

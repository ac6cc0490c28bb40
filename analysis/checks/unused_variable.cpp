/// `unused-variable`: declared, and never mentioned.

#include <fmt/format.h>

#include "analysis/checks/checks.hpp"
#include "analysis/rewrites/rewriter.hpp"
#include "analysis/rewrites/unused_variables.hpp"
#include "analysis/syntax/quote.hpp"

namespace tipls {

void check_unused_variables(const Function& function, Reporter& reporter) {
    for (const Spot unused : unused_variables_of(function)) {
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

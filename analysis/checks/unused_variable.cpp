/// `unused-variable`: declared, and never mentioned.

#include <fmt/core.h>

#include "analysis/checks/checks.hpp"
#include "analysis/rewrites/rewriter.hpp"
#include "analysis/rewrites/unused_variables.hpp"
#include "analysis/syntax/quote.hpp"

namespace tipls {

void check_unused_variables(const Function& function, Reporter& reporter) {
    for (const DeclaredName unused : unused_variables_of(function)) {
        const std::string name = quote(unused.name->text);
        const auto remove = [unused](Rewriter& rewriter) {
            rewriter.declarations().remove(*unused.var_line, *unused.name);
        };
        reporter.report(
            {Code::unused_variable, unused.var_line->range_of(*unused.name),
             fmt::format("The variable {} is never used", name)},
            {{fmt::format("Remove the declaration of {}", name), edits_by(function, remove)}});
    }
}

}  // namespace tipls

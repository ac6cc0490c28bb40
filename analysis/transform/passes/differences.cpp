/// `differences`: tabulates a polynomial of a loop's induction variable by finite differences.
///
///     x = 0;                         x = 0;
///     while (x < n) {                value = 1;
///         output 3 * x * x + 1;  →   delta = 3;
///         x = x + 1;                 while (x < n) {
///     }                                  output value;
///                                        x = x + 1;
///                                        value = value + delta;
///                                        delta = delta + 6;
///                                    }

#include <fmt/format.h>

#include <limits>

#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/passes/support/tabulation.hpp"

namespace tipls {

void tabulate_differences(PassContext& context, const Statement& statement) {
    if (!context.is_loop_to_search(statement)) return;
    constexpr TableKind curved{2, std::numeric_limits<int>::max(),
                               "Tabulate {} by finite differences"};
    for (const InductionVariable& induction : induction_variables_of(context.facts(), statement)) {
        for (const Tabulation& table : tables_for(context, induction, curved)) {
            PassStep step = step_for(induction, {table});
            step.title = curved.title(context.quoted(*table.occurrences.front().expr));
            step.reason = fmt::format("its differences of order {} in {} are constant",
                                      table.start_values.size() - 1, quote(induction.name));
            step.change = [induction, table](Rewriter& rewriter) {
                insert_table_code(rewriter, induction, declare_and_replace(rewriter, table));
            };
            context.offer(std::move(step));
        }
    }
}

}  // namespace tipls

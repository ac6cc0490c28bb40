/// `loop-invariant`, `redundant-expression` and `partially-dead`: a pass has a step to take here.
/// They are one check so that an opportunity that two passes could take gets one hint.

#include "analysis/checks/support/value_checks.hpp"
#include "analysis/transform/passes/all_passes.hpp"
#include "analysis/transform/passes/support/claims.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

void check_pass_hints(Facts& facts, Reporter& reporter) {
    if (has_opaque_node(facts.flow())) return;
    const Function& function = facts.function();
    PassContext context(facts, PassContext::Purpose::hint);
    Claims taken;
    // `link` says what the step's other ranges are.
    const auto report_steps = [&](Code code, std::string_view pass, const char* link) {
        for (const PassStep& step : all_steps(pass_named(pass)->find, context)) {
            if (taken.overlaps(step.place)) continue;
            // Saving an operation gains nothing in the `error` of `if (*p != 42) error *p;`.
            if (statement_at(function.body(), step.place.begin).kind == StatementKind::error)
                continue;
            taken.add(step.place);
            Finding finding{code, step.place, step.reason};
            for (const Range other : step.claims) {
                if (step.loop != nullptr) taken.add(other);
                if (!other.contains(step.place)) finding.links.push_back({other, link});
            }
            reporter.report(std::move(finding), {step.action(function, Action::Kind::quick_fix)});
        }
    };
    report_steps(Code::loop_invariant, "invariant", "This leaves the loop with it");
    report_steps(Code::redundant_expression, "redundant", "It is evaluated here");
    report_steps(Code::partially_dead, "sink", "");
}

}  // namespace tipls

/// `loop-invariant`, `redundant-expression` and `partially-dead`: a pass has a step to take here.
/// They are one check so that an opportunity that two passes could take gets one hint.

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/passes/all_passes.hpp"
#include "analysis/transform/passes/support/claims.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {
namespace {

/// `link` says what the other ranges of a step are.
void report_steps(PassContext& context, Code code, const char* link, Claims& taken,
                  Reporter& reporter) {
    const Function& function = context.function();
    for (const PassStep& step : context.take_steps()) {
        if (taken.overlaps(step.place)) continue;
        // Saving an operation gains nothing in the `error` of `if (*p != 42) error *p;`.
        if (statement_at(function.body(), step.place.begin).kind == StatementKind::error) continue;
        taken.add(step.place);
        Finding finding{code, step.place, step.reason};
        for (const Range other : step.claims) {
            if (step.loop != nullptr) taken.add(other);
            if (!other.contains(step.place)) finding.links.push_back({other, link});
        }
        reporter.report(std::move(finding), {step.action(function, Action::Kind::quick_fix)});
        if (step.loop != nullptr) reporter.set_loop(*step.loop);
    }
}

}  // namespace

void check_pass_hints(Facts& facts, const Statement& leaf, Reporter& reporter) {
    static FindSteps* const invariant = pass_named("invariant")->find;
    static FindSteps* const redundant = pass_named("redundant")->find;
    static FindSteps* const sink = pass_named("sink")->find;

    PassContext context(facts, PassContext::Purpose::hint);
    Claims taken;
    if (&leaf == anchor_of(*leaf.parent)) invariant(context, *leaf.parent);
    report_steps(context, Code::loop_invariant, "This leaves the loop with it", taken, reporter);
    redundant(context, leaf);
    report_steps(context, Code::redundant_expression, "It is evaluated here", taken, reporter);
    sink(context, leaf);
    report_steps(context, Code::partially_dead, "", taken, reporter);
}

}  // namespace tipls

/// `loop-invariant`, `redundant-expression` and `partially-dead`: a pass has a step to take here.
/// They are one check so that an opportunity that two passes could take gets one hint.

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/transform/passes/all_passes.hpp"
#include "analysis/transform/passes/support/claims.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {
namespace {

/// Saving an operation gains nothing in the `error` of `if (*p != 42) error *p;`.
bool is_in_error_statement(const Function& function, Offset offset) {
    return statement_at(function.body(), offset).kind == StatementKind::error;
}

class PassHints {
public:
    PassHints(Facts& facts, Reporter& reporter)
        : context_(facts, PassContext::Purpose::hint), reporter_(reporter) {}

    /// `link` says what the step's other places are.
    void add(Code code, std::string_view pass, std::string_view link) {
        for (const PassStep& step : all_steps(pass_named(pass)->find, context_)) {
            if (taken_.overlaps(step.place)) continue;
            if (is_in_error_statement(context_.function(), step.place.begin)) continue;
            taken_.add(step.place);
            Finding finding{code, step.place, step.reason};
            for (const Range other : step.claims) {
                if (step.loop != nullptr) taken_.add(other);
                if (!other.contains(step.place))
                    finding.links.push_back({other, std::string(link)});
            }
            reporter_.report(std::move(finding),
                             {step.action(context_.function(), Action::Kind::quick_fix)});
        }
    }

private:
    PassContext context_;
    Reporter& reporter_;
    Claims taken_;
};

}  // namespace

void check_pass_hints(Facts& facts, Reporter& reporter) {
    if (has_opaque_node(facts.flow())) return;
    PassHints hints(facts, reporter);
    hints.add(Code::loop_invariant, "invariant", "This leaves the loop with it");
    hints.add(Code::redundant_expression, "redundant", "It is evaluated here");
    hints.add(Code::partially_dead, "sink", "");
}

}  // namespace tipls

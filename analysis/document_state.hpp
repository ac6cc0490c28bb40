#pragma once

#include <memory>
#include <set>
#include <vector>

#include "analysis/checks/driver/ignores.hpp"
#include "analysis/checks/driver/quick_checks.hpp"
#include "analysis/checks/driver/slow_checks.hpp"
#include "analysis/document.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {

/// The private state of a Document. Only the files that define Document include this.
struct Document::State {
    State(std::string_view text, Language language, TargetChoice choice)
        : program(text, language, choice) {}

    /// Tells the checks what the edits have changed.
    void catch_up();
    /// All findings in source order, the ignored ones too.
    FindingList all_findings(Depth depth);
    /// All errors are up to date, and so are the findings that touch the range, with their actions.
    FindingList findings_for_actions_in(Range range);
    /// These include all errors: the only slow checks that give any are those of types.
    FindingList quick_and_type_findings();
    std::vector<Finding> errors(bool with_type_errors);
    /// The findings whose actions may be offered. In a function with an error, these are just the
    /// errors and the findings whose fix corrects a typo.
    FindingList actionable(FindingList all, const FlawedFunctions& flawed,
                           const Ignores& ignores) const;
    FlawedFunctions functions_with_errors(const FindingList& all) const;
    const Function& function_of(const ListedFinding& finding) const {
        return program.function_at(finding.range.begin);
    }

    // For the rewrites of a whole file, in bulk_rewrites.cpp.

    bool has_fragment_without_result();
    /// The functions that are left alone although they have no error.
    std::set<const Function*> spared();
    /// The functions in which fix-all has something to do about these findings.
    std::set<const Function*> fixable_functions(FindingList all, const Ignores& ignores);
    Edits fix_once(const CodeSet& disabled);
    std::unique_ptr<State> reopened(std::string_view text) const;
    /// Throws RejectedRewrite if the rewritten text has a new error, or needs a larger dialect.
    void check_result(State& result);

    Program program;
    Range last_edit;
    QuickChecks quick{program};
    SlowChecks slow{program};
};

}  // namespace tipls

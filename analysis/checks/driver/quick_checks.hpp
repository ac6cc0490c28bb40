#pragma once

#include <memory>
#include <unordered_map>

#include "analysis/checks/driver/leaf_findings.hpp"
#include "analysis/language/cfg/program.hpp"

namespace tipls {

/// The checks that answer on every keystroke. They see one function at a time, assume the worst of
/// pointers and calls, and run again only where an edit has changed what they read.
class QuickChecks {
public:
    void update(const Program::Changed& changed);

    /// In source order. The result is valid until the next call.
    TrackedFindings findings(const Program& program);
    const CheckWork& work() const { return work_; }

private:
    /// The facts and findings of one function.
    struct Checked {
        explicit Checked(const Function& function)
            : facts(function.flow()), of_function(function.tree().text()) {}

        Facts facts;
        LeafFindings of_leaves, of_flow;
        Reporter of_function;
        Visibility visibility = Visibility::all;
    };

    void check(const Function& function, Checked& checked);

    std::unordered_map<FunctionId, std::unique_ptr<Checked>> functions_;
    FindingBoard board_;
    std::unique_ptr<Reporter> of_file_;
    CheckWork work_;
};

}  // namespace tipls

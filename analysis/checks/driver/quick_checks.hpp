#pragma once

#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/language/cfg/program.hpp"

namespace tipls {

/// The checks that answer on every keystroke. They see one function at a time, assume the worst of
/// pointers and calls, and run again only where an edit has changed what they read.
class QuickChecks {
public:
    QuickChecks();
    ~QuickChecks();

    void update(const Program::Changed& changed);

    /// Valid until the next call.
    std::vector<const TrackedFinding*> findings(const Program& program);
    std::size_t evaluations() const { return evaluations_; }
    std::size_t checks_run() const { return checks_run_; }

private:
    struct Checked;

    std::vector<NodeId> solve(Checked& checked, const Changes& changes);
    void check_leaf(Checked& checked, const Statement& leaf);

    std::unordered_map<FunctionId, std::unique_ptr<Checked>> functions_;
    /// So that a publication need not visit the many functions that have nothing to say.
    std::map<FunctionId, const Checked*> with_findings_;
    std::unique_ptr<Reporter> of_file_;
    std::size_t evaluations_ = 0;
    std::size_t checks_run_ = 0;
};

}  // namespace tipls

#pragma once

#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/cfg/program.hpp"

namespace tipls {

/// The checks that answer on every keystroke. They see one function at a time, assume the worst of
/// pointers and calls, and run again only where an edit has changed what they read.
class QuickChecks {
public:
    void update(const Program::Changed& changed);

    /// The result is valid until the next call.
    TrackedFindings findings(const Program& program);
    std::size_t evaluations() const { return evaluations_; }
    std::size_t checks_run() const { return checks_run_; }

private:
    /// The facts and findings of one function.
    struct Checked {
        explicit Checked(const Function& function)
            : facts(function.flow()), of_function(function.tree().text()) {}

        Facts facts;
        Reporter of_function;
        std::map<NodeId, Reporter> of_leaves;  ///< Empty reporters are left out.
        bool has_unreliable_cfg = false;
    };

    std::vector<NodeId> solve(Checked& checked, const Changes& changes);
    void check_leaf(Checked& checked, const Statement& leaf);

    std::vector<LeafCheck*> leaf_checks_ = checks_of_kind<LeafCheck>();
    std::vector<FunctionCheck*> function_checks_ = checks_of_kind<FunctionCheck>();
    std::vector<FileCheck*> file_checks_ = checks_of_kind<FileCheck>();
    std::unordered_map<FunctionId, std::unique_ptr<Checked>> functions_;
    /// Lets findings() skip the many functions that have none.
    std::map<FunctionId, const Checked*> with_findings_;
    std::unique_ptr<Reporter> of_file_;
    std::size_t evaluations_ = 0;
    std::size_t checks_run_ = 0;
};

}  // namespace tipls

#pragma once

#include <memory>
#include <unordered_map>

#include "analysis/checks/driver/leaf_findings.hpp"
#include "analysis/language/cfg/program.hpp"

namespace tipls {

/// The checks that answer on every keystroke. They see one function at a time, assume the worst of
/// pointers and calls, and run again only where an edit has changed what they read.
///
/// A small function keeps no facts until someone types in it.
class QuickChecks {
public:
    explicit QuickChecks(const Program& program) : program_(program) {}

    void update(const Program::Changed& changed);

    /// In source order. The result is valid until the next call.
    FindingList findings();
    const CheckWork& work() const { return work_; }

private:
    /// The facts and findings of one function.
    struct Checked {
        std::unique_ptr<Facts> facts;
        LeafFindings of_leaves, of_flow;
        FindingBoard::Posting of_function;

        void free_facts();
    };

    void check(const Function& function, Checked& checked);

    const Program& program_;
    FindingBoard board_{program_.text()}, file_board_{program_.text()};
    std::unordered_map<FunctionId, Checked> functions_;
    FindingBoard::Posting of_file_;
    CheckWork work_;
};

}  // namespace tipls

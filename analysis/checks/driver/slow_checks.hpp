#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "analysis/checks/driver/reporter.hpp"
#include "analysis/interprocedural/whole_program.hpp"

namespace tipls {

/// The checks that need the whole program or a value analysis. They run on a whole function when it
/// has changed, or what it sees of the others has, or the file's Notation, and give way to new
/// edits. Until they have run again, their findings move with the text.
class SlowChecks {
public:
    explicit SlowChecks(const Program& program) : program_(program), whole_(program) {}

    /// Only takes finding, and so is quick.
    void invalidate(const Program::Changed& changed);
    /// May throw Cancelled, and then carries on where it stopped when it is called again.
    void update();

    /// The findings' actions are valid only straight after update().
    void collect(std::vector<const TrackedFinding*>& findings) const;
    /// The sharpest that are known. Valid until the next edit. May throw Cancelled.
    Facts& facts_of(const Function& function) { return whole_.facts_of(function); }
    WholeProgram& whole_program() { return whole_; }
    /// A running total.
    std::size_t functions_checked() const { return functions_checked_; }

private:
    /// The findings of one kind of check, and the revision of each function that they speak of.
    struct Results {
        std::unordered_map<FunctionId, std::uint64_t> revisions;
        std::map<FunctionId, Reporter> reporters;  ///< Only those that hold something.

        void refresh(const Function& function, std::uint64_t revision, auto&& check);
    };

    void check_flow(const Function& function, Reporter& reporter);

    const Program& program_;
    WholeProgram whole_;
    Results of_types_;
    Results of_flow_;
    Notation notation_;  ///< That in which their fixes were written.
    std::vector<FunctionId> removed_;
    bool is_current_ = false;
    std::size_t functions_checked_ = 0;
};

}  // namespace tipls

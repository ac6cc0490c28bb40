#pragma once

#include <map>
#include <unordered_map>
#include <vector>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/interprocedural/whole_program.hpp"

namespace tipls {

/// The checks that need the whole program or a value analysis. They check a whole function again
/// after a change to its text, to what it sees of other functions, or to the file's Notation. A new
/// edit cancels them. Until they have run again, their findings move with the text.
class SlowChecks {
public:
    explicit SlowChecks(const Program& program) : program_(program), whole_(program) {}

    /// Records the changes and does no other work.
    void invalidate(const Program::Changed& changed);
    /// May throw Cancelled, and then carries on where it stopped when it is called again.
    void update();

    /// The findings' actions are valid only straight after update().
    void collect(TrackedFindings& findings) const;
    /// The most precise facts, valid until the next edit. May throw Cancelled.
    Facts& facts_of(const Function& function) { return whole_.facts_of(function); }
    WholeProgram& whole_program() { return whole_; }
    /// How many functions have been checked since the document was opened.
    std::size_t functions_checked() const { return functions_checked_; }

private:
    /// The findings of one kind of check, and the revision of each function when it was checked.
    struct Results {
        std::unordered_map<FunctionId, std::uint64_t> revisions;
        std::map<FunctionId, Reporter> reporters;  ///< Empty reporters are left out.

        void refresh(const Function& function, std::uint64_t revision, auto&& check);
    };

    void check_flow(const Function& function, Reporter& reporter);

    const Program& program_;
    WholeProgram whole_;
    std::vector<TypeCheck*> type_checks_ = checks_of_kind<TypeCheck>();
    std::vector<SlowCheck*> slow_checks_ = checks_of_kind<SlowCheck>();
    Results of_types_;
    Results of_flow_;
    Notation notation_;  ///< The notation in which the fixes were written.
    std::vector<FunctionId> removed_;
    bool is_current_ = false;
    std::size_t functions_checked_ = 0;
};

}  // namespace tipls

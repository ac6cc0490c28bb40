#pragma once

#include <map>
#include <memory>
#include <vector>

#include "analysis/cfg/program.hpp"
#include "analysis/checks/reporter.hpp"
#include "analysis/dataflow/facts.hpp"

namespace tipls {

/// The checks that need the whole program or a value analysis. They run on a whole function when it
/// has changed, and give way to new edits. Until they have run again, their notes move with the
/// text.
class SlowChecks {
public:
    explicit SlowChecks(const Program& program) : program_(program) {}

    /// Only takes note, and so is quick.
    void invalidate(const Program::Changed& changed);
    /// May throw Interrupted, and then carries on where it stopped when it is called again.
    void update();

    /// The notes' actions are valid only straight after update().
    void collect(std::vector<const Note*>& notes) const;
    /// The sharpest that are known. Valid until the next edit. May throw Interrupted.
    Facts& facts_of(const Function& function);

private:
    void check(const Function& function);

    const Program& program_;
    std::map<FunctionId, const Function*> unchecked_;
    std::map<FunctionId, Reporter> reporters_;  ///< Only those that hold something.
    std::vector<FunctionId> removed_;
    std::map<FunctionId, std::unique_ptr<Facts>> facts_;
    /// Freeing a huge function's facts takes too long for a keystroke.
    std::vector<std::unique_ptr<Facts>> outdated_facts_;
};

}  // namespace tipls

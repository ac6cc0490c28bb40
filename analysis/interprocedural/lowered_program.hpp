#pragma once

#include <functional>
#include <map>
#include <memory>
#include <unordered_map>
#include <vector>

#include "analysis/interprocedural/lowering.hpp"
#include "analysis/language/cfg/program.hpp"
#include "analysis/solver/queries.hpp"

namespace tipls {

/// The Lowering of each function. The later stages know a function by Lowering::id(), and what
/// they read of it here are inputs of the QueryGraph.
class LoweredProgram {
public:
    LoweredProgram(const Program& program, ConstraintTable& constraints, QueryGraph& queries);

    /// Only takes note, and so is quick.
    void invalidate(const Program::Changed& changed);
    /// Brings one function up to date.
    const Lowering& lower(const Function& function);
    /// Brings all functions up to date, and calls `forget(id)` for each one that is gone.
    void lower_all(const std::function<void(ConstraintId)>& forget);
    /// The function's id, or no_id if it has never been lowered.
    ConstraintId find(const Function& function) const;
    std::size_t leaves_lowered() const { return leaves_lowered_; }

    const Outline& outline_of(ConstraintId function) const;
    /// A number that grows with each edit to the function.
    std::uint64_t edits_to(ConstraintId function) const;
    // Whoever reads these must also read one of the above.
    const Function& function_of(ConstraintId function) const { return entry(function).function; }
    const Lowering& lowering_of(ConstraintId function) const { return entry(function).lowering; }

private:
    struct Entry {
        Entry(const Function& of, ConstraintTable& constraints)
            : function(of), lowering(of, constraints) {}

        const Function& function;
        Lowering lowering;
        std::uint64_t edits = 0;
    };

    const Entry& entry(ConstraintId function) const { return *by_object_.at(function); }

    const Program& program_;
    bool errors_stay_local_ = errors_stay_local(program_.function_names());
    ConstraintTable& constraints_;
    std::unordered_map<FunctionId, std::unique_ptr<Entry>> entries_;
    tsl::robin_map<ConstraintId, const Entry*> by_object_;
    std::map<FunctionId, const Function*> changed_;
    /// These are freed later, since that would take too long for a keystroke.
    std::vector<std::unique_ptr<Entry>> removed_;
    mutable QueryGraph::Inputs outlines_;
    mutable QueryGraph::Inputs texts_;
    std::size_t leaves_lowered_ = 0;
};

}  // namespace tipls

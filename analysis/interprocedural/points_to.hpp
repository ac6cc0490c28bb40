#pragma once

#include <vector>

#include "analysis/dataflow/lattices/bounded_set.hpp"
#include "analysis/interprocedural/linked_constraints.hpp"
#include "analysis/solver/recursive_solver.hpp"

namespace tipls {

/// The objects that a value may be or point to. The top stands for any integer and any object that
/// has escaped: to a caller that we cannot see, to code with an error, or into a set too large.
using Targets = BoundedSet<ConstraintId>;

/// Andersen's analysis: a set of targets for each step, wherever and whenever it runs.
///
/// Which cells a load reads, which a store writes and which functions a call enters all depend on
/// the sets, so the solver learns these dependencies as the sets grow. A function's steps count
/// from the moment when a call reaches it. Those that no call from `main` reaches then escape.
/// Blind spot: it knows no order of statements, and merges all the calls of a function.
class PointsTo {
public:
    explicit PointsTo(LinkedConstraints::Functions functions);
    PointsTo(const PointsTo&) = delete;
    PointsTo& operator=(const PointsTo&) = delete;

    /// Comes before any question. After Cancelled, it carries on where it stopped.
    void solve();
    /// Frees the sets as the destructor would, but can be interrupted. No question may follow.
    void dismantle();

    const LinkedConstraints& steps() const { return steps_; }
    Targets operator[](ConstraintId step) const;
    std::size_t evaluations() const { return solver_.evaluations(); }
    bool has_escaped(ConstraintId object) const { return marks_[object].has_escaped; }
    /// Whether we know every access that may touch this cell.
    bool is_followed(ConstraintId cell) const {
        return !has_escaped(cell) && !marks_[cell].is_pinned;
    }
    /// Whether this step may trap, its operands and its callees aside.
    bool may_trap(ConstraintId id) const;
    /// Whether the call may enter a function that is not among its targets, or does not fit it.
    bool calls_unknown(ConstraintId call) const;

private:
    struct Rules {
        using Unknown = ConstraintId;
        using Value = Targets;

        PointsTo& analysis;

        Targets evaluate(ConstraintId step, auto&& get) { return analysis.evaluate(step, get); }
        Targets merge(ConstraintId /*step*/, const Targets& old, const Targets& computed) {
            return analysis.unite(old, computed);
        }
    };

    struct Marks {
        bool has_escaped : 1 = false;
        bool is_pinned : 1 = false;
        bool is_entered : 1 = false;  ///< For a function.
    };

    Targets evaluate(ConstraintId id, auto& get);
    Targets evaluate_escaped(ConstraintId object);
    Targets evaluate_call(ConstraintId id, auto& get);
    Targets cells_in(const Constraint& access, const Targets& operand);
    ConstraintId field_of(ConstraintId record, std::uint32_t name);

    void enter(ConstraintId function);
    void schedule_steps_of(FunctionIndex function);
    void release_uncalled_functions();
    void escape(ConstraintId object);
    void escape(const Targets& targets);
    Targets unite(const Targets& a, const Targets& b);

    LinkedConstraints steps_;
    std::vector<Marks> marks_;
    Rules rules_{*this};
    mutable RecursiveSolver<Rules> solver_{rules_};
};

}  // namespace tipls

#pragma once

#include <vector>

#include "analysis/dataflow/lattices/bounded_set.hpp"
#include "analysis/interprocedural/linked_constraints.hpp"
#include "analysis/solver/recursive_solver.hpp"

namespace tipls {

/// The objects that a value may be or point to. The top stands for any integer and any object that
/// has escaped: to an unknown caller, to code with an error, or into a set too large.
using PointsToSet = BoundedSet<ConstraintId>;

/// Andersen's analysis: a points-to set for each constraint, with the call graph found on the fly.
///
/// Which cells a load reads, which a store writes and which functions a call enters all depend on
/// the sets, so the solver learns these dependencies as the sets grow.
/// A function's constraints count from the moment when a call reaches it.
/// The functions that no call from `main` reaches escape.
/// Blind spot: it is flow-insensitive and context-insensitive.
class PointsTo {
public:
    explicit PointsTo(LinkedConstraints::Functions functions);
    PointsTo(const PointsTo&) = delete;
    PointsTo& operator=(const PointsTo&) = delete;

    /// Call this before any question. After Cancelled, a second call carries on where it stopped.
    void solve();
    /// Frees the sets as the destructor would, but can be cancelled. No question may follow.
    void dismantle();

    const LinkedConstraints& constraints() const { return constraints_; }
    PointsToSet operator[](ConstraintId constraint) const;
    std::size_t evaluations() const { return solver_.evaluations(); }
    bool has_escaped(ConstraintId object) const { return marks_[object].has_escaped; }
    /// Whether the analysis knows every access that may touch this cell.
    bool is_tracked(ConstraintId cell) const {
        return !has_escaped(cell) && !marks_[cell].is_pinned;
    }
    /// Whether this constraint may trap, its operands and its callees aside.
    bool may_trap(ConstraintId id) const;
    /// Whether the callee is unknown, or may take a different number of arguments.
    bool calls_unknown(ConstraintId call) const;

private:
    struct Rules {
        using Unknown = ConstraintId;
        using Value = PointsToSet;

        PointsTo& analysis;

        PointsToSet evaluate(ConstraintId constraint, auto&& get) {
            return analysis.evaluate(constraint, get);
        }
        PointsToSet merge(ConstraintId /*constraint*/, const PointsToSet& old,
                          const PointsToSet& computed) {
            return analysis.unite(old, computed);
        }
    };

    struct Marks {
        bool has_escaped : 1 = false;
        bool is_pinned : 1 = false;
        bool is_entered : 1 = false;  ///< Set on a function once a call reaches it.
    };

    PointsToSet evaluate(ConstraintId id, auto& get);
    PointsToSet evaluate_escaped(ConstraintId object);
    PointsToSet evaluate_call(ConstraintId id, auto& get);
    PointsToSet cells_in(const Constraint& access, const PointsToSet& operand);
    ConstraintId field_of(ConstraintId record, std::uint32_t name);

    void enter(ConstraintId function);
    void schedule_constraints_of(FunctionIndex function);
    void release_uncalled_functions();
    void escape(ConstraintId object);
    void escape(const PointsToSet& targets);
    PointsToSet unite(const PointsToSet& a, const PointsToSet& b);

    LinkedConstraints constraints_;
    std::vector<Marks> marks_;
    Rules rules_{*this};
    mutable RecursiveSolver<Rules> solver_{rules_};
};

}  // namespace tipls

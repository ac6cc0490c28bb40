/// The recursive, demand-driven solver, under the names of Helmut Seidl's lecture on program
/// optimisation. It is the local generic solver RLDE of Hofmann, Karbyshev and Seidl, "On the
/// Verification of Local Generic Solvers": RLD, with the rule that an evaluation is aborted once a
/// value that it has read is outdated. Without that rule the solution need not be the least one.
///
/// It differs from RLDE in three ways. The Agenda chooses the order in which unstable unknowns are
/// solved again. The Agenda also bounds the depth of the recursion. And a right-hand side may add
/// to another unknown as a side effect, by calling update().

#pragma once

#include "analysis/base/cancellation.hpp"
#include "analysis/solver/agenda.hpp"
#include "analysis/solver/influences.hpp"

namespace tipls {

template <EquationSystem System>
class RecursiveSolver {
public:
    using Unknown = typename System::Unknown;
    using Value = typename System::Value;

private:
    UnknownTable<Unknown, Value> values_;  ///< The lecture's D, which starts at the bottom.
    Influences<Unknown> infl_;             ///< The lecture's I: for each y, the readers of y.
    Agenda<Unknown> agenda_;               ///< The lecture's set Stable and worklist W.

    /// Evaluates the right-hand side of `first`, and then of each unknown that this destabilises.
    void solve(const Unknown& first) {
        typename Agenda<Unknown>::Call call(agenda_, first);
        while (const std::optional<Unknown> x = call.next_unstable()) {
            check_cancelled();
            const Value t = system_.evaluate(*x, [&](const Unknown& y) { return eval(*x, y); });
            if (agenda_.stabilize_unless_aborted(*x)) update(*x, t);
        }
    }

    /// What the right-hand side of x gets when it reads y.
    Value eval(const Unknown& x, const Unknown& y) {
        if (agenda_.is_unstable(y) && !agenda_.is_aborted(x)) solve(y);
        infl_.add(y, x);
        return values_[y];
    }

public:
    /// Joins t into the value of x. If the value grows, the readers of x are destabilised.
    void update(const Unknown& x, const Value& t) {
        Value value = merged(system_, x, values_[x], t);
        if (value == values_[x]) return;
        values_[x] = std::move(value);
        infl_.take(x, [&](const Unknown& reader) { agenda_.destabilize(reader); });
    }

    explicit RecursiveSolver(System& system) : system_(system) {}

    /// The value of x in the least solution. After an exception, it can be asked for again.
    Value value_of(const Unknown& x) {
        if (!agenda_.is_settled(x)) {
            solve(x);
            infl_.clear();  // No value can grow any more.
        }
        return values_[x];
    }

    /// Marks x to be evaluated again when it is next needed, starting from its current value.
    void reopen(const Unknown& x) { agenda_.reopen(x); }

    std::size_t evaluations() const { return agenda_.evaluations(); }

private:
    System& system_;
};

}  // namespace tipls

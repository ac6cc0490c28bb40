#pragma once

#include <deque>

#include <concepts>
#include <cstddef>
#include <utility>
#include <vector>

#include "analysis/base/cancellation.hpp"
#include "analysis/solver/equation_system.hpp"

namespace tipls {

/// A system that can list its unknowns, and what each right-hand side may read.
template <class System>
concept FiniteSystem = EquationSystem<System> &&
    requires(const System& system, typename System::Unknown x) {
    { system.unknowns() } -> std::convertible_to<std::vector<typename System::Unknown>>;
    { system.inputs_of(x) } -> std::convertible_to<std::vector<typename System::Unknown>>;
};

/// A system that wants to be told of each round and each state of the worklist, for a trace.
template <class System>
concept HasTrace = requires(System& system, const std::deque<typename System::Unknown>& worklist) {
    system.on_round();
    system.on_worklist(worklist);
};

/// The base of the solvers that solve for all unknowns as soon as one is asked for.
/// Their interface is that of the RecursiveSolver.
template <FiniteSystem System>
class GlobalSolver {
public:
    using Unknown = typename System::Unknown;
    using Value = typename System::Value;

    explicit GlobalSolver(System& system) : system_(system), unknowns_(system.unknowns()) {}
    virtual ~GlobalSolver() = default;

    Value value_of(const Unknown& x) {
        if (!is_solved_) iterate();
        is_solved_ = true;
        return values_[x];
    }

    /// Makes the next value_of() solve the system again, starting from the current values.
    void reopen(const Unknown& /*x*/) { is_solved_ = false; }

    std::size_t evaluations() const { return evaluations_; }

protected:
    using Values = UnknownTable<Unknown, Value>;

    virtual void iterate() = 0;

    Value evaluate(const Unknown& x, Values& from) {
        check_cancelled();
        ++evaluations_;
        return system_.evaluate(x, [&](const Unknown& y) -> Value { return from[y]; });
    }

    /// Returns true if the value of x changed.
    bool update(const Unknown& x, const Value& computed) {
        Value value = merged(system_, x, values_[x], computed);
        if (value == values_[x]) return false;
        values_[x] = std::move(value);
        return true;
    }

    /// For each unknown, the unknowns that may read it, in the system's order.
    UnknownTable<Unknown, std::vector<Unknown>> find_readers() const {
        UnknownTable<Unknown, std::vector<Unknown>> readers;
        for (const Unknown& x : unknowns_) {
            for (const Unknown& y : system_.inputs_of(x)) readers[y].push_back(x);
        }
        return readers;
    }

    void end_round() {
        if constexpr (HasTrace<System>) system_.on_round();
    }

    System& system_;
    const std::vector<Unknown> unknowns_;
    Values values_;

private:
    bool is_solved_ = false;
    std::size_t evaluations_ = 0;
};

}  // namespace tipls

#pragma once

#include "analysis/solver/global_solver.hpp"

namespace tipls {

/// Evaluates all unknowns in turn, each with the newest values, until a round changes nothing.
template <FiniteSystem System>
class RoundRobinSolver : public GlobalSolver<System> {
public:
    explicit RoundRobinSolver(System& system) : GlobalSolver<System>(system) {}

private:
    void iterate() override {
        for (bool changed = true; changed; this->end_round()) {
            changed = false;
            for (const auto& x : this->unknowns_) {
                changed |= this->update(x, this->evaluate(x, this->values_));
            }
        }
    }
};

}  // namespace tipls

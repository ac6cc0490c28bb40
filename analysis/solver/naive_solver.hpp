#pragma once

#include "analysis/solver/global_solver.hpp"

namespace tipls {

/// Computes ⊥, F(⊥), F(F(⊥)) and so on. Each round reads only the values of the round before.
template <FiniteSystem System>
class NaiveSolver : public GlobalSolver<System> {
public:
    explicit NaiveSolver(System& system) : GlobalSolver<System>(system) {}

private:
    void iterate() override {
        for (bool changed = true; changed; this->end_round()) {
            changed = false;
            auto previous = this->values_;
            for (const auto& x : this->unknowns_) {
                changed |= this->update(x, this->evaluate(x, previous));
            }
        }
    }
};

}  // namespace tipls

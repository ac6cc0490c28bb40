#pragma once

#include <concepts>
#include <utility>
#include <vector>

#include "analysis/solver/global_solver.hpp"

namespace tipls {

/// A system whose right-hand sides distribute over the join: f(a ⊔ b) = f(a) ⊔ f(b).
/// `difference(a, b)` is the least value whose join with b covers a.
template <class System>
concept DistributiveSystem = FiniteSystem<System> &&
    requires(const System& system, const typename System::Value& value) {
    { system.difference(value, value) } -> std::same_as<typename System::Value>;
};

/// Goes through the naive solver's rounds, but applies each right-hand side only to what was new
/// in the round before, and skips it if nothing was: Δ' = F(Δ) \ X.
template <DistributiveSystem System>
class SemiNaiveSolver : public GlobalSolver<System> {
public:
    using Unknown = typename System::Unknown;
    using Value = typename System::Value;

    explicit SemiNaiveSolver(System& system) : GlobalSolver<System>(system) {}

private:
    struct Turn {
        bool is_due = true;
    };

    void iterate() override {
        auto readers = this->find_readers();
        auto deltas = this->values_;
        UnknownTable<Unknown, Turn> turns;
        for (bool is_any_due = true; is_any_due; this->end_round()) {
            std::vector<std::pair<Unknown, Value>> changes;
            for (const Unknown& x : this->unknowns_) {
                if (!std::exchange(turns[x].is_due, false)) continue;
                const Value computed = this->evaluate(x, deltas);
                Value delta = this->system_.difference(computed, this->values_[x]);
                if (this->update(x, delta)) changes.emplace_back(x, std::move(delta));
            }
            deltas = {};
            is_any_due = false;
            for (auto& [x, delta] : changes) {
                deltas[x] = std::move(delta);
                for (const Unknown& reader : readers[x]) is_any_due = turns[reader].is_due = true;
            }
        }
    }
};

}  // namespace tipls

#pragma once

#include <deque>
#include <utility>

#include "analysis/solver/global_solver.hpp"

namespace tipls {

/// Starts with all unknowns on a list, and evaluates the first. When its value changes, those of
/// its readers that are not on the list go to the front.
template <FiniteSystem System>
class WorklistSolver : public GlobalSolver<System> {
public:
    using Unknown = typename System::Unknown;

    explicit WorklistSolver(System& system) : GlobalSolver<System>(system) {}

private:
    struct Place {
        bool is_listed = true;
    };

    void iterate() override {
        auto readers = this->find_readers();
        std::deque<Unknown> worklist(this->unknowns_.begin(), this->unknowns_.end());
        UnknownTable<Unknown, Place> places;
        for (show(worklist); !worklist.empty(); show(worklist)) {
            const Unknown x = worklist.front();
            worklist.pop_front();
            places[x].is_listed = false;
            if (!this->update(x, this->evaluate(x, this->values_))) continue;
            for (auto reader = readers[x].rbegin(); reader != readers[x].rend(); ++reader) {
                if (!std::exchange(places[*reader].is_listed, true)) worklist.push_front(*reader);
            }
        }
    }

    void show(const std::deque<Unknown>& worklist) {
        if constexpr (HasTrace<System>) this->system_.on_worklist(worklist);
    }
};

}  // namespace tipls

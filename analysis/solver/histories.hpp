#pragma once

#include <algorithm>
#include <cstdint>
#include <iterator>
#include <limits>
#include <span>
#include <utility>
#include <vector>

#include "analysis/base/growth.hpp"
#include "analysis/solver/equation_system.hpp"

namespace tipls {

/// Counts the rounds of a round-robin iteration, from 0.
using Round = std::uint32_t;
constexpr Round never = std::numeric_limits<Round>::max();

/// The value that each unknown has in each round. Only the changes are stored, and most unknowns
/// have one value from round 0 on.
template <Identifier Unknown, Lattice Value>
class Histories {
public:
    /// Makes room for the unknowns below `limit`. New ones are at the bottom.
    void resize(std::size_t limit) { grow(last_, limit); }
    void forget(Unknown x) {
        last_[x] = {};
        if (x < changes_.size()) changes_[x] = Changes();
    }

    /// Whether no unknown has ever had a second value.
    bool are_constant() const { return changes_.empty(); }
    const Value& last(Unknown x) const { return last_[x]; }
    const Value& at(Unknown x, Round round) const {
        const std::span<const Change> all = changes_of(x);
        return all.empty() ? last_[x] : std::prev(first_after(all, round))->value;
    }
    /// The first round after this one in which x has another value, or `never`.
    Round next_change(Unknown x, Round round) const {
        const std::span<const Change> all = changes_of(x);
        const auto next = first_after(all, round);
        return next == all.end() ? never : next->round;
    }

    /// Sets the value of x from this round up to its next change.
    void set(Unknown x, Round round, Value value) {
        if (round == 0 && changes_of(x).empty()) {
            last_[x] = std::move(value);
            return;
        }
        grow(changes_, last_.size());
        Changes& all = changes_[x];
        if (all.empty()) all.push_back({0, last_[x]});
        std::erase_if(all, [&](const Change& old) { return old.round == round; });
        all.insert(first_after(all, round), {round, std::move(value)});
        const auto repeats = [](const Change& a, const Change& b) { return a.value == b.value; };
        all.erase(std::unique(all.begin(), all.end(), repeats), all.end());
        last_[x] = all.back().value;
        if (all.size() == 1) all = Changes();
    }

private:
    struct Change {
        Round round;
        Value value;
    };
    using Changes = std::vector<Change>;

    std::span<const Change> changes_of(Unknown x) const {
        return x < changes_.size() ? changes_[x] : std::span<const Change>();
    }
    static auto first_after(const auto& changes, Round round) {
        return std::ranges::upper_bound(changes.begin(), changes.end(), round, {}, &Change::round);
    }

    std::vector<Value> last_;
    /// Empty for an unknown with one value. Otherwise the list begins with round 0.
    std::vector<Changes> changes_;
};

}  // namespace tipls

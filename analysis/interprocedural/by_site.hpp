#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "analysis/interprocedural/constraints.hpp"

namespace tipls {

/// An answer for some of the sites of one function. Equal accesses and calls share one site.
template <class Answer>
class BySite {
public:
    /// The sites must come in ascending order.
    Answer& add(ConstraintId site, Answer answer = {}) {
        return entries_.emplace_back(site, std::move(answer)).second;
    }
    void reserve(std::size_t count) { entries_.reserve(count); }

    const Answer* find(ConstraintId site) const {
        const auto found = std::ranges::lower_bound(entries_, site, {}, &Entry::first);
        return found != entries_.end() && found->first == site ? &found->second : nullptr;
    }
    const Answer& operator[](ConstraintId site) const { return *find(site); }

    /// Whether the sites that both have, and so all statements that stayed, have equal answers.
    bool agrees_with(const BySite& other) const {
        return std::ranges::all_of(entries_, [&](const Entry& entry) {
            const Answer* answer = other.find(entry.first);
            return answer == nullptr || *answer == entry.second;
        });
    }
    bool operator==(const BySite&) const = default;

private:
    using Entry = std::pair<ConstraintId, Answer>;

    std::vector<Entry> entries_;
};

}  // namespace tipls

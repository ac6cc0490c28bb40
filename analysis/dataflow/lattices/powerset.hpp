#pragma once

#include <optional>

#include "analysis/base/id_set.hpp"
#include "analysis/solver/lattice.hpp"

namespace tipls {

/// The powerset lattice of a "may" analysis, whose facts hold on some path. The bottom is the empty
/// set, and join is union.
template <Identifier Id>
struct MaySet : IdSet<Id> {
    using Element = Id;

    MaySet() = default;
    MaySet(IdSet<Id> ids) : IdSet<Id>(std::move(ids)) {}

    const IdSet<Id>& ids() const { return *this; }

    bool operator==(const MaySet&) const = default;
    friend MaySet join(const MaySet& a, const MaySet& b) { return a | b; }
};

/// The reversed powerset lattice of a "must" analysis, whose facts hold on every path. Join is
/// intersection. The bottom means "there is no path", where every fact holds. It stays the bottom
/// when facts are added or removed, so no analysis has to build the set of all facts.
template <Identifier Id>
class MustSet {
public:
    using Element = Id;

    MustSet() = default;
    MustSet(IdSet<Id> ids) : ids_(std::move(ids)) {}
    static MustSet top() { return IdSet<Id>{}; }

    bool has_path() const { return ids_.has_value(); }
    /// Empty where there is no path, since nothing should be concluded there.
    IdSet<Id> ids() const { return ids_.value_or(IdSet<Id>{}); }
    bool contains(Id id) const { return ids_ && ids_->contains(id); }

    friend MustSet operator|(MustSet set, const IdSet<Id>& added) {
        if (set.ids_) *set.ids_ |= added;
        return set;
    }
    friend MustSet operator-(MustSet set, const IdSet<Id>& removed) {
        if (set.ids_) *set.ids_ -= removed;
        return set;
    }

    bool operator==(const MustSet&) const = default;
    friend MustSet join(const MustSet& a, const MustSet& b) {
        if (!a.ids_ || !b.ids_) return a.ids_ ? a : b;
        return *a.ids_ & *b.ids_;
    }

private:
    std::optional<IdSet<Id>> ids_;
};

template <class L>
concept MustLattice = std::same_as<L, MustSet<typename L::Element>>;
template <class L>
concept PowersetLattice = MustLattice<L> || std::same_as<L, MaySet<typename L::Element>>;

}  // namespace tipls

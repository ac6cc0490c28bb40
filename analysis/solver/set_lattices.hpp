#pragma once

#include <optional>
#include <utility>

#include "analysis/solver/id_set.hpp"
#include "analysis/solver/lattice.hpp"

namespace tipls {

/// What holds on some path: the bottom is the empty set, and join is union.
struct MaySet : IdSet {
    MaySet() = default;
    MaySet(IdSet ids) : IdSet(std::move(ids)) {}

    bool operator==(const MaySet&) const = default;
    friend MaySet join(const MaySet& a, const MaySet& b) { return a | b; }
};

/// What holds on every path: join is intersection. The bottom stands for "there is no path", where
/// everything holds. Adding to it or removing from it leaves it the bottom, so no analysis has to
/// spell out the set of everything.
class MustSet {
public:
    MustSet() = default;
    MustSet(IdSet ids) : ids_(std::move(ids)) {}

    static MustSet top() { return IdSet{}; }

    bool has_path() const { return ids_.has_value(); }
    /// Empty where there is no path, since nothing should be concluded there.
    IdSet ids() const { return ids_.value_or(IdSet{}); }
    bool contains(IdSet::Id id) const { return ids_ && ids_->contains(id); }

    MustSet& operator|=(const IdSet& added) {
        if (ids_) *ids_ |= added;
        return *this;
    }
    MustSet& operator-=(const IdSet& removed) {
        if (ids_) *ids_ -= removed;
        return *this;
    }

    bool operator==(const MustSet&) const = default;
    friend MustSet join(const MustSet& a, const MustSet& b) {
        if (!a.ids_ || !b.ids_) return a.ids_ ? a : b;
        return *a.ids_ & *b.ids_;
    }

private:
    std::optional<IdSet> ids_;
};

static_assert(Lattice<MaySet> && Lattice<MustSet>);

}  // namespace tipls

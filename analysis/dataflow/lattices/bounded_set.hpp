#pragma once

#include <utility>

#include "analysis/base/id_set.hpp"

namespace tipls {

/// A set that turns into the top once it has too many members. So each value changes only a few
/// times, which is what keeps the analyses of a whole program linear.
template <Identifier Id>
class BoundedSet {
public:
    static constexpr std::size_t max_size = 64;

    BoundedSet() = default;
    BoundedSet(IdSet<Id> ids) : is_top_(ids.has_more_than(max_size)) {
        if (!is_top_) ids_ = std::move(ids);
    }
    static BoundedSet top() {
        BoundedSet all;
        all.is_top_ = true;
        return all;
    }

    bool is_top() const { return is_top_; }
    bool empty() const { return !is_top_ && ids_.empty(); }
    bool may_contain(Id id) const { return is_top_ || ids_.contains(id); }
    /// Empty for the top.
    const IdSet<Id>& ids() const { return ids_; }

    bool operator==(const BoundedSet&) const = default;
    friend BoundedSet join(const BoundedSet& a, const BoundedSet& b) {
        if (a.is_top_ || b.empty()) return a;
        if (b.is_top_ || a.empty()) return b;
        IdSet<Id> both = a.ids_ | b.ids_;
        return both == a.ids_ ? a : BoundedSet(std::move(both));
    }
    friend BoundedSet meet(const BoundedSet& a, const BoundedSet& b) {
        if (a.is_top_ || b.is_top_) return a.is_top_ ? b : a;
        return a.ids_ & b.ids_;
    }

private:
    IdSet<Id> ids_;
    bool is_top_ = false;
};

}  // namespace tipls

#pragma once

#include <tsl/robin_map.h>

#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/compact.hpp"
#include "analysis/interprocedural/constraints.hpp"

namespace tipls {

/// The constraints of the whole program. Equal constraints of a function share one id, which counts
/// the statements that hold it. So an edit that keeps the pointer structure changes nothing here.
///
/// A constraint is *live* while it is held, and has no effect otherwise. It keeps its id forever.
class ConstraintTable {
public:
    // The constraints that belong to no function. The first three are objects too.
    static constexpr ConstraintId null = 0;
    static constexpr ConstraintId integer = 1;
    static constexpr ConstraintId flat_memory = 2;
    static constexpr ConstraintId nothing = 3;
    /// Stands for all the cells that are not tracked one by one.
    static constexpr ConstraintId outside = 4;

    ConstraintTable();
    ConstraintTable(const ConstraintTable&) = delete;
    ConstraintTable& operator=(const ConstraintTable&) = delete;

    const Constraint& operator[](ConstraintId id) const { return entries_[id].constraint; }
    ConstraintId size() const { return entries_.size(); }
    bool is_live(ConstraintId id) const { return entries_[id].holds > 0; }

    /// Always gives a new id, as an object needs. A function becomes its own owner.
    ConstraintId add(Constraint constraint);
    /// The id that all equal constraints share.
    ConstraintId intern(const Constraint& constraint);
    ConstraintId intern_name(std::string_view text);
    ConstraintId intern_field(ConstraintId record, ConstraintId name);

    /// Adds a hold, or releases one if `change` is -1.
    void hold(ConstraintId id, int change = +1);
    /// Releases all constraints of a function that is gone.
    void release_all(ConstraintId function);
    /// The constraints that have become live, or stopped being so, since the last call.
    std::vector<ConstraintId> take_changed();
    /// Whether so many constraints have died that a new table would be worth its cost.
    bool is_wasteful() const;

    /// All constraints that the function has ever had.
    std::span<const ConstraintId> constraints_of(ConstraintId function) const;
    /// All fields that the record has ever had.
    std::span<const ConstraintId> fields_of(ConstraintId record) const;
    std::string_view text_of(ConstraintId name) const { return texts_[(*this)[name].number]; }

    static ConstraintId elements_of(ConstraintId array) { return array + 1; }
    static ConstraintId result_of(ConstraintId function) { return function + 1; }
    static ConstraintId parameter_of(ConstraintId function, std::uint32_t index) {
        return function + 2 + index;
    }
    /// Visits the value of each argument, in order.
    void for_each_argument(ConstraintId call, auto&& visit) const {
        for (ConstraintId list = (*this)[call].b; list != no_id; list = (*this)[list].b) {
            visit((*this)[list].a);
        }
    }

private:
    struct Entry {
        Constraint constraint;
        int holds : 30 = 0;
        bool was_live : 1 = false;  ///< As of the last take_changed().
        bool has_died : 1 = false;
    };

    // These two stand in for an id's constraint, so that the set need not hold a copy of it.
    struct Hash {
        const ConstraintTable* table;

        std::size_t operator()(const Constraint& constraint) const;
        std::size_t operator()(ConstraintId id) const { return (*this)((*table)[id]); }
    };
    struct Equal {
        using is_transparent = void;

        const ConstraintTable* table;

        bool operator()(ConstraintId a, ConstraintId b) const { return a == b; }
        bool operator()(ConstraintId a, const Constraint& b) const { return (*table)[a] == b; }
    };

    std::vector<Entry> entries_;
    IdIndex<ConstraintId, Hash, Equal> shared_;
    /// The constraints of each function, and the fields of each record.
    tsl::robin_map<ConstraintId, std::vector<ConstraintId>> members_;
    std::map<std::string, ConstraintId, std::less<>> names_;
    std::vector<std::string_view> texts_;
    std::vector<ConstraintId> touched_;
    std::size_t dead_ = 0;
};

}  // namespace tipls

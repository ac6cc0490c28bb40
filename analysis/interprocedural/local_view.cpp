#include "analysis/interprocedural/local_view.hpp"

#include <algorithm>

namespace tipls {
namespace {

/// Turns the cells of the whole program into those of one function.
class CellNumbering {
public:
    CellNumbering(const Function& function, FunctionIndex index, const Lowering& lowering,
                  Summaries& summaries)
        : summaries_(summaries),
          constraints_(summaries.points_to().constraints()),
          index_(index),
          outliving_(summaries.outliving(index)),
          next_number_(function.scope().first_spare_id()),
          all_(function.scope().address_taken() | VariableSet{heap}) {
        function.scope().address_taken().for_each([&](VariableId variable) {
            const ConstraintId cell = constraints_.first_of(index) + lowering.variables[variable];
            if (!summaries.points_to().is_tracked(cell)) untracked_.insert(variable);
            if (outliving_.may_contain(cell)) outliving_numbers_.insert(variable);
        });
    }

    VariableSet local(const ConstraintSet& cells) {
        VariableSet numbers;
        cells.for_each([&](ConstraintId cell) { numbers |= local(cell); });
        return numbers;
    }

    const VariableSet& all() const { return all_; }
    VariableSet outliving() const { return outliving_numbers_ | untracked_; }

private:
    VariableSet local(ConstraintId cell) {
        if (cell == LinkedConstraints::outside) return untracked_;
        if (cell == LinkedConstraints::flat_memory) return {heap};
        const bool is_own = constraints_[cell].kind == Constraint::Kind::variable &&
                            constraints_.owner_of(cell) == index_;
        if (!is_own) return {number_of(cell)};
        // Once its address gets out, the cell also stands for that variable in other calls.
        const VariableId variable = constraints_[cell].variable;
        return outliving_.may_contain(cell) ? VariableSet{variable, number_of(cell)}
                                            : VariableSet{variable};
    }

    VariableId number_of(ConstraintId cell) {
        const VariableId number{next_number_};
        const auto [entry, is_new] = numbers_.try_emplace(cell, number);
        if (!is_new) return entry->second;
        all_.insert(number);
        if (outliving_.may_contain(cell) && summaries_.is_ever_read(cell)) {
            outliving_numbers_.insert(number);
        }
        ++next_number_;
        return number;
    }

    const Summaries& summaries_;
    const LinkedConstraints& constraints_;
    FunctionIndex index_;
    CellSet outliving_;
    tsl::robin_map<ConstraintId, VariableId> numbers_;
    std::uint32_t next_number_;
    VariableSet all_;
    VariableSet untracked_{heap};
    VariableSet outliving_numbers_;
};

MustFacts must_facts_of(const PointsTo& points_to, ConstraintId value) {
    const LinkedConstraints& constraints = points_to.constraints();
    const PointsToSet targets = points_to[value];
    MustFacts facts{.is_null = targets.ids() == ConstraintSet{LinkedConstraints::null}};
    std::uint32_t longest = targets.ids().empty() ? no_id : 0U;
    targets.ids().for_each([&](ConstraintId target) {
        const bool is_array = constraints[target].kind == Constraint::Kind::array;
        longest = std::max<std::uint32_t>(longest, is_array ? constraints[target].number : no_id);
    });
    if (longest != no_id) facts.longest_length = longest;
    return facts;
}

/// Whether the constraint reads a field that none of its records starts with, and that nothing
/// writes. A caller's test may keep the caller's records away, unless `is_unconditional`.
bool reads_missing_field(const PointsTo& points_to, ConstraintId constraint,
                         bool is_unconditional) {
    const LinkedConstraints& constraints = points_to.constraints();
    if (constraints[constraint].kind != Constraint::Kind::fields) return false;
    const PointsToSet fields = points_to[constraint];
    bool is_missing = !fields.ids().empty();
    fields.ids().for_each([&](ConstraintId field) {
        is_missing = is_missing && constraints.is_added_field(field) && points_to[field].empty() &&
                     (is_unconditional || constraints.owner_of(constraints[field].a) ==
                                              constraints.owner_of(constraint));
    });
    return is_missing;
}

}  // namespace

LocalView LocalView::of(const Function& function, FunctionIndex index, const Lowering& lowering,
                        Summaries& summaries) {
    const PointsTo& points_to = summaries.points_to();
    const ConstraintId first = points_to.constraints().first_of(index);
    CellNumbering numbering(function, index, lowering, summaries);
    LocalView view;
    view.sites.reserve(lowering.sites.size());
    // The sets that stand for every cell, which are known only at the end.
    std::vector<VariableSet*> everything;
    const auto translate = [&](const CellSet& cells, VariableSet& numbers) {
        if (cells.is_top()) everything.push_back(&numbers);
        numbers |= numbering.local(cells.ids());
    };

    for (const Lowering::Site& site : lowering.sites) {
        check_cancelled();
        const ConstraintId constraint = first + site.constraint;
        auto& [effects, must_facts] = view.sites.emplace_back();
        if (points_to.constraints()[constraint].kind == Constraint::Kind::call) {
            const Summary summary = summaries.of_call(constraint);
            translate(summary.reads, effects.reads);
            translate(summary.writes, effects.writes);
            effects.has_io = summary.risks.has_io;
            effects.may_trap = summary.risks.may_trap;
            effects.may_diverge = summary.risks.may_diverge;
            must_facts = must_facts_of(points_to, constraint);
            continue;
        }
        translate(summaries.cells_at(constraint), effects.reads);
        // A store that always traps is wrong rather than dead.
        if (effects.reads.empty()) effects.reads.insert(heap);
        if (site.holders != no_id)
            translate(summaries.cells_at(first + site.holders), effects.reads);
        effects.may_trap = points_to.may_trap(constraint);
        // The sets know nothing of the tests that may guard an access, here or in a caller.
        const Constraint& access = points_to.constraints()[constraint];
        if (access.is_unconditional && access.a != no_id &&
            summaries.call_graph().is_unconditional(index)) {
            must_facts = must_facts_of(points_to, access.a);
        }
        must_facts.lacks_field = reads_missing_field(
            points_to, constraint, summaries.call_graph().is_unconditional(index));
    }
    view.all_cells = numbering.all();
    view.outliving_cells = numbering.outliving();
    for (VariableSet* numbers : everything) *numbers = view.all_cells;
    return view;
}

}  // namespace tipls

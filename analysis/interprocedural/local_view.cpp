#include "analysis/interprocedural/local_view.hpp"

#include <algorithm>

namespace tipls {
namespace {

/// Turns the cells of the whole program into those of one function.
class CellNumbering {
public:
    CellNumbering(ConstraintId function, const LoweredProgram& program, const PointsTo& points_to,
                  Reachability::Region outliving)
        : points_to_(points_to),
          function_(function),
          outliving_(std::move(outliving)),
          first_number_(program.outline_of(function).first_spare_id),
          all_(program.outline_of(function).address_taken) {
        all_.for_each([&](VariableId variable) {
            const ConstraintId cell = program.lowering_of(function).cell_of(variable);
            if (!points_to.is_tracked(cell)) untracked_.insert(variable);
            if (outliving_.may_contain(cell)) outliving_numbers_.insert(variable);
        });
        all_.insert(heap);
    }

    /// Numbers the cells that need it. Those in `numbered` keep their places, and the others take
    /// the places of cells that have dropped out. Returns the new list.
    std::vector<ConstraintId> number(const ConstraintSet& cells,
                                     std::vector<ConstraintId> numbered) {
        for (ConstraintId& cell : numbered) {
            if (cell != no_id && !(cells.contains(cell) && needs_number(cell))) cell = no_id;
        }
        for (std::uint32_t place = 0; place < numbered.size(); ++place) {
            if (numbered[place] != no_id) give_number(numbered[place], place);
        }
        std::uint32_t place = 0;
        cells.for_each([&](ConstraintId cell) {
            if (!needs_number(cell) || numbers_.contains(cell)) return;
            while (place < numbered.size() && numbered[place] != no_id) ++place;
            if (place == numbered.size()) numbered.emplace_back();
            numbered[place] = cell;
            give_number(cell, place);
        });
        return numbered;
    }

    VariableSet local(const CellSet& cells) const {
        if (cells.is_top()) return all_;
        VariableSet numbers;
        cells.ids().for_each([&](ConstraintId cell) {
            if (cell == ConstraintTable::outside) numbers |= untracked_;
            if (cell == ConstraintTable::flat_memory) numbers.insert(heap);
            if (is_own_variable(cell))
                numbers.insert(VariableId{points_to_.constraints()[cell].number});
            if (const auto found = numbers_.find(cell); found != numbers_.end())
                numbers.insert(found->second);
        });
        return numbers;
    }

    const VariableSet& all() const { return all_; }
    VariableSet outliving() const { return outliving_numbers_ | untracked_; }

private:
    bool is_own_variable(ConstraintId cell) const {
        const Constraint& constraint = points_to_.constraints()[cell];
        return constraint.kind == Constraint::Kind::variable && constraint.owner == function_;
    }

    /// Once a variable's address gets out, its cell also stands for that variable in other calls.
    bool needs_number(ConstraintId cell) const {
        if (cell == ConstraintTable::outside || cell == ConstraintTable::flat_memory) return false;
        return !is_own_variable(cell) || outliving_.may_contain(cell);
    }

    void give_number(ConstraintId cell, std::uint32_t place) {
        const VariableId number{first_number_ + place};
        numbers_.emplace(cell, number);
        all_.insert(number);
        if (outliving_.may_contain(cell) && points_to_.is_ever_read(cell))
            outliving_numbers_.insert(number);
    }

    const PointsTo& points_to_;
    ConstraintId function_;
    Reachability::Region outliving_;
    std::uint32_t first_number_;
    tsl::robin_map<ConstraintId, VariableId> numbers_;
    VariableSet all_;
    VariableSet untracked_{heap};
    VariableSet outliving_numbers_;
};

MustFacts must_facts_of(const PointsTo& points_to, ConstraintId value) {
    const ConstraintTable& constraints = points_to.constraints();
    const PointsToSet& targets = points_to[value];
    MustFacts facts{.is_null = targets.ids() == ConstraintSet{ConstraintTable::null}};
    std::uint32_t longest = targets.ids().empty() ? no_id : 0U;
    targets.ids().for_each([&](ConstraintId target) {
        const bool is_array = constraints[target].kind == Constraint::Kind::array;
        longest = std::max<std::uint32_t>(longest, is_array ? constraints[target].number : no_id);
    });
    if (longest != no_id) facts.longest_length = longest;
    return facts;
}

/// Whether the site reads a field that none of its records starts with, and that nothing writes.
/// A caller's test may keep the caller's records away, unless the function is unconditional.
bool reads_missing_field(const PointsTo& points_to, ConstraintId site) {
    const ConstraintTable& constraints = points_to.constraints();
    if (constraints[site].kind != Constraint::Kind::fields) return false;
    const ConstraintId function = constraints[site].owner;
    bool is_missing = !points_to[site].ids().empty();
    points_to[site].ids().for_each([&](ConstraintId field) {
        is_missing =
            is_missing && !points_to.has(field, Mark::declared) && points_to[field].empty() &&
            (constraints[field].owner == function || points_to.has(function, Mark::unconditional));
    });
    return is_missing;
}

/// A site in terms of the whole program's cells.
struct SiteCells {
    ConstraintId site;
    Summary summary;  ///< For a load or a store, `reads` are its cells.
    CellSet holders;
};

SiteCells cells_of_site(ConstraintId site, const PointsTo& points_to, Reachability& reachability,
                        Summaries& summaries) {
    const Constraint& access = points_to.constraints()[site];
    if (access.kind == Constraint::Kind::call) return {site, summaries.of_call(site)};
    Summary summary{.reads = reachability.cells_at(site),
                    .risks = {.may_trap = points_to.may_trap(site)}};
    CellSet holders = access.b != no_id ? reachability.cells_at(access.b) : CellSet{};
    return {site, std::move(summary), std::move(holders)};
}

LocalView::Site local_site(const SiteCells& cells, const CellNumbering& numbering,
                           const PointsTo& points_to) {
    const auto& [site, summary, holders] = cells;
    LocalView::Site local{{.reads = numbering.local(summary.reads),
                           .writes = numbering.local(summary.writes),
                           .has_io = summary.risks.has_io,
                           .may_trap = summary.risks.may_trap,
                           .may_diverge = summary.risks.may_diverge}};
    const Constraint& access = points_to.constraints()[site];
    if (access.kind == Constraint::Kind::call) {
        local.must_facts = must_facts_of(points_to, site);
        return local;
    }
    // A store that always traps is wrong rather than dead.
    if (local.effects.reads.empty()) local.effects.reads.insert(heap);
    local.effects.reads |= numbering.local(holders);
    // The sets know nothing of the tests that may guard an access, here or in a caller.
    if (access.a != no_id && points_to.is_unconditional(site))
        local.must_facts = must_facts_of(points_to, access.a);
    local.must_facts.lacks_field = reads_missing_field(points_to, site);
    return local;
}

}  // namespace

LocalView LocalView::of(ConstraintId function, const LocalView& old, const LoweredProgram& program,
                        const PointsTo& points_to, Reachability& reachability,
                        Summaries& summaries) {
    std::vector<SiteCells> sites;
    ConstraintSet touched;
    for (const ConstraintId site : points_to.sites_in(function)) {
        check_cancelled();
        const SiteCells& cells =
            sites.emplace_back(cells_of_site(site, points_to, reachability, summaries));
        touched |= cells.summary.reads.ids() | cells.summary.writes.ids() | cells.holders.ids();
    }

    CellNumbering numbering(function, program, points_to, reachability.outliving(function));
    LocalView view{.numbered = numbering.number(touched, old.numbered)};
    view.all_cells = numbering.all();
    view.outliving_cells = numbering.outliving();
    view.sites.reserve(sites.size());
    for (const SiteCells& cells : sites) {
        check_cancelled();
        view.sites.add(cells.site, local_site(cells, numbering, points_to));
    }
    return view;
}

}  // namespace tipls

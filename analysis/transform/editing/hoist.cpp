#include "analysis/transform/editing/hoist.hpp"

#include <algorithm>

#include "analysis/dataflow/analyses/very_busy_expressions.hpp"
#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/editing/naming.hpp"

namespace tipls {
namespace {

/// How many statements a search looks at. It keeps a keystroke cheap in a huge function.
constexpr int hoist_search_steps = 1000;
/// Past this many, a search looks only for those that it needs. Each is kept as a link of the hint.
constexpr std::size_t enough_occurrences = 32;

/// Follows all paths from a point where one term would be evaluated early. It collects the
/// occurrences that could then use that value, and makes sure that every run would have reached one
/// of them, so that none does more work than before or traps where it did not.
class HoistSearch {
public:
    HoistSearch(const Flow& flow, const Expr& sample, const Statement& start, bool skips_test)
        : flow_(flow),
          term_(sample.id),
          reads_(flow.reads_of(term_)),
          term_may_trap_(effects_of(sample, flow.model()).may_trap),
          skipped_(skips_test ? head_of(start) : nullptr),
          searched_(start.range()) {
        Paths paths;
        for (const Statement* item = &start; item != nullptr && is_worth_following(paths);
             item = is_list(*item->parent) ? item->next : nullptr) {
            searched_ = hull(searched_, item->range());
            if (item->kind != StatementKind::function) follow(*item, paths);
        }
        is_unsafe_ |= paths.owe_it;
    }

    bool is_safe() const { return !is_unsafe_; }
    bool overtakes_output() const { return overtakes_output_; }
    const std::vector<ExprRef>& occurrences() const { return occurrences_; }
    Range searched() const { return searched_; }

private:
    /// What holds for the paths that lead to a point.
    struct Paths {
        bool keep_value = true;  ///< On all of them, the early value is still the term's value.
        bool owe_it = true;      ///< Some have not yet reached an occurrence.
    };

    bool is_worth_following(const Paths& paths) const { return paths.keep_value && !is_unsafe_; }

    void follow(const Statement& statement, Paths& paths) {
        if (--steps_left_ < 0 || statement.kind == StatementKind::labelled)
            paths.keep_value = false;
        if (!paths.owe_it && occurrences_.size() >= enough_occurrences) paths.keep_value = false;
        if (!is_worth_following(paths)) {
            is_unsafe_ |= paths.owe_it;
        } else if (statement.is_leaf()) {
            if (&statement != skipped_) follow_leaf(statement, paths);
        } else if (statement.kind == StatementKind::branch) {
            follow_branch(statement, paths);
        } else if (is_loop(statement)) {
            follow_loop(statement, paths);
        } else {
            for (const StatementPtr& item : statement.children) {
                if (is_worth_following(paths)) follow(*item, paths);
            }
        }
    }

    void follow_leaf(const Statement& leaf, Paths& paths) {
        const Effects effects = effects_of(leaf, flow_.model(), [&](const Evaluation& step) {
            if (step.expr.id != term_ || step.effects_before.writes.intersects(reads_)) return;
            occurrences_.push_back({&leaf, &step.expr});
            if (step.is_unconditional && may_overtake(step.effects_before)) paths.owe_it = false;
        });
        overtakes_output_ |= paths.owe_it && effects.has_io;
        paths.keep_value = !effects.writes.intersects(reads_);
        const bool goes_elsewhere = leaf.kind == StatementKind::jump ||
                                    leaf.kind == StatementKind::error ||
                                    leaf.kind == StatementKind::return_value;
        is_unsafe_ |=
            paths.owe_it && (!paths.keep_value || goes_elsewhere || !may_overtake(effects));
    }

    void follow_branch(const Statement& branch, Paths& paths) {
        follow(branch.child(0), paths);
        Paths otherwise = paths;
        follow(branch.child(1), paths);
        if (branch.children.size() == 3) follow(branch.child(2), otherwise);
        paths = {paths.keep_value && otherwise.keep_value, paths.owe_it || otherwise.owe_it};
    }

    void follow_loop(const Statement& loop, Paths& paths) {
        const bool has_set_up =
            loop.kind == StatementKind::for_loop || loop.kind == StatementKind::for_each;
        const Statement* set_up = has_set_up ? head_of(loop) : nullptr;
        if (has_set_up) follow(*set_up, paths);
        paths.keep_value = paths.keep_value && !may_lose_value(loop, set_up);

        const Statement& test = loop.child(loop.kind == StatementKind::while_loop ? 0 : 1);
        if (loop.kind == StatementKind::do_loop) follow(body_of(loop), paths);
        follow(test, paths);
        // A loop may run for ever, and a trap must not take its place.
        is_unsafe_ |= paths.owe_it && term_may_trap_;
        if (loop.kind == StatementKind::do_loop) return;

        Paths round = paths;
        if (loop.kind == StatementKind::for_each) follow(loop.child(0), round);
        follow(body_of(loop), round);
        if (loop.kind == StatementKind::for_loop) follow(loop.child(2), round);
    }

    /// Whether the value can change in there, or control can arrive there without it.
    bool may_lose_value(const Statement& statement, const Statement* except) {
        if (&statement == except) return false;
        if (--steps_left_ < 0 || statement.kind == StatementKind::labelled) return true;
        if (statement.is_leaf()) return flow_.effects(statement.node).writes.intersects(reads_);
        return std::ranges::any_of(statement.children, [&](const StatementPtr& child) {
            return may_lose_value(*child, except);
        });
    }

    bool may_overtake(const Effects& code) const {
        return term_may_trap_ ? code.is_unobservable() : !code.may_trap && !code.may_diverge;
    }

    const Flow& flow_;
    ExpressionId term_;
    VariableSet reads_;
    bool term_may_trap_;
    const Statement* skipped_;
    Range searched_;
    int steps_left_ = hoist_search_steps;
    bool is_unsafe_ = false;
    bool overtakes_output_ = false;
    std::vector<ExprRef> occurrences_;
};

/// Collects the first occurrence in the statement of each of `terms`, the outer before the inner.
void collect_samples(const Statement& statement, ExpressionSet& terms, int& steps_left,
                     std::vector<const Expr*>& samples) {
    for (const Expr& root : statement.exprs) {
        for_each_subexpression(root, [&](const Expr& expr) {
            if (expr.id == no_id || !terms.contains(expr.id) || --steps_left < 0) return;
            terms.erase(expr.id);
            samples.push_back(&expr);
        });
    }
    for (const StatementPtr& child : statement.children) {
        if (--steps_left < 0 || terms.empty()) return;
        collect_samples(*child, terms, steps_left, samples);
    }
}

bool has_declared_local(const Function& function, const VariableSet& variables) {
    return function.scope().needs_declarations() &&
           (variables - function.parameter_ids()).intersects(function.scope().variables());
}

/// Whether hoisting `outer` takes all of `inner` along.
bool takes_along(const Hoist& outer, const Hoist& inner) {
    return std::ranges::all_of(inner.occurrences, [&](const ExprRef& part) {
        const auto whole = std::ranges::partition_point(
            outer.occurrences,
            [&](const ExprRef& other) { return other.range().end <= part.range().begin; });
        return whole != outer.occurrences.end() && whole->range().contains(part.range());
    });
}

}  // namespace

Hoists find_hoists(Facts& facts, const Statement& statement) {
    const Flow& flow = facts.flow();
    const NodeId head = head_of(statement)->node;
    ExpressionSet busy = facts.of<RepeatedVeryBusyExpressions>().before(head).ids();
    if (busy.empty()) return {};
    std::vector<const Expr*> samples;
    int steps_left = hoist_search_steps;
    collect_samples(statement, busy, steps_left, samples);

    // WHILE has no variables for truth values.
    const bool can_save_test = statement.kind == StatementKind::branch &&
                               !flow.effects(head).is_unobservable() &&
                               !flow.effects(head).is_opaque &&
                               flow.function().tree().language() != Language::while_language;
    Hoists hoists;
    const auto try_hoist = [&](const Expr& sample, bool saves_test) {
        if (saves_test && flow.effects(head).writes.intersects(flow.reads_of(sample.id)))
            return false;
        const HoistSearch search(flow, sample, statement, saves_test);
        hoists.searched = hull(hoists.searched.value_or(search.searched()), search.searched());
        Hoist hoist{&statement, search.occurrences(), saves_test};
        if (!search.is_safe() || hoist.occurrences.size() < 2) return false;
        std::ranges::sort(hoist.occurrences, {}, &ExprRef::range);
        if (!statement.range().contains(hoist.occurrences.front().range())) return false;
        hoist.needs_written_operands =
            search.overtakes_output() &&
            has_declared_local(flow.function(), flow.reads_of(sample.id));
        const auto covers_it = [&](const Hoist& other) { return takes_along(other, hoist); };
        if (std::ranges::none_of(hoists.found, covers_it)) hoists.found.push_back(std::move(hoist));
        return true;
    };
    for (const Expr* sample : samples) {
        if (!try_hoist(*sample, false) && can_save_test) try_hoist(*sample, true);
    }
    return hoists;
}

void apply_hoist(Rewriter& rewriter, const Hoist& hoist) {
    const auto evaluate_early = [&](const Expr& expr, std::string_view wanted) {
        std::string name = rewriter.declarations().add_fresh(wanted);
        rewriter.insert_before(*hoist.before, rewriter.assignment(name, rewriter.text_of(expr)));
        return name;
    };
    if (hoist.saves_test) {
        const Statement& test = *head_of(*hoist.before);
        rewriter.replace(test, test.exprs[0], evaluate_early(test.exprs[0], "condition"));
    }
    const Expr& expr = *hoist.occurrences.front().expr;
    const std::string name = evaluate_early(expr, name_for(expr));
    for (const ExprRef& occurrence : hoist.occurrences) {
        rewriter.replace(occurrence, name);
    }
}

}  // namespace tipls

/// `uninitialized`: a read may come before any write.

#include <fmt/format.h>

#include <functional>
#include <map>
#include <utility>
#include <vector>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/dataflow/analyses/unwritten_outcomes.hpp"
#include "analysis/dataflow/analyses/unwritten_runs.hpp"
#include "analysis/dataflow/analyses/unwritten_variables.hpp"
#include "analysis/language/semantics/use.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls {
namespace {

/// Each suspect variable costs two further analyses of its function. Past this many statements and
/// expressions in all, the remaining ones are reported only where no write can reach the read.
constexpr std::size_t max_size_to_clear_suspects = 2'500'000;

/// Whether a guard of `&&`, `||` or `? :` can have an outcome, by some analysis besides intervals.
using CanGo = std::function<bool(const Expr& guard, bool outcome)>;

/// Finds the first place where a node may read each of some variables, given the values before it.
class FirstReads {
public:
    FirstReads(const Node& node, VariableSet variables, Intervals::Domain values, CanGo can_go = {})
        : node_(node),
          sought_(std::move(variables)),
          values_(std::move(values)),
          can_go_(std::move(can_go)) {}

    std::vector<const Expr*> find() {
        const Statement& leaf = *node_.leaf();
        for (std::size_t index = 0; index < leaf.exprs.size() && values_.is_reachable(); ++index) {
            // A call may write the variable before it is read, as in `f(&x) + x`.
            sought_ -= effects_of(leaf.exprs[index], node_.flow().model()).writes;
            search(leaf.exprs[index], is_update(leaf) ? Use::value : use_in(leaf, index));
        }
        return std::move(found_);
    }

private:
    void search(const Expr& expr, Use use) {
        const bool is_read = use == Use::value || use == Use::container;
        if (expr.kind == ExprKind::name && is_read && sought_.contains(expr.variable)) {
            sought_.erase(expr.variable);
            found_.push_back(&expr);
        }
        for (std::size_t index = 0; index < expr.operands.size(); ++index) {
            if (!is_skipped(expr, index)) search(expr.operands[index], use_in(expr, use, index));
        }
    }

    bool is_skipped(const Expr& expr, std::size_t index) const {
        if (!may_skip(expr, index)) return false;
        const auto conditional = ast::as<ast::Conditional>(expr);
        const Expr& guard = conditional ? conditional->condition() : ast::Binary(expr).left();
        const bool needs_false = conditional ? &expr.operands[index] == &conditional->if_false()
                                             : expr.op == Operator::or_else;
        if (can_go_ && !can_go_(guard, !needs_false)) return true;
        const Interval value = Intervals::value_of(guard, node_, values_);
        return value.refine(needs_false ? Operator::equal : Operator::not_equal, {0, 0}).empty();
    }

    const Node& node_;
    VariableSet sought_;
    Intervals::Domain values_;
    CanGo can_go_;
    std::vector<const Expr*> found_;
};

/// For each variable that some path reads unwritten, the nodes that read it.
using Suspects = std::map<std::string_view, std::vector<NodeId>>;

void report_early_reads(FirstReads reads, const Node& node, std::string_view verb,
                        Reporter& reporter) {
    for (const Expr* read : reads.find()) {
        reporter.report(
            {Code::uninitialized, node.leaf()->range_of(*read),
             fmt::format("{} {} read before anything is assigned to it", quote(read->text), verb)});
    }
}

/// Reports the reads that no path has written before, and returns the reads that only some have.
Suspects check_paths(Facts& facts, Reporter& reporter) {
    Suspects suspects;
    auto& on_some_path = facts.of<Unwritten<MaySet<VariableId>>>();
    if (on_some_path.analysis().locals.empty()) return suspects;
    for (const Statement* leaf : facts.function().leaves()) {
        const Node node = facts.flow().node(leaf->node);
        if (node.effects().is_opaque) continue;
        const VariableSet doubtful = on_some_path.before(node.id()) & node.reads();
        if (doubtful.empty()) continue;
        const VariableSet certain =
            doubtful & facts.of<Unwritten<MustSet<VariableId>>>().before(node.id()).ids();
        if (!certain.empty()) {
            report_early_reads({node, certain, facts.of<UnwrittenRuns>().before(node.id())}, node,
                               "is", reporter);
        }
        for (const Expr* read :
             FirstReads(node, doubtful - certain, Intervals::Domain::top()).find()) {
            suspects[read->text].push_back(node.id());
        }
    }
    return suspects;
}

/// Reports a suspect read, unless intervals or repeated tests show that no run takes such a path.
void check_runs(Facts& facts, const Suspects& suspects, Reporter& reporter) {
    std::size_t size = 0;
    for (const Statement* leaf : facts.function().leaves()) size += 1 + leaf->all_exprs.size();
    std::size_t spent = 0;
    for (const auto& [name, readers] : suspects) {
        if (std::exchange(spent, spent + size) > max_size_to_clear_suspects) return;
        const VariableId variable = *facts.function().scope().find(name);
        Solution<UnwrittenRuns> runs(facts.flow(), UnwrittenRuns{variable});
        Solution<UnwrittenOutcomes> outcomes(facts.flow(), {facts.get<ComparedPairs>(), variable});
        for (const NodeId reader : readers) {
            if (!runs.before(reader).is_reachable() || !outcomes.before(reader).is_reachable())
                continue;
            const Node node = facts.flow().node(reader);
            const auto can_go = [&](const Expr& guard, bool outcome) {
                return outcomes.analysis()
                    .given(guard, outcome, node, outcomes.before(reader))
                    .is_reachable();
            };
            report_early_reads({node, {variable}, runs.before(reader), can_go}, node, "may be",
                               reporter);
        }
    }
}

}  // namespace

void check_uninitialized(Facts& facts, Reporter& reporter) {
    if (!facts.function().scope().needs_declarations()) return;
    check_runs(facts, check_paths(facts, reporter), reporter);
}

}  // namespace tipls

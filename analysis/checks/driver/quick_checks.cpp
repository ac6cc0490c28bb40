#include "analysis/checks/driver/quick_checks.hpp"

#include <algorithm>

#include "analysis/dataflow/analyses/true_liveness.hpp"
#include "analysis/dataflow/analyses/very_busy_expressions.hpp"
#include "analysis/dataflow/framework/repair.hpp"

namespace tipls {
namespace {

/// A solution that went to the top depends on all of the function, so it cannot be repaired.
bool can_be_repaired(Facts& facts) {
    return facts.of<TrueLiveness>().is_exact() &&
           facts.of<RepeatedVeryBusyExpressions>().is_exact();
}

}  // namespace

void QuickChecks::update(const Program::Changed& changed) {
    for (const FunctionId id : changed.removed) {
        with_findings_.erase(id);
        functions_.erase(id);
    }
    for (Function* function : changed.functions) {
        std::unique_ptr<Checked>& checked = functions_[function->id()];
        Changes changes = function->take_changes();
        if (!checked || !can_be_repaired(checked->facts)) {
            checked = std::make_unique<Checked>(*function);
            changes.everything = true;
        }

        changes.removed.for_each([&](NodeId node) { checked->of_leaves.erase(node); });
        for (const NodeId node : solve(*checked, changes)) {
            if (const Statement* leaf = function->graph().leaf(node)) check_leaf(*checked, *leaf);
        }

        checked->of_function = Reporter(function->tree().text());
        for (const auto check : function_checks_) check(*function, checked->of_function);
        checks_run_ += function_checks_.size();
        checked->has_unreliable_cfg = function->has_unreliable_cfg();

        with_findings_.erase(function->id());
        if (!checked->of_function.is_empty() || !checked->of_leaves.empty()) {
            with_findings_.emplace(function->id(), checked.get());
        }
    }
}

TrackedFindings QuickChecks::findings(const Program& program) {
    TrackedFindings findings;
    for (const auto& [id, checked] : with_findings_) {
        const bool errors_only = checked->has_unreliable_cfg;
        const auto collect_from = [&](const Reporter& reporter) {
            for (const TrackedFinding& finding : reporter.findings()) {
                if (!errors_only || finding.is_error()) findings.push_back(&finding);
            }
        };
        collect_from(checked->of_function);
        for (const auto& [node, reporter] : checked->of_leaves) collect_from(reporter);
    }
    of_file_ = std::make_unique<Reporter>(program.text());
    for (const auto check : file_checks_) check(program, findings, *of_file_);
    for (const TrackedFinding& finding : of_file_->findings()) findings.push_back(&finding);
    return findings;
}

/// Brings the facts up to date, and returns the nodes to check again.
std::vector<NodeId> QuickChecks::solve(Checked& checked, const Changes& changes) {
    const Function& function = checked.facts.function();
    auto& live = checked.facts.of<TrueLiveness>();
    auto& busy = checked.facts.of<RepeatedVeryBusyExpressions>();
    const auto evaluations = [&] {
        return live.solver().evaluations() + busy.solver().evaluations();
    };
    const std::size_t earlier_evaluations = evaluations();

    std::vector<NodeId> nodes = changes.enclosing.elements();
    if (changes.everything) {
        live.solve_all();
        busy.solve_all();
        for (std::uint32_t node = 0; node < function.graph().limit(); ++node)
            nodes.push_back(NodeId{node});
    } else {
        const Cycles cycles(function);
        repair(live, changes, cycles, nodes);
        repair(busy, changes, cycles, nodes);
        for (const auto& [node, reporter] : checked.of_leaves) {
            if (changes.region && reporter.watches(changes.region->range())) nodes.push_back(node);
        }
        std::ranges::sort(nodes);
        nodes.erase(std::unique(nodes.begin(), nodes.end()), nodes.end());
    }
    evaluations_ += evaluations() - earlier_evaluations;
    return nodes;
}

void QuickChecks::check_leaf(Checked& checked, const Statement& leaf) {
    Reporter reporter(checked.facts.function().tree().text());
    for (const auto check : leaf_checks_) check(checked.facts, leaf, reporter);
    checks_run_ += leaf_checks_.size();
    if (reporter.is_empty()) {
        checked.of_leaves.erase(leaf.node);
    } else {
        checked.of_leaves.insert_or_assign(leaf.node, std::move(reporter));
    }
}

}  // namespace tipls

/// The part of Document that rewrites a whole file: fix-all and `optimize`.

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "analysis/checks/bad_directive.hpp"
#include "analysis/document_state.hpp"
#include "analysis/transform/editing/edit_history.hpp"
#include "analysis/transform/editing/seams.hpp"
#include "analysis/transform/passes/dead.hpp"
#include "analysis/transform/passes/driver/optimizer.hpp"

namespace tipls {

bool Document::State::has_fragment_without_result() {
    catch_up();
    return program.has_fragment() &&
           is_fragment_without_result(slow.facts_of(program.fragment()).flow());
}

std::set<const Function*> Document::State::spared() {
    std::set<const Function*> functions = functions_with_bad_directives(program);
    // The fragment's `var` lines or variables may be meant for the function that lacks one.
    const Scope& scope = program.fragment().scope();
    const bool may_declare_globals =
        program.has_fragment() && std::ranges::any_of(errors(false), [&](const Finding& error) {
            return error.code == Code::undeclared_name &&
                   (scope.needs_declarations() || scope.find(program.text().slice(error.range)));
        });
    if (may_declare_globals || has_fragment_without_result()) functions.insert(&program.fragment());
    return functions;
}

std::set<const Function*> Document::State::fixable_functions(FindingList all,
                                                             const Ignores& ignores) {
    const FlawedFunctions flawed = functions_with_errors(all);
    std::erase_if(all, [](const ListedFinding& finding) {
        return finding.code != Code::dead_assignment && finding.code != Code::unused_variable;
    });
    std::set<const Function*> functions;
    for (const ListedFinding& finding : actionable(std::move(all), flawed, ignores)) {
        if (finding.details->actions.front().preferred) functions.insert(&function_of(finding));
    }
    for (const Function* function : spared()) functions.erase(function);
    return functions;
}

Edits Document::State::fix_once(const CodeSet& disabled) {
    const Ignores ignores(program.tree(), disabled);
    Edits all;
    for (const Function* function : fixable_functions(all_findings(Depth::full), ignores)) {
        Rewriter rewriter(*function);
        remove_dead_assignments(
            rewriter, slow.facts_of(*function).flow(), [&](const Statement& leaf) {
                return ignores.silences(Code::dead_assignment, leaf.range().begin);
            });
        for (const auto [line, name] : unused_variables_of(*function)) {
            if (ignores.silences(Code::unused_variable, line->range_of(*name).begin)) continue;
            rewriter.declarations().remove(*line, *name);
        }
        std::ranges::move(rewriter.finish(), std::back_inserter(all));
    }
    return combined(std::move(all));
}

std::unique_ptr<Document::State> Document::State::reopened(std::string_view text) const {
    const CancellationScope uncancellable(nullptr);
    return std::make_unique<State>(text, program.tree().language(), program.tree().target_choice());
}

void Document::State::check_result(State& result) {
    std::multiset<Code> old_errors;
    for (const Finding& error : errors(true)) old_errors.insert(error.code);
    for (const Finding& error : result.errors(true)) {
        if (old_errors.extract(error.code)) continue;
        throw RejectedRewrite(fmt::format("would have a new error ({})", error.message));
    }
    if (result.program.tree().notation().dialect > program.tree().notation().dialect) {
        throw RejectedRewrite("would need a larger dialect");
    }
}

bool Document::can_fix_all(const CodeSet& disabled) {
    const Ignores ignores(program().tree(), disabled);
    return !state_->fixable_functions(state_->quick_and_type_findings(), ignores).empty() ||
           !state_->fixable_functions(state_->all_findings(Depth::full), ignores).empty();
}

Edits Document::fix_all(const CodeSet& disabled) {
    // A removal can leave a variable unused, or no longer behind a pointer, so go on in rounds.
    EditHistory history(text().str());
    std::unique_ptr<State> latest;
    for (Edits round = state_->fix_once(disabled); !round.empty();
         round = latest->fix_once(disabled)) {
        const Seams seams((latest ? latest : state_)->program.tree(), round);
        history.apply(round);
        latest = state_->reopened(history.text());
        seams.check(latest->program.tree());
    }
    if (latest) state_->check_result(*latest);
    return history.edits();
}

bool Document::can_optimize() {
    const bool is_one_fragment = program().functions_and_fragment().size() == 1;
    return text().size() > 0 && (!is_one_fragment || reason_to_spare_fragment().empty());
}

Optimized Document::optimize(const OptimizeOptions& options) {
    FlawedFunctions spared = state_->spared();
    for (const Finding& error : state_->errors(true))
        spared.insert(&program().function_at(error.range.begin));
    Optimized optimized = run_passes(program(), spared, options);
    if (!optimized.edits.empty()) state_->check_result(*state_->reopened(optimized.text));
    return optimized;
}

std::string Document::reason_to_spare_fragment() {
    if (program().fragment().scope().assigned().empty() || !state_->has_fragment_without_result())
        return "";
    return "The statements outside functions are left as they are, since they have no result. Name "
           "the variables that matter in a comment, as in `// tipls: live-at-exit x, y`";
}

}  // namespace tipls

#include "analysis/document.hpp"

#include <algorithm>
#include <set>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/checks/driver/shown_findings.hpp"
#include "analysis/document_state.hpp"
#include "analysis/transform/passes/driver/cursor_actions.hpp"

namespace tipls {

namespace {

/// The fixes for these codes rest on no analysis, so an error nearby is no obstacle.
bool fixes_a_typo(Code code) {
    return code == Code::empty_body || code == Code::bad_directive;
}

}  // namespace

void Document::State::catch_up() {
    const CancellationScope uncancellable(nullptr);
    const Program::Changed changed = program.take_changed();
    quick.update(changed);
    slow.invalidate(changed);
}

FindingList Document::State::all_findings(Depth depth) {
    catch_up();
    if (depth == Depth::edited) slow.update_near(last_edit);
    if (depth == Depth::full) slow.update_all();
    return merge_findings(quick.findings(), slow.findings());
}

FindingList Document::State::findings_for_actions_in(Range range) {
    catch_up();
    slow.update(program.fragment());
    for (const StatementPtr& item : children_touching(program.tree().root(), range)) {
        if (item->kind == StatementKind::function) slow.update(program.function_of(*item));
    }
    return all_findings(Depth::quick);
}

FindingList Document::State::quick_and_type_findings() {
    catch_up();
    slow.update_types();
    return merge_findings(quick.findings(), slow.type_findings());
}

std::vector<Finding> Document::State::errors(bool with_type_errors) {
    catch_up();
    std::vector<Finding> found;
    for (const ListedFinding& finding :
         with_type_errors ? quick_and_type_findings() : quick.findings()) {
        if (finding.is_error()) found.push_back(finding.details->snapshot());
    }
    return found;
}

FindingList Document::State::actionable(FindingList all, const FlawedFunctions& flawed,
                                        const Ignores& ignores) const {
    std::erase_if(all, [&](const ListedFinding& finding) {
        return finding.details->actions.empty() ||
               ignores.silences(finding.code, finding.range.begin) ||
               (!finding.is_error() && !fixes_a_typo(finding.code) &&
                !may_rewrite(program, function_of(finding), flawed));
    });
    return all;
}

FlawedFunctions Document::State::functions_with_errors(const FindingList& all) const {
    FlawedFunctions flawed;
    for (const ListedFinding& finding : all) {
        if (finding.is_error()) flawed.insert(&function_of(finding));
    }
    return flawed;
}

Document::Document(std::string_view text, Language language, TargetChoice choice) {
    const CancellationScope uncancellable(nullptr);
    state_ = std::make_unique<State>(text, language, choice);
}

Document::~Document() = default;
Document::Document(Document&&) noexcept = default;
Document& Document::operator=(Document&&) noexcept = default;

void Document::apply(Edit edit) {
    const CancellationScope uncancellable(nullptr);
    edit.range.end = std::min(edit.range.end, text().size());
    edit.range.begin = std::min(edit.range.begin, edit.range.end);
    const std::string replaced = text().slice(edit.range);
    if (replaced == edit.replacement) return;
    edit = narrowed(std::move(edit), replaced);
    state_->last_edit = {edit.range.begin,
                         static_cast<Offset>(edit.range.begin + edit.replacement.size())};
    state_->program.apply(edit);
}

void Document::choose_target(TargetChoice choice) {
    const CancellationScope uncancellable(nullptr);
    state_->program.choose_target(choice);
}

Target Document::target() const {
    return program().tree().tool().target;
}

const Text& Document::text() const {
    return program().text();
}

Language Document::language() const {
    return program().tree().language();
}

const Program& Document::program() const {
    return state_->program;
}

Work Document::work() const {
    return {program().tree().statements_parsed(),
            state_->quick.work().evaluations,
            state_->quick.work().checks_run,
            state_->slow.whole_program().types().functions_inferred(),
            state_->slow.functions_checked(),
            state_->slow.work().evaluations,
            state_->slow.work().checks_run};
}

Findings Document::findings(Depth depth, const FindingOptions& options) {
    FindingList listed = state_->all_findings(depth);
    const Ignores ignores(program().tree(), options.disabled);
    if (!ignores.is_empty()) {
        std::erase_if(listed, [&](const ListedFinding& finding) {
            return ignores.silences(finding.code, finding.range.begin);
        });
    }
    const std::size_t total = listed.size();
    keep_most_severe(listed, options.limit);

    Findings findings{.left_out = total - listed.size()};
    for (const ListedFinding& finding : listed)
        findings.shown.push_back(finding.details->snapshot());
    return findings;
}

std::vector<Finding> Document::blocking_errors() {
    return state_->errors(program().tree().tool().checks_types);
}

Facts& Document::facts(const Function& function) {
    state_->catch_up();
    return state_->slow.facts_of(function);
}

WholeProgram& Document::whole_program() {
    state_->catch_up();
    return state_->slow.whole_program();
}

std::vector<Offer> Document::actions(Range range, const CodeSet& disabled) {
    // A hint sits on one keyword, and nobody should have to put the cursor exactly there.
    const Range line = text().line(text().line_of(std::min(range.begin, text().size())));
    const auto is_at_hand = [&](Range place) {
        return place.touches(range) || (range.size() == 0 && line.contains(place.begin));
    };
    FindingList listed = state_->findings_for_actions_in(hull(range, line));
    const FlawedFunctions flawed = state_->functions_with_errors(listed);
    std::erase_if(listed, [&](const ListedFinding& finding) { return !is_at_hand(finding.range); });
    listed = state_->actionable(std::move(listed), flawed, {program().tree(), disabled});
    std::stable_partition(listed.begin(), listed.end(), [&](const ListedFinding& finding) {
        return finding.range.touches(range);
    });

    std::vector<Offer> offers;
    for (const ListedFinding& finding : listed) {
        for (const Action& action : finding.details->actions)
            offers.push_back({action, finding.details->snapshot()});
    }
    std::set<std::string> quick_fixes;
    for (const Offer& offer : offers) quick_fixes.insert(offer.action.title);
    for (Action& action : pass_actions_at(range, whole_program(), flawed)) {
        if (!quick_fixes.contains(action.title)) offers.push_back({std::move(action)});
    }
    return offers;
}

}  // namespace tipls

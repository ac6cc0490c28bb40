#include "analysis/document.hpp"

#include <algorithm>
#include <set>

#include "analysis/checks/bad_directive.hpp"
#include "analysis/checks/ignores.hpp"
#include "analysis/checks/quick_checks.hpp"
#include "analysis/checks/selection.hpp"
#include "analysis/checks/slow_checks.hpp"
#include "analysis/passes/cursor_actions.hpp"
#include "analysis/passes/optimizer.hpp"
#include "analysis/rewrites/edit_history.hpp"
#include "analysis/rewrites/remove_dead.hpp"
#include "analysis/rewrites/unused_variables.hpp"

namespace tipls {

namespace {

/// Their fixes rest on no analysis, so an error nearby is no obstacle.
bool mends_a_slip(Code code) {
    return code == Code::empty_body || code == Code::bad_directive;
}

}  // namespace

struct Document::State {
    State(std::string_view text, Language language, TargetChoice choice)
        : program(text, language, choice) {}

    void catch_up() {
        const InterruptScope uninterrupted(nullptr);
        const Program::Changed changed = program.take_changed();
        quick.update(changed);
        slow.invalidate(changed);
    }

    /// In source order, the ignored ones too.
    std::vector<const Note*> notes(Depth depth) {
        catch_up();
        if (depth == Depth::full) slow.update();
        std::vector<const Note*> slow_notes;
        slow.collect(slow_notes);
        return merge_notes(quick.notes(program), slow_notes);
    }

    /// The notes whose actions may be offered: in a function with an error, only the errors'.
    std::vector<const Note*> actionable(std::vector<const Note*> all,
                                        const Ignores& ignores) const {
        const FlawedFunctions flawed = functions_with_errors(all);
        std::erase_if(all, [&](const Note* note) {
            return note->actions.empty() || ignores.silences(note->code, note->place.begin()) ||
                   (!note->is_error() && !mends_a_slip(note->code) &&
                    !may_rewrite(program, function_of(*note), flawed));
        });
        return all;
    }

    FlawedFunctions functions_with_errors(const std::vector<const Note*>& all) const {
        FlawedFunctions flawed;
        for (const Note* note : all) {
            if (note->is_error()) flawed.insert(&function_of(*note));
        }
        return flawed;
    }

    const Function& function_of(const Note& note) const {
        return program.function_at(note.place.begin());
    }

    /// The functions in which fix-all has something to do.
    std::set<const Function*> fixable_functions(const Ignores& ignores) {
        std::set<const Function*> functions;
        for (const Note* note : actionable(notes(Depth::full), ignores)) {
            const bool removes =
                note->code == Code::dead_assignment || note->code == Code::unused_variable;
            if (removes && note->actions.front().preferred) functions.insert(&function_of(*note));
        }
        for (const Function* held : functions_with_bad_directives(program)) functions.erase(held);
        return functions;
    }

    Edits fix_once(const CodeSet& disabled) {
        const Ignores ignores(program.tree(), disabled);
        Edits all;
        for (const Function* function : fixable_functions(ignores)) {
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

    Program program;
    QuickChecks quick;
    SlowChecks slow{program};
};

Document::Document(std::string_view text, Language language, TargetChoice choice) {
    const InterruptScope uninterrupted(nullptr);
    state_ = std::make_unique<State>(text, language, choice);
}

Document::~Document() = default;
Document::Document(Document&&) noexcept = default;
Document& Document::operator=(Document&&) noexcept = default;

void Document::apply(Edit edit) {
    const InterruptScope uninterrupted(nullptr);
    edit.range.end = std::min(edit.range.end, text().size());
    edit.range.begin = std::min(edit.range.begin, edit.range.end);
    const std::string replaced = text().slice(edit.range);
    if (replaced != edit.replacement) state_->program.apply(narrowed(std::move(edit), replaced));
}

void Document::choose_target(TargetChoice choice) {
    const InterruptScope uninterrupted(nullptr);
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
    return {program().tree().statements_parsed(), state_->quick.evaluations(),
            state_->quick.checks_run(), state_->slow.whole_program().types().functions_inferred(),
            state_->slow.functions_checked()};
}

Findings Document::findings(Depth depth, const FindingOptions& options) {
    std::vector<const Note*> notes = state_->notes(depth);
    const Ignores ignores(program().tree(), options.disabled);
    std::erase_if(
        notes, [&](const Note* note) { return ignores.silences(note->code, note->place.begin()); });
    const std::size_t total = notes.size();
    keep_gravest(notes, options.limit);

    Findings findings{.left_out = total - notes.size()};
    for (const Note* note : notes) findings.shown.push_back(note->finding());
    return findings;
}

std::vector<Finding> Document::blocking_errors() {
    state_->catch_up();
    // Those of the slower checks are about types, and a program runs without types.
    std::vector<Finding> errors;
    for (const Note* note : merge_notes(state_->quick.notes(program()), {})) {
        if (note->is_error()) errors.push_back(note->finding());
    }
    return errors;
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
    std::vector<const Note*> notes = state_->notes(Depth::full);
    const FlawedFunctions flawed = state_->functions_with_errors(notes);
    notes = state_->actionable(std::move(notes), {program().tree(), disabled});
    std::erase_if(notes, [&](const Note* note) { return !is_at_hand(note->place.range()); });
    std::stable_partition(notes.begin(), notes.end(),
                          [&](const Note* note) { return note->place.range().touches(range); });

    std::vector<Offer> offers;
    for (const Note* note : notes) {
        for (const Action& action : note->actions) offers.push_back({action, note->finding()});
    }
    std::set<std::string> quick_fixes;
    for (const Offer& offer : offers) quick_fixes.insert(offer.action.title);
    for (Action& action : pass_actions_at(range, whole_program(), flawed)) {
        if (!quick_fixes.contains(action.title)) offers.push_back({std::move(action)});
    }
    return offers;
}

bool Document::can_fix_all(const CodeSet& disabled) {
    return !state_->fixable_functions({program().tree(), disabled}).empty();
}

Edits Document::fix_all(const CodeSet& disabled) {
    // A removal can leave a variable unused, or no longer behind a pointer, so go on in rounds.
    EditHistory history(text().str());
    for (Edits round = state_->fix_once(disabled); !round.empty();) {
        history.apply(round);
        round = Document(history.text(), language()).state_->fix_once(disabled);
    }
    return history.edits();
}

Optimized Document::optimize(const OptimizeOptions& options) {
    FlawedFunctions flawed = state_->functions_with_errors(state_->notes(Depth::full));
    flawed.merge(functions_with_bad_directives(program()));
    return run_passes(program(), flawed, options);
}

}  // namespace tipls

#include "analysis/passes/optimizer.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

#include "analysis/cfg/program.hpp"
#include "analysis/passes/support/claims.hpp"
#include "analysis/passes/table.hpp"
#include "analysis/rewrites/edit_history.hpp"
#include "analysis/whole_program/whole_program.hpp"

namespace tipls {
namespace {

/// Real programs need a few dozen.
constexpr std::size_t max_optimizer_rounds = 1000;

/// Joins the edits to each function into one, so that no brace is ever left open between two edits.
Edits one_edit_per_function(const Program& program, const Edits& edits) {
    const bool reparses_whole = program.tree().shadowed_words() != ShadowedWords{};
    Edits joined;
    const Function* previous = nullptr;
    for (const Edit& edit : edits) {
        const Function* function =
            reparses_whole ? &program.fragment() : &program.function_at(edit.range.begin);
        if (std::exchange(previous, function) != function) {
            joined.push_back(edit);
            continue;
        }
        Edit& last = joined.back();
        last.replacement += program.text().slice({last.range.end, edit.range.begin});
        last.replacement += edit.replacement;
        last.range.end = edit.range.end;
    }
    return joined;
}

class Optimizer {
public:
    Optimizer(const Program& original, const FlawedFunctions& flawed,
              const OptimizeOptions& options)
        : options_(options),
          history_(original.text().str()),
          program_(history_.text(), original.tree().language()) {
        for (const Pass& pass : all_passes()) {
            const bool is_named = std::ranges::count(options.passes, &pass) > 0;
            if (options.passes.empty() ? pass.runs_unasked : is_named) passes_.push_back(&pass);
        }
        for (const Function* function : original.functions()) {
            is_flawed_.push_back(flawed.contains(function));
        }
        has_changed_.assign(is_flawed_.size(), true);
    }

    Optimized run() {
        while (run_round()) {
            if (options_.on_progress) options_.on_progress(result_.steps.size());
            result_.is_settled = ++result_.rounds < max_optimizer_rounds;
            if (!result_.is_settled) break;
        }
        result_.text = history_.text();
        result_.edits = history_.edits();
        return std::move(result_);
    }

private:
    /// Returns whether anything changed.
    bool run_round() {
        whole_.invalidate(program_.take_changed());
        // No pass adds or removes a function, so each keeps its index.
        const std::vector<const Function*> functions = program_.functions();
        FlawedFunctions flawed;
        for (std::size_t index = 0; index < functions.size(); ++index) {
            if (is_flawed_[index]) flawed.insert(functions[index]);
        }

        Edits edits;
        std::vector<TakenStep> taken;
        const auto visit_those = [&](const std::vector<bool>& wanted) {
            for (std::size_t index = 0; index < functions.size(); ++index) {
                if (!wanted[index] || !may_rewrite(program_, *functions[index], flawed)) continue;
                Search search(whole_.facts_of(*functions[index]), purpose(), &whole_, &flawed);
                has_changed_[index] = take_steps_of_first_pass(search, edits, taken);
                whole_.drop_facts_of(*functions[index]);
            }
        };
        std::vector<bool> resting = has_changed_;
        resting.flip();
        visit_those(has_changed_);
        // What others have become may have sharpened the facts of those that had come to rest.
        if (edits.empty()) visit_those(resting);
        if (edits.empty()) return false;

        record(std::move(taken));
        apply(combined(std::move(edits)));
        return true;
    }

    /// Late rounds change few functions, and so should cost little.
    void apply(const Edits& edits) {
        history_.apply(edits);
        const InterruptScope uninterrupted(nullptr);
        for (Edits left = one_edit_per_function(program_, edits); !left.empty(); left.pop_back()) {
            program_.apply(left.back());
        }
    }

    Search::Purpose purpose() const {
        return passes_.size() == 1 ? Search::Purpose::alone : Search::Purpose::pipeline;
    }

    bool take_steps_of_first_pass(Search& search, Edits& edits,
                                  std::vector<TakenStep>& taken) const {
        for (const Pass* pass : passes_) {
            std::vector<PassStep> steps = all_steps(pass->find, search);
            if (steps.empty()) continue;
            Rewriter rewriter(search.function());
            Claims claims;
            for (PassStep& step : steps) {
                if (!claims.admit(step)) continue;
                step.change(rewriter);
                taken.push_back(
                    {pass->name, step.place.begin, std::move(step.title), std::move(step.reason)});
            }
            std::ranges::move(rewriter.finish(), std::back_inserter(edits));
            return true;
        }
        return false;
    }

    void record(std::vector<TakenStep> taken) {
        std::ranges::stable_sort(taken, {}, &TakenStep::place);
        std::vector<Offset> places(taken.size());
        std::ranges::transform(taken, places.begin(), &TakenStep::place);
        places = history_.origins_of(std::move(places));
        for (std::size_t index = 0; index < taken.size(); ++index)
            taken[index].place = places[index];
        std::ranges::move(taken, std::back_inserter(result_.steps));
    }

    const OptimizeOptions& options_;
    std::vector<const Pass*> passes_;
    std::vector<bool> is_flawed_;
    std::vector<bool> has_changed_;  ///< When it was last looked at.
    EditHistory history_;
    Program program_;
    WholeProgram whole_{program_};
    Optimized result_;
};

}  // namespace

Optimized run_passes(const Program& program, const FlawedFunctions& flawed,
                     const OptimizeOptions& options) {
    return Optimizer(program, flawed, options).run();
}

}  // namespace tipls

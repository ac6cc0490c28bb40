/// After any edits, every result equals that of opening the same text afresh.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <map>
#include <set>

#include "analysis/dataflow/analyses/true_liveness.hpp"
#include "analysis/dataflow/analyses/very_busy_expressions.hpp"
#include "analysis/dataflow/framework/repair.hpp"
#include "analysis/document.hpp"
#include "analysis/language/cfg/program.hpp"
#include "tests/analysis/document/interruption.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random_editor.hpp"
#include "tests/support/snapshot.hpp"

namespace tipls::testing {
namespace {

constexpr int edits_per_program = 50;

/// Applies one edit to several documents, each of which is questioned in a way of its own.
class EditSession {
public:
    EditSession(const Sample& sample, std::uint64_t seed, std::set<Code>& seen)
        : random_(seed),
          seen_(seen),
          quick_(sample.text, sample.language),
          full_(sample.text, sample.language),
          hurried_(sample.text, sample.language) {}

    /// Returns "" if all of them agree with a fresh document of `text`.
    std::string apply(const Edit& edit, const std::string& text) {
        if (random_.percent(4)) change_settings();
        for (Document* document : {&quick_, &full_, &hurried_}) {
            document->apply(edit);
            document->choose_target(choice_);
        }
        if (quick_.text().str() != text) return "the text";
        Document fresh(text, quick_.language(), choice_);
        compare("tree", snapshot(quick_.program().tree()), snapshot(fresh.program().tree()));
        compare("graphs", snapshot(quick_.program()), snapshot(fresh.program()));
        compare("quick findings", findings_of(quick_, Depth::quick),
                findings_of(fresh, Depth::quick));
        const std::string expected = findings_of(fresh, Depth::full);
        compare("full findings", findings_of(full_, Depth::full), expected);
        compare("actions", actions_of(full_), actions_of(fresh));
        if (random_.percent(5)) compare("bulk rewrites", bulk_of(full_), bulk_of(fresh));
        if (random_.percent(40)) interrupt_a_question();
        if (random_.percent(20)) {
            compare("findings after several edits", findings_of(hurried_, Depth::full), expected);
        }
        return difference_;
    }

    int interruptions() const { return interruptions_; }

private:
    void change_settings() {
        choice_ = {random_.percent(40) ? Target::any : random_.pick(all_tools()).target};
        disabled_ = {};
        if (random_.percent(50)) disabled_.insert(random_.pick(all_codes()).code);
    }

    std::string findings_of(Document& document, Depth depth) {
        const std::vector<Finding> findings = document.findings(depth, {disabled_}).shown;
        for (const Finding& finding : findings) seen_.insert(finding.code);
        return snapshot(findings);
    }

    static std::string line_for(const std::string& title, const Edits& edits) {
        std::string line = title;
        for (const auto& [range, replacement] : edits) {
            line += fmt::format(" {}..{}⟦{}⟧", range.begin, range.end, replacement);
        }
        return line + '\n';
    }

    std::string actions_of(Document& document) const {
        std::string lines;
        for (const auto& [action, finding] :
             document.actions({0, document.text().size()}, disabled_)) {
            lines +=
                line_for(action.title + action.refusal, action.edits ? action.edits() : Edits{});
        }
        return lines;
    }

    std::string bulk_of(Document& document) const {
        return line_for("fix all", document.fix_all(disabled_)) +
               line_for("optimize", document.optimize().edits);
    }

    void interrupt_a_question() {
        try {
            const InterruptAfterAllocations soon(random_.below(1 << random_.between(4, 13)));
            hurried_.findings(Depth::full);
        } catch (const Cancelled&) {
            ++interruptions_;
        }
    }

    void compare(std::string_view what, const std::string& edited, const std::string& fresh) {
        if (difference_.empty() && edited != fresh) {
            difference_ = std::string(what) + first_difference(edited, fresh);
        }
    }

    Random random_;
    std::set<Code>& seen_;
    TargetChoice choice_;
    CodeSet disabled_;
    Document quick_;    ///< Asked after each edit, but never for the slow checks.
    Document full_;     ///< Asked for everything after each edit.
    Document hurried_;  ///< Asked now and then, and often interrupted.
    std::string difference_;
    int interruptions_ = 0;
};

/// Keeps the facts of a program up to date as the quick checks do.
class RepairedFacts {
public:
    explicit RepairedFacts(const Sample& sample) : program_(sample.text, sample.language) {}

    void apply(const Edit& edit) { program_.apply(edit); }

    std::string repaired_snapshot() {
        for (Function* function : program_.take_changed().functions) {
            Facts& facts = facts_.try_emplace(function->id(), function->flow()).first->second;
            const Changes changes = function->take_changes();
            if (changes.everything) {
                facts.of<TrueLiveness>().solve_all();
                facts.of<RepeatedVeryBusyExpressions>().solve_all();
                continue;
            }
            std::vector<NodeId> affected;
            repair(facts.of<TrueLiveness>(), changes, Cycles(*function), affected);
            repair(facts.of<RepeatedVeryBusyExpressions>(), changes, Cycles(*function), affected);
        }
        std::string text;
        for (const Function* function : program_.functions())
            text += snapshot(facts_.at(function->id()));
        return text;
    }

private:
    Program program_;
    std::map<FunctionId, Facts> facts_;
};

std::string report_on(const Sample& sample, const std::string& before, const Edit& edit) {
    return fmt::format("{}: the last edit put ⟦{}⟧ in place of the marked text:\n{}⟦{}⟧{}",
                       sample.name, edit.replacement, before.substr(0, edit.range.begin),
                       before.substr(edit.range.begin, edit.range.size()),
                       before.substr(edit.range.end));
}

TEST_CASE("after each of 20,000 edits the tree, graphs, findings and actions are as if fresh") {
    int interruptions = 0;
    std::set<Code> seen;
    const std::vector<std::uint64_t> all = costly_seeds(20'000 / edits_per_program);
    for (const std::uint64_t seed : all) {
        const Sample sample = random_program(seed, {.statements = 8});
        RandomEditor editor(sample, seed);
        EditSession session(sample, seed, seen);
        INFO(sample.name);
        std::string fault;
        for (int count = 0; count < edits_per_program && fault.empty(); ++count) {
            const std::string before = editor.text();
            const Edit edit = editor.next();
            try {
                fault = session.apply(edit, editor.text());
            } catch (const RejectedRewrite& error) {
                fault = error.what();
            }
            if (!fault.empty()) fault += report_on(sample, before, edit);
        }
        CHECK(fault == "");
        interruptions += session.interruptions();
    }
    CHECK(interruptions > 0);
    if (all.size() < 20'000 / edits_per_program) return;
    for (const CodeInfo& code : all_codes()) CHECK_MESSAGE(seen.contains(code.code), code.name);
}

TEST_CASE("through 20,000 edits, one or several at a time, repaired facts are as if fresh") {
    for (const std::uint64_t seed : costly_seeds(20'000 / edits_per_program)) {
        const Sample sample = random_program(seed);
        RandomEditor editor(sample, seed + 1);
        RepairedFacts edited(sample);
        Random random(seed);
        INFO(sample.name);
        std::string fault;
        for (int count = 0; count < edits_per_program && fault.empty(); ++count) {
            const std::string before = editor.text();
            const Edit edit = editor.next();
            edited.apply(edit);
            if (seed % 2 == 0 && random.percent(70)) continue;
            RepairedFacts fresh({"", editor.text(), sample.language});
            fault = first_difference(edited.repaired_snapshot(), fresh.repaired_snapshot());
            if (!fault.empty()) fault += report_on(sample, before, edit);
        }
        CHECK(fault == "");
    }
}

TEST_CASE("a tree that spans many pieces of text is as if fresh after each edit") {
    for (const std::uint64_t seed : costly_seeds(40)) {
        const Sample sample = random_program(seed, {.statements = 300});
        RandomEditor editor(sample, seed);
        SyntaxTree tree(sample.text, sample.language);
        std::string fault;
        for (int count = 0; count < edits_per_program && fault.empty(); ++count) {
            const std::string before = editor.text();
            const Edit edit = editor.next();
            tree.apply(edit);
            fault = first_difference(snapshot(tree),
                                     snapshot(SyntaxTree(editor.text(), sample.language)));
            if (!fault.empty()) fault += report_on(sample, before, edit);
        }
        CHECK(fault == "");
    }
}

}  // namespace
}  // namespace tipls::testing

// A program on the library, written against the released `Document`: it uses each public member.
// If it no longer compiles, mend the library.

#include "analysis/document.hpp"

#include <doctest/doctest.h>

#include <ostream>
#include <utility>

#include "analysis/cfg/program.hpp"
#include "analysis/dataflow/facts.hpp"
#include "analysis/passes/table.hpp"
#include "analysis/whole_program/whole_program.hpp"

namespace tipls {
namespace {

const std::string library_program = "main() { var x; x = 1; x = 2 + 3; return x; }";
const std::string library_program_fixed = "main() { var x; x = 2 + 3; return x; }";

TEST_CASE("a Document is made, moved and edited") {
    Document first("x := 1", Language::while_language);
    Document document(std::move(first));
    CHECK(document.language() == Language::while_language);
    CHECK(Document("", Language::sip).language() == Language::sip);
    document = Document("output 1;");
    CHECK(document.language() == Language::tip);

    document.apply(Edit{Range{7, 8}, "2 +"});
    const Text& text = std::as_const(document).text();
    CHECK(text.str() == "output 2 +;");
    const std::vector<Finding> errors = document.blocking_errors();
    CHECK(errors.at(0).code == Code::syntax_error);
}

TEST_CASE("a Document gives findings, and counts its work") {
    Document document(library_program);
    const Findings findings = document.findings(Depth::quick);
    const Finding& finding = findings.shown.at(0);
    CHECK(finding.code == Code::dead_assignment);
    CHECK(info(finding.code).name == "dead-assignment");
    CHECK(info(finding.code).severity == Severity::warning);
    CHECK(document.text().slice(finding.range) == "x = 1;");
    CHECK_FALSE(finding.message.empty());
    CHECK(document.text().slice(finding.links.at(0).range) == "x = 2 + 3;");

    CodeSet disabled;
    disabled.insert(code_named("dead-assignment").value());
    CHECK(document.findings(Depth::full, FindingOptions{disabled}).shown.empty());
    CHECK(document.findings(Depth::full, {.disabled = {}, .limit = 0}).left_out == 1);

    const Work work = std::as_const(document).work();
    for (const std::size_t count : {work.statements_parsed, work.evaluations, work.checks_run,
                                    work.functions_typed, work.functions_analysed}) {
        CHECK(count > 0);
    }
}

TEST_CASE("a Document gives its program and facts") {
    Document document(library_program);
    const Program& program = std::as_const(document).program();
    const Function& function = *program.functions().at(0);
    Facts& facts = document.facts(function);
    CHECK(facts.function().name() == "main");
    WholeProgram& whole = document.whole_program();
    document.findings(Depth::full);
    CHECK(whole.types().functions_inferred() == 1);
}

TEST_CASE("a Document gives rewrites, and does not change itself") {
    Document document(library_program);
    CodeSet disabled;
    disabled.insert(Code::dead_assignment);
    const Range dead{16, 22};
    const std::vector<Offer> offers = document.actions(dead);
    const Action& action = offers.at(0).action;
    CHECK(offers[0].finding.value().range == dead);
    CHECK((action.kind == Action::Kind::quick_fix && action.preferred && action.refusal.empty()));
    CHECK(action.title.starts_with("Remove"));
    CHECK(apply_edits(library_program, action.edits()) == library_program_fixed);
    for (const Offer& offer : document.actions(dead, disabled)) CHECK_FALSE(offer.finding);

    CHECK(document.can_fix_all());
    CHECK_FALSE(document.can_fix_all(disabled));
    const Edits edits = document.fix_all();
    CHECK(apply_edits(library_program, edits) == library_program_fixed);
    CHECK(document.fix_all(disabled).empty());

    const Optimized all = document.optimize();
    CHECK(all.text == "main() { return 5; }");
    CHECK(apply_edits(library_program, all.edits) == all.text);
    CHECK((all.is_settled && all.rounds > 0));

    std::size_t steps = 0;
    const Optimized some = document.optimize(
        OptimizeOptions{.passes = {pass_named("dead")},
                        .on_progress = [&](std::size_t so_far) { steps = so_far; }});
    const TakenStep& step = some.steps.at(0);
    CHECK((step.pass == "dead" && step.place == dead.begin && steps == 1));
    CHECK_FALSE((step.title.empty() || step.reason.empty()));
    CHECK(document.text().str() == library_program);
}

}  // namespace
}  // namespace tipls

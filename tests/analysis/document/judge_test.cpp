/// The judge must itself be able to fail.

#include "tests/support/judge.hpp"

#include <doctest/doctest.h>

#include "analysis/dataflow/analyses/true_liveness.hpp"
#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/language/cfg/program.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

std::string verdict_on(const std::string& before, const std::string& after,
                       JudgeOptions options = {}) {
    options.trials = 24;
    const std::string report = judge({"test", before}, after, options);
    return report.substr(0, report.find_first_of(":\n"));
}

TEST_CASE("the judge accepts sound rewrites") {
    CHECK(verdict_on("x = 1; // why\n", "; // why\n") == "");
    CHECK(verdict_on("output a * b; output a * b;", "t = a * b; output t; output t;") == "");
    CHECK(verdict_on("output 2 * a;", "output a + a;") == "");
    CHECK(verdict_on("while (1) { x = 1; output a; }", "while (1) output a;") == "");
    CHECK(verdict_on("/* tipls: live-at-exit x */ x = x; y = 1;",
                     "/* tipls: live-at-exit x */ ;") == "");
}

TEST_CASE("the judge rejects a change of behaviour") {
    const std::string events = "the inputs and outputs differ";
    CHECK(verdict_on("x = input; output 1;", "output 1;") == events);
    CHECK(verdict_on("output 1; x = input;", "x = input; output 1;") == events);
    CHECK(verdict_on("output 1; x = a / b;", "x = a / b; output 1;") == events);
    CHECK(verdict_on("output a + 1 > a;", "output 1;") == events);
    CHECK(verdict_on("r = {f: 1}; s = r; s.f = 2; output r.f;", "output 1;") == events);
    CHECK(verdict_on("r = {f: 1}; s = r; s.f = 2; output r.f;", "output 2;") == events);
    CHECK(verdict_on("x = a / b;", ";") == "it ends differently");
    CHECK(verdict_on("x = a / b;", ";", {.may_drop_trap = true}) == "");
    CHECK(verdict_on("x = 1;", "") == "it ends differently");
    CHECK(verdict_on("error 1;", "error 2;") == "it ends differently");
    CHECK(verdict_on("while (a > 0) {}", ";", {.max_steps = 20}) == "it ends differently");
    CHECK(verdict_on("M[1] = 2;", "M[2] = 2;") == "the final state differs");
    CHECK(verdict_on("/* tipls: live-at-exit x */ x = 9;", "/* tipls: live-at-exit x */ ;") ==
          "the final state differs");
    CHECK(verdict_on("var x; x = 0; output x;", "var x; output x;") ==
          "it adds a read of an unwritten variable");
}

TEST_CASE("the judge rejects a change of form") {
    CHECK(verdict_on("var x; x = 1; output x;", "var x; y = 1; output y;") ==
          "it has an error, on line 1");
    CHECK(verdict_on("main(a) { return 1 > a; }", "main(a) { return a < 1; }") ==
          "it needs a larger dialect");
    CHECK(verdict_on("output 65536 * 65536;", "output 4294967296;") ==
          "a new literal does not fit in 32 bits");
    CHECK(verdict_on("x = 1; // why\n", "\n") == "a comment is lost");
    CHECK(verdict_on("output 1;\r\n", "output 1;\n") == "it has a new kind of line end");
    CHECK(verdict_on("output 1;\n", "output 1;") == "the last line end is lost");
}

TEST_CASE("the judge rejects a higher cost, but for the set-up of a loop") {
    CHECK(verdict_on("if (c) output a * b;", "t = a * b; if (c) output t;") == "it costs more");
    CHECK(verdict_on("x = 1 / c; output a * b;", "t = a * b; x = 1 / c; output t;") ==
          "it costs more");
    const std::string loop = "for (i = 0; i < 3; i++) output i;";
    const std::string guarded = "if (0 < 3) " + loop;
    CHECK(verdict_on(loop, guarded) == "it costs more");
    CHECK(verdict_on(loop, guarded, {.set_up_per_loop = 1}) == "");
    CHECK(verdict_on(loop, "for (i = 0; i < 3; i++) output i + 0;", {.set_up_per_loop = 1}) ==
          "it costs more");
}

/// A rewrite that is broken on purpose: it takes out dead assignments, whatever else they do.
std::string remove_carelessly(const Sample& sample) {
    const Program program(sample.text, sample.language);
    Edits edits;
    for (const Function* function : program.functions()) {
        Facts facts(function->flow());
        for (const Statement* leaf : function->leaves()) {
            const VariableSet target = function->flow().node(leaf->node).overwrites();
            if (!target.empty() && !facts.of<TrueLiveness>().after(leaf->node).intersects(target)) {
                edits.push_back({leaf->range(), "{}"});
            }
        }
    }
    return apply_edits(sample.text, edits);
}

TEST_CASE("random programs expose a rewrite that is broken on purpose") {
    int rejected = 0;
    for (std::uint64_t seed = 1; seed <= 30; ++seed) {
        const Sample sample = random_program(seed, {.form = Form::plain, .messy = false});
        const std::string report = judge(sample, remove_carelessly(sample));
        if (report.starts_with("the inputs and outputs differ")) ++rejected;
    }
    CHECK(rejected >= 10);
}

}  // namespace
}  // namespace tipls::testing

/// Findings and rewrites hold whatever counts the iterations of a range loop.

#include <doctest/doctest.h>

#include "analysis/language/cfg/program.hpp"
#include "tests/analysis/transform/optimizing.hpp"
#include "tests/support/judge.hpp"
#include "tests/support/marked.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

std::string run_with(RangeCounter counter, std::string_view text) {
    return describe(run_trial(Program(text), {.semantics = Semantics{.range_counter = counter}}));
}

TEST_CASE("the three counters differ after the loop, and when the body writes the variable") {
    const std::string after =
        "for (i : 0 .. 3) output i; output i; i = 9; for (i : 5 .. 5) {} output i;";
    CHECK(run_with(RangeCounter::variable, after) == "0 1 2 3 5 finished");
    CHECK(run_with(RangeCounter::mirrored, after) == "0 1 2 3 5 finished");
    CHECK(run_with(RangeCounter::hidden, after) == "0 1 2 2 9 finished");

    const std::string written = "for (i : 0 .. 4) { output i; i = i + 1; } output i;";
    CHECK(describe(run_trial(Program(written), {})) == "0 2 4 finished");
    CHECK(run_with(RangeCounter::mirrored, written) == "0 1 2 3 4 finished");
    CHECK(run_with(RangeCounter::hidden, written) == "0 1 2 3 4 finished");
}

TEST_CASE("nothing is claimed that only one counter would make true") {
    for (const char* text : {
             "main() { var i; i = 0; for (i : 0 .. 3) output i; if (i != 3) error 7; return 0; }",
             "main() { var i; for (i : 0 .. 6) { output i; i = i + 1; } return 0; }",
             "main(n) { var i; for (i : 0 .. 6) { if (i < 0) output 1; i = i - n; } return 0; }",
             "main(n) { var i; i = 7; for (i : 0 .. n) {} if (i == 7) output 1; return 0; }",
         }) {
        expect_findings(text, {.depth = Depth::full});
        expect_no_rewrite({}, text);
    }
}

TEST_CASE("what all counters agree on is still found") {
    const Setting full{.depth = Depth::full};
    expect_findings("«dead-assignment|i = 7;» for (i : 0 .. n) output i;", full);
    expect_findings("for (i : 0 .. 6) if («constant-condition|i < 6») output i;", full);
    expect_findings("for (i : 1 .. 6) {} if («constant-condition|i > 0») output i;", full);
}

TEST_CASE(
    "a loop whose variable is read later gets no guard, since it is set without any iteration") {
    expect_no_rewrite({"rotate", "invariant"}, "for (i : 0 .. n) output a * b; output i;");
    expect_rewrite({"invariant"}, "for (i : 0 .. n) output a * b;",
                   "if (0 < n) {\n    product = a * b;\n    for (i : 0 .. n) output product;\n}");
    expect_no_rewrite({"merge-variables"},
                      "main() { var i, x; for (i : 0 .. 3) { x = input; output x; } return 0; }");
}

TEST_CASE("a function whose range loop may be set back may not end") {
    expect_findings(
        "f() { var i; for (i : 0 .. 2) {} return 0; } main() { var x; «dead-assignment|x = f();» "
        "return 0; }",
        {.depth = Depth::full});
    expect_findings(
        "f() { var i; for (i : 0 .. 2) i = 0; return 0; } main() { var x; «unused-result|x» = f(); "
        "return 0; }",
        {.depth = Depth::full});
}

TEST_CASE("the judge tries each counter") {
    const auto reading_that_fails = [](const std::string& before, const std::string& after) {
        const std::string report = judge({"test", before}, after);
        const std::size_t begin = report.find("reading: ") + 9;
        return report.substr(begin, report.find('\n', begin) - begin);
    };
    const std::string loop = "for (i : 0 .. 3) {} output ";
    CHECK(reading_that_fails(loop + "i;", loop + "2;") == "its own");
    CHECK(reading_that_fails(loop + "i;", loop + "3;") == "a hidden counter");
    CHECK(reading_that_fails("for (i : 0 .. 3) { output 1; i = 9; }", "output 1;") ==
          "a mirrored counter");
}

}  // namespace
}  // namespace tipls::testing

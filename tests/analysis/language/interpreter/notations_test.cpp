/// `assert`, `malloc` and `alloc` with no value, and the programs that have those words as names.

#include <doctest/doctest.h>

#include "analysis/ide/format.hpp"
#include "analysis/language/cfg/program.hpp"
#include "tests/support/marked.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

std::string run_of(const std::string& text) {
    INFO(text);
    REQUIRE(Document(text).blocking_errors().empty());
    return describe(run_trial(Program(text), {}));
}

TEST_CASE("`assert` ends the run in an error if its value is 0") {
    CHECK(run_of("assert 2 > 1; assert(-1); output 1; assert (1) > 2; output 2;") == "1 error 0");
}

TEST_CASE("the analyses know that an assertion holds after it") {
    const Setting full{.depth = Depth::full};
    expect_findings(
        "main(n) { assert n > 0; if («constant-condition|n > -1») output n; return n; }", full);
    expect_findings("main(n) { assert n == 0; return «division-by-zero|1 / n»; }", full);
    expect_findings("f(p) { assert p == null; return «null-dereference|*p»; }", full);
}

TEST_CASE("no rewrite drops an assertion, or moves a trap ahead of it") {
    for (const std::string text :
         {"check(n) { assert n > 0; return n; } main(n) { var x; x = check(n); return 0; }",
          "main(a, b) { if (a) { assert b; output a / b; } else output a / b; return 0; }"}) {
        CHECK(Document(text).optimize().text == text);
    }
}

TEST_CASE("`malloc` and a bare `alloc` each make a new cell of any type, which a run reads as 0") {
    for (const std::string fresh : {"malloc", "alloc"}) {
        const std::string text = "main() { var p, q; p = " + fresh + "; q = " + fresh +
                                 "; output *p; *p = 1; *q = p; output **q; return p != null; }";
        CHECK(run_of(text) == "0 1 1 finished");
        CHECK(run_of(Document(text).optimize().text) == "0 1 1 finished");
        expect_findings(text, {.depth = Depth::full});
        expect_findings("main() { var p; p = " + fresh + "; if (*p) output 1; return 0; }",
                        {.depth = Depth::full});
    }
}

TEST_CASE("the new words are textbook TIP, and are formatted") {
    for (const std::string line : {"assert n;", "n = *malloc;", "n = *(alloc);"}) {
        const std::string text = "main(n) {" + line + "return n;}";
        CHECK(Program(text).tree().dialect() == Dialect::textbook);
        Document document(text);
        CHECK(apply_edits(text, ide::format_edits(document, "  ").value()) ==
              "main(n) {\n  " + line + "\n  return n;\n}\n");
    }
}

TEST_CASE("`assert` and `malloc` are still names") {
    const std::string plain =
        "assert(malloc) { return {f: malloc}; } main() { assert(1).f = 2; return assert(3).f; }";
    CHECK(run_of(plain) == "3 finished");
    CHECK(Program(plain).tree().dialect() == Dialect::minimal);
    CHECK(run_of("assert = [1]; assert[0]++; assert: output assert[0];") == "2 finished");
    CHECK(run_of("malloc() { return 4; } main() { return malloc(); }") == "4 finished");
    CHECK(run_of("malloc = 5; output malloc;") == "5 finished");
}

TEST_CASE("`malloc` is a variable in a fragment that declares nothing") {
    const auto is_variable = [](const Document& document) {
        return document.program().fragment().scope().find("malloc").has_value();
    };
    Document document("var p; output *malloc;");
    CHECK_FALSE(is_variable(document));
    CHECK_FALSE(document.can_fix_all());
    document.apply({{0, 6}, ""});
    CHECK(is_variable(document));

    CHECK(after_action("fresh() { return malloc; } output *fresh();", "Inline") == "not offered");

    Document typed("output 1; output 2;");
    typed.apply({{17, 18}, "malloc"});
    CHECK(is_variable(typed));
}

TEST_CASE("an `M` that is written to is a variable, and not the memory too") {
    const auto outcome = [](const Program& program) { return describe(run_trial(program, {})); };
    CHECK(outcome(Program("M = [1, 2]; output M[0];")) == "1 finished");
    CHECK(outcome(Program("p = &M; *p = [3]; output M[0];")) == "3 finished");

    Program edited("x = [1, 2]; output M[0];");
    CHECK(outcome(edited) == "0 finished");
    edited.apply({{0, 1}, "M"});
    CHECK(outcome(edited) == "1 finished");
}

}  // namespace
}  // namespace tipls::testing

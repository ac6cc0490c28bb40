// A program runs, and is analysed, as its target has it.

#include <doctest/doctest.h>

#include "analysis/language/cfg/program.hpp"
#include "tests/support/for_target.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/marked.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

std::string run_for(std::string_view target, std::string_view text, const Trial& trial = {}) {
    return describe(run_trial(Program(for_target(target, text)), trial));
}

std::string value_for(std::string_view target, std::string_view expression) {
    return run_for(target, fmt::format("main() {{ return {}; }}", expression));
}

void expect_warnings(std::string_view target, std::string_view marked, Code code) {
    expect_findings(for_target(target, marked), {.depth = Depth::full, .only = {code}});
}

TEST_CASE("the Aarhus tool groups to the right") {
    CHECK(value_for("any", "10 - 3 - 2") == "5 finished");
    CHECK(value_for("aarhus", "10 - 3 - 2") == "9 finished");
    CHECK(value_for("aarhus", "8 / 4 / 2") == "4 finished");
    CHECK(value_for("aarhus", "5 - 1 > 2") == "5 finished");
    CHECK(value_for("aarhus", "2 * 3 - 1 - (4 - 1) * -1") == "2 finished");
    CHECK(value_for("aarhus", "1 + 3 > 2 == 2") == "1 finished");
}

TEST_CASE("the Aarhus tool has 32 bits, copies records, and starts with the last argument") {
    CHECK(value_for("aarhus", "2147483647 + 1") == "-2147483648 finished");
    CHECK(value_for("tipc", "2147483647 + 1") == "2147483648 finished");
    CHECK(run_for("aarhus", "main() { return input; }", {.input = {1LL << 31}}) ==
          "? the input 2147483648 does not fit in 32 bits");

    const std::string copy = "main() { var r, s; r = {f: 1}; s = r; s.f = 2; return r.f; }";
    CHECK(run_for("aarhus", copy) == "1 finished");
    CHECK(run_for("tipc", copy) == "2 finished");

    const std::string arguments =
        "sub(a, b) { return a - b; } main() { return sub(input, input); }";
    CHECK(run_for("aarhus", arguments, {.input = {10, 3}}) == "? ? -7 finished");
    CHECK(run_for("tipc", arguments, {.input = {10, 3}}) == "? ? 7 finished");
}

TEST_CASE("a run stops at an unwritten variable or a freed frame, as its tool has it") {
    const std::string unwritten = "main() { var x; return x; }";
    CHECK(run_for("aarhus", unwritten) == "`x` is read before anything is assigned to it");
    CHECK(run_for("tipc", unwritten) == "0 finished");

    const std::string local = "f() { var x; x = 5; return &x; } main() { return *f(); }";
    CHECK(run_for("aarhus", local) == "5 finished");
    CHECK(run_for("tipc", local) ==
          "dangling pointer: `*f()` is on the stack of `f`, which has returned");
    CHECK(
        run_for("tipc", "f() { return {a: 5}; } main() { return f().a; }").starts_with("dangling"));
    CHECK(run_for("tipc", "f() { return alloc {a: 5}; } main() { return (*f()).a; }") ==
          "5 finished");
}

TEST_CASE("the flag goes over the comment, and the comment over the setting") {
    Document document("main() { return 10 - 3 - 2; }", Language::tip, {Target::aarhus});
    const auto result = [&] { return describe(run_trial(document.program(), {})); };
    CHECK(result() == "9 finished");
    document.apply({{0, 0}, "// tipls: target tipc\n"});
    CHECK(result() == "5 finished");
    document.choose_target({.flag = Target::aarhus});
    CHECK(result() == "9 finished");
}

TEST_CASE("values are analysed as the target computes them") {
    const std::string overflow = "main() { var x; x = 65536 * 65536; return ";
    expect_warnings("aarhus", overflow + "«division-by-zero|1 / x»; }", Code::division_by_zero);
    expect_warnings("tipc", overflow + "1 / x; }", Code::division_by_zero);
    expect_warnings("aarhus", "main() { return 1 / (5 - 3 - 2); }", Code::division_by_zero);
    expect_warnings("aarhus",
                    "main(n) { var i; i = 0; while (n > i) i = i + 1; if («constant-condition|0 > "
                    "i») n = 0; return n; }",
                    Code::constant_condition);
    expect_warnings("aarhus",
                    "main(n) { if (n > 0) if (4 > n) if ((n * 1073741824) > 0) n = 0; return n; }",
                    Code::constant_condition);
}

TEST_CASE("a grouping that changes the value is pointed out, and the fix gives the usual one") {
    const auto expect_marked = [](std::string_view statement) {
        expect_warnings("aarhus", in_main(statement), Code::surprising_grouping);
    };
    expect_marked(
        "output «surprising-grouping|a - b - c»; output 2 * («surprising-grouping|a * b / c»);");
    expect_marked("if (0 > a - 1) output 1; if («surprising-grouping|a - 1 > 20») output 2;");
    expect_marked("output a + b - c; output a * b * c + 1; output (a - b) - c; output *p.f;");
    expect_warnings("tipc", in_main("output a - b - c;"), Code::surprising_grouping);

    const auto fixed = [](std::string_view statement) {
        return after_action(for_target("aarhus", in_main(statement)), "Change to");
    };
    CHECK(fixed("output a - b + c > 0;") ==
          for_target("aarhus", in_main("output ((a - b) + c) > 0;")));
    CHECK(fixed("output a + b / c * 2;") ==
          for_target("aarhus", in_main("output a + (b / c) * 2;")));
    CHECK(first_finding(for_target("aarhus", in_main("output (a - b) - c - 2;")),
                        Code::surprising_grouping)
              .message == "The Aarhus tool reads this as `(a - b) - (c - 2)`");
}

TEST_CASE("what surely outlives its stack frame is pointed out where frames are freed") {
    const auto expect_marked = [](std::string_view marked) {
        expect_warnings("tipc", marked, Code::dangling_pointer);
    };
    expect_marked("f() { var x; x = 5; return «dangling-pointer|&x»; }");
    expect_marked("f(v) { return «dangling-pointer|{a: v}»; }");
    expect_marked(
        "f(v) { var r, s; if (v) r = {a: 1}; else r = {a: 2}; s = r; s.a = 3; return "
        "«dangling-pointer|s»; }");
    expect_marked("f(v) { return alloc {a: «dangling-pointer|&v»}; }");
    expect_marked("f(out, v) { *out = «dangling-pointer|&v»; return 0; }");

    expect_marked("f(v) { return alloc {a: {b: v}}; }");
    expect_marked("f(p, v) { if (v) p = &v; return p; }");
    expect_marked("f(p, v) { var q, pp; q = &v; pp = &q; *pp = p; return q; }");
    expect_marked("f(out, v) { *out = &v; output **out; *out = null; return 0; }");
    expect_marked("f(r) { return &(r.a); }");
    expect_warnings("aarhus", "f() { var x; x = 5; return &x; }", Code::dangling_pointer);
    expect_warnings("any", "f() { var x; x = 5; return &x; }", Code::dangling_pointer);
}

CORPUS_TEST_CASE("the self-tests of the corpus pass under their own target") {
    for (const Sample& sample : corpus()) {
        if (sample.name.find("selftests/") == std::string::npos) continue;
        const Target target = sample.name.starts_with("tipc/") ? Target::tipc : Target::sipc;
        const Behaviour behaviour =
            run_trial(Program(sample.text, sample.language, {target}), {.max_steps = 1'000'000});
        INFO(sample.name, ": ", describe(behaviour));
        CHECK(behaviour.result.ending == RunResult::Ending::finished);
    }
}

}  // namespace
}  // namespace tipls::testing

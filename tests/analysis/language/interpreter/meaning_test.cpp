#include <doctest/doctest.h>

#include "analysis/language/cfg/program.hpp"
#include "tests/support/sample.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

std::string outcome_of(std::string_view text, const Trial& trial = {}) {
    return describe(run_trial(Program(text), trial));
}

std::string with_record_values(std::string_view text) {
    return outcome_of(text, {.semantics = Semantics{.records_are_values = true}});
}

/// The cause of the trap, and the text at its place.
std::string trap_in(std::string_view text) {
    const Program program(text);
    const RunResult result = run_trial(program, {}).result;
    CHECK(result.ending == RunResult::Ending::trap);
    return program.text().slice(result.place) + ": " + result.cause;
}

const std::string echo_function = "echo(n) { output n; return n; } ";

TEST_CASE("integers have 64 bits and wrap") {
    const std::string ends = "max = 9223372036854775807; min = -9223372036854775808; ";
    CHECK(outcome_of(ends + "output max + 1 == min; output min - 1 == max; output max * 2;") ==
          "1 1 -2 finished");
    CHECK(outcome_of(ends + "output min / -1 == min; output min % -1; output -min == min;") ==
          "1 0 1 finished");
    CHECK(outcome_of(ends + "max++; output max == min;") == "1 finished");
}

TEST_CASE("division truncates, and tests give 0 or 1") {
    CHECK(outcome_of("output -7 / 2; output -7 % 2; output 7 % -2;") == "-3 -1 1 finished");
    CHECK(outcome_of("output 2 and 3; output 0 or 5; output not 7; output !0; output 4 && 2;") ==
          "1 1 0 1 1 finished");
    CHECK(outcome_of("output 1 < 1; output 1 <= 1; output 2 > 1; output 1 >= 2; output 1 != 2;") ==
          "0 1 1 0 1 finished");
}

TEST_CASE("evaluation goes from left to right, the target first") {
    CHECK(outcome_of(echo_function + "M[echo(1)] = echo(2) - echo(3);") ==
          "1 2 3 finished M[1]=-1");
    CHECK(outcome_of("set(p) { *p = 5; return 0; } x = 1; output x + set(&x) + x;") ==
          "6 finished");
    CHECK(outcome_of(echo_function + "a = [1]; a[1] = echo(2);") ==
          "index 1 is out of bounds for an array of length 1");
}

TEST_CASE("`and` and `or` evaluate both sides, and the others only what they need") {
    CHECK(outcome_of(echo_function + "x = 0 and echo(1); x = 1 or echo(2);") == "1 2 finished");
    CHECK(outcome_of(echo_function + "x = 0 && echo(1); x = 1 || echo(2);") == "finished");
    CHECK(outcome_of(echo_function + "x = 0 ? echo(1) : echo(2);") == "2 finished");
}

TEST_CASE("an unwritten variable reads as 0, and the read is counted") {
    const Behaviour behaviour = run_trial(Program("var x, p; p = &x; output x + *p;"), {});
    CHECK(behaviour.events == "0 ");
    CHECK(behaviour.result.unwritten_reads == 2);
}

TEST_CASE("records are references or values") {
    const std::string alias = "r = {f: 1}; s = r; s.f = 2; output r.f;";
    CHECK(outcome_of(alias) == "2 finished");
    CHECK(with_record_values(alias) == "1 finished");

    const std::string argument =
        "set(s) { s.g.f = 2; return 0; } r = {g: {f: 1}}; x = set(r); output r.g.f;";
    CHECK(outcome_of(argument) == "2 finished");
    CHECK(with_record_values(argument) == "1 finished");

    const std::string pointer = "r = {f: 1}; p = &r.f; r = {g: 0, f: 2}; output *p;";
    CHECK(outcome_of(pointer) == "1 finished");
    CHECK(with_record_values(pointer) == "2 finished");

    const std::string elements = "a = [2 of {f: 1}]; a[0].f = 2; output a[1].f;";
    CHECK(outcome_of(elements) == "2 finished");
    CHECK(with_record_values(elements) == "1 finished");

    const std::string compared = "output {f: 1} == {f: 1}; output {f: 1} == {f: 1, g: 2};";
    CHECK(outcome_of(compared) == "0 0 finished");
    CHECK(with_record_values(compared) == "1 0 finished");
}

TEST_CASE("arrays are references, and writing a missing field adds it") {
    CHECK(with_record_values("a = [1, 2]; b = a; b[0] = 5; output a[0]; output #a;") ==
          "5 2 finished");
    CHECK(outcome_of("r = {f: 1}; p = &r.f; r.g = 2; *p = 3; output r.f + r.g;") == "5 finished");
}

TEST_CASE("a variable outlives its call while something points to it") {
    CHECK(outcome_of("box(n) { return &n; } p = box(1); q = box(2); output *p; output *q;") ==
          "1 2 finished");
}

TEST_CASE("functions are values, and a local may shadow one") {
    CHECK(outcome_of("main() { var g; g = twice; return g(inc, 1); }"
                     "twice(twice, x) { return twice(twice(x)); } inc(x) { return x + 1; }") ==
          "3 finished");
}

TEST_CASE("a range loop evaluates its bounds once, and leaves out its end") {
    CHECK(outcome_of("n = 3; for (i : 0 .. n) { output i; n = 9; }") == "0 1 2 finished");
    CHECK(outcome_of("for (i : 5 .. 0 by -2) output i; for (i : 1 .. 1) output i;") ==
          "5 3 1 finished");
    CHECK(outcome_of("for (i : 1 .. 9223372036854775807 by 9223372036854775807) output i;") ==
          "1 finished");
    CHECK(outcome_of("a = [1, 2]; for (x : a) { output x; a[1] = 5; a = [0, 0]; }") ==
          "1 5 finished");
}

TEST_CASE("the loops and jumps of the textbook") {
    CHECK(outcome_of("do output 1; while (0); for (i = 0; i < 2; i++) output i;") ==
          "1 0 1 finished");
    CHECK(outcome_of("i = 0; for (;;) { if (i == 2) goto out; i++; } out: output i;") ==
          "2 finished");
    CHECK(outcome_of("goto in; for (i : 0 .. 3) in: output 7;") == "7 finished");
}

TEST_CASE("a fragment leaves `M` and its live variables behind") {
    const Trial given{.variables = {{"I", 1}, {"n", 4}}};
    CHECK(outcome_of("// tipls: live-at-exit y\nx = M[9]; M[I] = n; M[2] = 0; y = n;", given) ==
          "finished y=4 M[1]=4");
    const Sample factorial = example("reaching.while");
    CHECK(describe(run_trial(Program(factorial.text, factorial.language), {})) ==
          "finished x=1 y=120");
    CHECK(run_trial(Program("x = n;"), given).result.unknown_variables ==
          std::vector<std::string>{"I"});
}

TEST_CASE("`error` ends the whole run") {
    CHECK(outcome_of("f() { error 3; return 0; } main() { output 1; return f(); }") == "1 error 3");
}

TEST_CASE("a trap names its cause and place") {
    CHECK(trap_in("x = 1 + 2 / 0;") == "2 / 0: division by zero");
    CHECK(trap_in("x = 2 % 0;") == "2 % 0: division by zero");
    CHECK(trap_in("p = null; *p = 1;") ==
          "p: null dereference: `p` is null or was never written, but a pointer is needed");
    CHECK(trap_in("a = [1]; x = a[-1];") ==
          "a[-1]: index -1 is out of bounds for an array of length 1");
    CHECK(trap_in("a = [-2 of 0];") == "[-2 of 0]: an array cannot have the negative size -2");
    CHECK(trap_in("r = {f: 1}; r.g = r.g;") == "r.g: this record has no field `g`");
    CHECK(trap_in("x = input;") == "input: there is no integer left to read");
}

TEST_CASE("an ill-typed operation traps") {
    CHECK(trap_in("x = 5; x = *x;") == "x: `x` is an integer, but a pointer is needed");
    CHECK(trap_in("x = 1 + &y;") == "&y: `&y` is a pointer, but an integer is needed");
    CHECK(trap_in("x = [1](2);") == "[1]: `[1]` is an array, but a function is needed");
    CHECK(trap_in("x = {f: 1}[0];") == "{f: 1}: `{f: 1}` is a record, but an array is needed");
    CHECK(trap_in("main() { return main; }") ==
          "main: `main` is a function, but an integer is needed");
    CHECK(trap_in("f(a) { return a; } x = f(1, 2);") ==
          "f(1, 2): `f` takes 1 argument, but is called with 2");
}

TEST_CASE("`main` must exist and get its arguments") {
    CHECK(outcome_of("f() { return 0; }") == "there is no function `main`");
    CHECK(outcome_of("main(a, b) { return a; }") == "`main` takes 2 arguments, but is given 0");
    CHECK(outcome_of("main(a, b) { return a - b; };", {.arguments = {5, 3}}) == "2 finished");
}

TEST_CASE("steps, calls and memory have limits") {
    CHECK(outcome_of("while (1) {}", {.max_steps = 9}) == "the run has not ended after 9 steps");
    CHECK(outcome_of("a = [9223372036854775807 of 0];") ==
          "the run needs more than 30000000 cells of memory");
    const RunResult endless = run(Program("main() { return 1 + main(); }"), {});
    CHECK(endless.ending == RunResult::Ending::out_of_room);
    CHECK(endless.cause.ends_with("does a recursion never end?"));
}

TEST_CASE("a silent loop has a heartbeat") {
    int beats = 0;
    run(Program("while (1) {}"),
        {.max_steps = 3 * steps_between_heartbeats, .heartbeat = [&] { ++beats; }});
    CHECK(beats == 3);
}

TEST_CASE("the operations of the swap example are counted") {
    const Program program("M[0] = 2; M[1] = 1;\n" + example("swap.tip").text);
    const OperationCounts counts = run_trial(program, {.variables = {{"j", 1}}}).result.counts;
    CHECK(counts.additions == 6);
    CHECK(counts.multiplications == 6);
    CHECK(counts.loads == 4);
    CHECK(counts.stores == 2 + 2);
    CHECK(counts.comparisons == 1);
}

}  // namespace
}  // namespace tipls::testing

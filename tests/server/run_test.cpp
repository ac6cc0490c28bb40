#include <doctest/doctest.h>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

/// `tipls run a.tip WORD...` on a file with this text.
Finished run_source(std::string_view text, Strings words = {}, std::string_view input = {}) {
    ScratchFolder folder;
    folder.write("a.tip", text);
    words.insert(words.begin(), {"run", "a.tip"});
    return run_tipls(words, input, folder.path());
}

TEST_CASE("run passes arguments to main, reads input, and prints outputs and the result") {
    const Finished finished =
        run_source("main(a, b) { output input - input; return a * b; }", {"-3", "4"}, " 10\r\n+3");
    CHECK(finished.output == "Program output: 7\nProgram output: -12\n");
    CHECK(finished.errors.empty());
    CHECK(finished.status == 0);
}

TEST_CASE("run takes a fragment's variables by name, and prints what it leaves") {
    const Finished finished =
        run_source("// tipls: live-at-exit y\ny = x + 1; M[y] = x;", {"x=-5", "z=1"});
    CHECK(finished.output == "y = -4\nM[-4] = -5\n");
    CHECK(finished.errors == "tipls: a.tip has no variable 'z'\n");
}

TEST_CASE("run prints an error statement as the course's tools do") {
    const Finished finished = run_source("main() { output 1; error 3; return 0; }");
    CHECK(finished.output == "Program output: 1\n");
    CHECK(finished.errors == "[error] Error: Execution error, code: 3\n");
    CHECK(finished.status == 1);
}

TEST_CASE("a run that cannot go on names the cause and the place") {
    const auto stops = [](const Finished& finished, std::string_view cause) {
        CAPTURE(finished.errors);
        CHECK(finished.status == 1);
        CHECK(finished.errors.find("a.tip:2:") != std::string::npos);
        CHECK(finished.errors.find(cause) != std::string::npos);
    };
    stops(run_source("\noutput 1 / x;", {"x=0"}), "division by zero");
    stops(run_source("\noutput input;"), "input");
    stops(run_source("\noutput input;", {}, "1.5"), "'1.5' is not a 64-bit integer");
    stops(run_source("\nwhile (1) {}", {"--max-steps", "100"}), "100");
    stops(run_source("\nmain() { return main(); }"), "calls");
}

TEST_CASE("run refuses a program with errors, and arguments that do not fit") {
    const Finished broken = run_source("main() { output 1; return x; }");
    CHECK(broken.status == 1);
    CHECK(broken.output.empty());
    CHECK(broken.errors.find("[undeclared-name]") != std::string::npos);

    CHECK(run_source("main(a) { return a; }").status == 2);
    CHECK(run_source("main(a) { return a; }", {"99999999999999999999"}).status == 2);
    CHECK(run_source("f() { return 0; }").status == 2);
    CHECK(run_source("output x;", {"5"}).status == 2);
}

TEST_CASE("run --count prints the operations on standard error") {
    const Finished finished = run_source("M[0] = x * x + 1; output M[0] > 2;", {"--count", "x=3"});
    CHECK(finished.errors ==
          "additions: 1\nmultiplications: 1\ndivisions: 0\ncomparisons: 1\n"
          "loads: 1\nstores: 1\ncalls: 0\nsteps: 2\n");
}

}  // namespace
}  // namespace tipls::testing

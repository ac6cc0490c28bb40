/// Past a limit there is one clear error, and below it everything works.

#include <doctest/doctest.h>

#include "analysis/document.hpp"
#include "analysis/language/cfg/program.hpp"
#include "protocol/platform.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

std::string times(std::size_t count, std::string_view piece) {
    std::string text;
    for (; count > 0; --count) text += piece;
    return text;
}

/// The codes of its errors, or else what its run does. All checks run, on a stack like the
/// server's.
std::string fate_of_program(const std::string& text, Language language = Language::tip) {
    std::string fate;
    const auto check_and_run = [&] {
        Document document(text, language);
        for (const Finding& finding : document.findings(Depth::full).shown) {
            if (info(finding.code).severity == Severity::error) fate += info(finding.code).name;
        }
        if (!fate.empty()) return;
        // AddressSanitizer cannot follow an exception through more than 64 MiB of stack.
        constexpr std::size_t stack_bytes = std::size_t{32} << 20;
        const RunResult result =
            run(document.program(), {.output = [&](std::int64_t n) { fate += std::to_string(n); },
                                     .stack_bytes = stack_bytes});
        fate += result.cause;
    };
    { const platform::DeepThread thread(check_and_run); }
    return fate;
}

constexpr std::size_t just_allowed = max_nesting - 5;
constexpr std::size_t far_too_many = 20'000;

TEST_CASE("expressions nest up to the limit") {
    const auto nested = [](std::size_t depth, std::string_view open, std::string_view close) {
        return fate_of_program("f(n) { return n; } output " + times(depth, open) + "1" +
                               times(depth, close) + ";");
    };
    CHECK(nested(just_allowed, "(", ")") == "1");
    CHECK(nested(just_allowed, "f(", ")") == "1");
    CHECK(nested(just_allowed, "", " + 1") == std::to_string(just_allowed + 1));
    CHECK(nested(just_allowed, "0 ? 0 : ", "") == "1");
    for (const char* open : {"(", "f(", "[", "{f: ", "* ", "not ", "alloc ", "0 ? 0 : ", "1 + "}) {
        CHECK_MESSAGE(nested(far_too_many, open, "") == "too-large", std::string(open));
    }
    for (const char* close : {".f", "[0]", "()"}) {
        CHECK_MESSAGE(nested(far_too_many, "", close) == "too-large", std::string(close));
    }
}

TEST_CASE("statements nest up to the limit") {
    CHECK(fate_of_program(times(just_allowed, "if (x) output 1; else ") + "output 2;") == "2");
    CHECK(fate_of_program(times(200, "while (x < 1) {") + "x++; output x;" + times(200, "}")) ==
          "1");
    for (const char* head : {"if (x) output 1; else ", "{", "while (x) ", "do ", "for (;;) "}) {
        CHECK_MESSAGE(fate_of_program(times(far_too_many, head) + "x = 1;") == "too-large",
                      std::string(head));
    }
    for (const char* head : {"if x then skip else ", "(", "while x do "}) {
        CHECK(fate_of_program(times(far_too_many, head) + "skip", Language::while_language) ==
              "too-large");
    }
}

TEST_CASE("a long chain of statements needs no deep stack") {
    Document chain("x = input;" + times(20'000, "x = x + 1;") + "output x;");
    CHECK(chain.findings(Depth::full).shown.empty());
    CHECK(describe(run_trial(chain.program(), {.input = {1}, .max_steps = 30'000})) ==
          "? 20001 finished");
}

TEST_CASE("a literal must fit in 64 bits") {
    CHECK(fate_of_program("output " + times(5000, "9") + ";") == "too-large");
    CHECK(fate_of_program("output 9223372036854775808;") == "too-large");
    CHECK(fate_of_program("output " + times(5000, "0") + "7;") == "7");
}

TEST_CASE("a file past the size limit is not read, until it shrinks") {
    const Offset size = max_text_size + 1;
    Document document(std::string(size, ' '));
    REQUIRE(document.blocking_errors().size() == 1);
    CHECK(document.blocking_errors()[0].code == Code::too_large);
    document.apply({{0, size}, "output 1;"});
    CHECK(document.blocking_errors().empty());
}

TEST_CASE("an endless recursion stops with a message") {
    CHECK(fate_of_program("main() { return main(); }").ends_with("does a recursion never end?"));
}

}  // namespace
}  // namespace tipls::testing

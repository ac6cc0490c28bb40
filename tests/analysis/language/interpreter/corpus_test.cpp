#include <doctest/doctest.h>
#include <fmt/format.h>

#include <array>

#include "analysis/language/cfg/program.hpp"
#include "tests/support/sample.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

CORPUS_TEST_CASE("the self-tests of the corpus never reach `error`") {
    for (const Sample& sample : corpus()) {
        if (sample.name.find("selftests/") == std::string::npos &&
            sample.name.find("polytests/") == std::string::npos) {
            continue;
        }
        const Behaviour behaviour =
            run_trial(Program(sample.text, sample.language), {.max_steps = 1'000'000});
        INFO(sample.name, ": ", describe(behaviour));
        CHECK(behaviour.result.ending == RunResult::Ending::finished);
    }
}

CORPUS_TEST_CASE("the programs of the corpus print what is expected of them") {
    using Case = std::pair<std::string, std::int64_t>;
    for (const auto& [name, argument] : std::to_array<Case>(
             {{"fib", 7}, {"fib", 11}, {"ioe", 0}, {"ioe", 8}, {"linkedlist", 2}})) {
        std::string printed;
        const RunResult result = run(Program(corpus_file("tipc/iotests/" + name + ".tip").text),
                                     {.arguments = {argument}, .output = [&](std::int64_t n) {
                                          printed += fmt::format("Program output: {}\n", n);
                                      }});
        if (result.ending == RunResult::Ending::error) {
            printed += fmt::format("[error] Error: Execution error, code: {}\n", result.error_code);
        }
        CHECK(printed ==
              corpus_file(fmt::format("tipc/iotests/{}-{}.expected", name, argument)).text);
    }
}

}  // namespace
}  // namespace tipls::testing

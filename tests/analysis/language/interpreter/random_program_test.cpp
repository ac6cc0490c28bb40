#include <doctest/doctest.h>

#include <map>
#include <set>

#include "analysis/language/cfg/program.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random.hpp"
#include "tests/support/trial.hpp"

namespace tipls::testing {
namespace {

TEST_CASE("random programs are well formed, and their runs end in all ways but mostly finish") {
    std::map<RunResult::Ending, std::size_t> endings;
    const std::vector<std::uint64_t> all = seeds(400);
    for (const std::uint64_t seed : all) {
        const Sample sample = random_program(seed);
        INFO(sample.name, "\n", sample.text);
        const Program program(sample.text, sample.language);
        for (const Function* function : program.functions()) {
            REQUIRE(function->statement_index().with_syntax_errors().empty());
            REQUIRE(!function->has_unreliable_cfg());
        }
        const RunResult result = run_trial(program, random_trial(program, seed)).result;
        const bool is_ill_typed =
            result.cause.ends_with("is needed") || result.cause.ends_with("is no variable");
        INFO(result.cause);
        REQUIRE((!is_ill_typed || result.cause.starts_with("null dereference")));
        ++endings[result.ending];
    }
    CHECK(endings[RunResult::Ending::finished] > all.size() * 2 / 3);
    CHECK(endings[RunResult::Ending::wrong_call] == 0);
    if (all.size() < 400) return;
    CHECK(endings[RunResult::Ending::error] > 0);
    CHECK(endings[RunResult::Ending::trap] > 0);
    CHECK(endings[RunResult::Ending::out_of_steps] > 0);
}

TEST_CASE("random programs suit every target, and have keywords and `M` as variables") {
    std::map<Target, int> targets;
    std::set<std::string> names;
    for (std::uint64_t seed = 1; seed <= 150; ++seed) {
        const Sample sample = with_random_target(random_program(seed), seed);
        ++targets[sample.target];
        const Program program(sample.text, sample.language);
        for (const Function* function : program.functions()) {
            const Scope& scope = function->scope();
            scope.variables().for_each([&](VariableId id) { names.insert(scope.name_of(id)); });
        }
    }
    for (const Tool& tool : all_tools()) CHECK_MESSAGE(targets[tool.target] >= 3, tool.name);
    for (const char* name : {"M", "not", "do", "for", "sum"})
        CHECK_MESSAGE(names.contains(name), name);
}

TEST_CASE("random programs keep to the dialect that is asked for") {
    for (const std::uint64_t seed : seeds(60)) {
        const Sample plain = random_program(seed, {.form = Form::plain});
        CHECK_MESSAGE(SyntaxTree(plain.text, plain.language).dialect() <= Dialect::plain,
                      plain.text);
        const Sample sip = random_program(seed, {.form = Form::sip});
        CHECK_MESSAGE(SyntaxTree(sip.text, sip.language).dialect() <= Dialect::sip, sip.text);
    }
}

}  // namespace
}  // namespace tipls::testing

/// `optimize` parses the text once in each round, so their number must not grow with its length.
/// A walkthrough takes the rounds apart again.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "tests/analysis/transform/optimizing.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

/// In `pattern`, {0} stands for a number and {1} for the next.
std::size_t rounds_for_repeated(std::string_view pattern, int count, std::string_view last_line) {
    std::string text;
    for (int index = 0; index < count; ++index) {
        text += fmt::format(fmt::runtime(pattern), index, index + 1);
    }
    text += fmt::format(fmt::runtime(last_line), count);
    return optimized({"repeated lines", text}).rounds;
}

TEST_CASE("ten times the statements take no more rounds") {
    const std::pair<std::string_view, std::string_view> shapes[] = {
        {"x{1} = x{0} + 1;\n", "output 0;"},
        {"x{1} = x{0} * y;\n", "if (c) output x{0};"},
        {"output a * b + {1};\n", ""},
        {"if (c{0}) output a{0} + 1; output a{0} + 1;\n", ""},
        {"for (i = 0; i < n{0}; i++) output b{0} * c + 4 * i;\n", ""},
    };
    for (const auto& shape : shapes) {
        INFO(std::string(shape.first));
        const std::size_t few = rounds_for_repeated(shape.first, 5, shape.second);
        CHECK(few > 0);
        CHECK_EQ(rounds_for_repeated(shape.first, 50, shape.second), few);
    }
}

TEST_CASE("an invariant leaves all the loops that surely run in one step") {
    const std::string_view head = "for (i{0} = 0; i{0} < 1; i{0}++)\n";
    CHECK_EQ(rounds_for_repeated(head, 20, "output a + b;"),
             rounds_for_repeated(head, 2, "output a + b;"));
}

Optimized walked_through(const Sample& sample, std::vector<const Pass*> passes = {},
                         std::size_t max_steps = 1000) {
    return Document(sample.text, sample.language, {sample.target})
        .optimize({.passes = std::move(passes), .max_shown_steps = max_steps});
}

/// The text after each step.
std::vector<std::string> texts_on_the_way(std::string text, const Optimized& result) {
    std::vector<std::string> texts;
    for (const ShownStep& step : result.walkthrough.steps) {
        text = apply_edits(text, step.edits);
        texts.push_back(text);
    }
    return texts;
}

TEST_CASE("each text of a walkthrough passes the judge, and the last is the optimiser's") {
    std::size_t steps = 0;
    for (const std::uint64_t seed : costly_seeds(120)) {
        ProgramShape shape{.statements = 5};
        if (seed % 3 == 0) shape.form = added_form(seed / 3);
        const Sample sample = with_random_target(random_program(seed, shape), seed);
        INFO(sample.name);
        PassNames names;
        std::vector<const Pass*> passes;
        for (const Pass& pass : all_passes().first(seed % 2 == 0 ? all_passes().size() : 0)) {
            names.push_back(pass.name);
            passes.push_back(&pass);
        }
        const Optimized result = walked_through(sample, passes);
        Sample before = sample;
        for (const std::string& text : texts_on_the_way(sample.text, result)) {
            CHECK_NE(text, before.text);
            CHECK_EQ(
                judge(sample, text, {.trials = 2, .set_up_per_loop = 64 * result.steps.size()}),
                "");
            before.text = text;
            ++steps;
        }
        CHECK_EQ(before.text, optimized(sample, names).text);
    }
    CHECK(steps > 0);
}

TEST_CASE("a dead assignment is shown to go after its readers, and a cycle of them at once") {
    const Sample chain{"a chain", "a = x;\nb = a + 1;\nc = b + 1;\noutput x;\n"};
    CHECK(texts_on_the_way(chain.text, walked_through(chain, {pass_named("dead")})) ==
          std::vector<std::string>{"a = x;\nb = a + 1;\noutput x;\n", "a = x;\noutput x;\n",
                                   "output x;\n"});

    const Sample cycle{"a cycle", "b = 0;\nwhile (input) {\n  a = b + 1;\n  b = a + 1;\n}\n"};
    const auto steps = walked_through(cycle, {pass_named("dead")}).walkthrough.steps;
    REQUIRE(steps.size() == 2);
    CHECK(steps[0].title == "Remove the dead assignment to `a`; Remove the dead assignment to `b`");
    CHECK(steps[0].reason ==
          "these 2 steps can only be taken together, and for each its value is not truly live");
    CHECK(steps[1].title == "Remove the dead assignment to `b`");
}

TEST_CASE("past its limit, a walkthrough ends in one step for all the rest") {
    const Sample sample{"two rounds", "a = 1;\nb = 2;\noutput a;\noutput b;\n"};
    const Optimized result = walked_through(sample, {}, 3);
    CHECK(result.walkthrough.is_truncated);
    REQUIRE(result.walkthrough.steps.size() == 3);
    CHECK(result.walkthrough.steps.back().title == "Take the remaining 2 steps");
    CHECK(result.walkthrough.steps.back().pass == "dead");
    CHECK(texts_on_the_way(sample.text, result).back() == "output 1;\noutput 2;\n");
    CHECK_FALSE(walked_through(sample, {}, 4).walkthrough.is_truncated);
}

}  // namespace
}  // namespace tipls::testing

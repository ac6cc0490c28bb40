/// The textbook programs in examples/, by what `tipls run --count` says of them.

#include <doctest/doctest.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "tests/analysis/transform/optimizing.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

struct CountedRun {
    std::string output;
    std::map<std::string, int> counts;

    int operator[](const std::string& operation) const { return counts.at(operation + ":"); }
};

CountedRun counted_run(const std::string& text, std::string_view input,
                       const std::vector<std::string>& variables = {}) {
    ScratchFolder folder;
    std::vector<std::string> arguments{"run", "--count", folder.write("p.tip", text).string()};
    arguments.insert(arguments.end(), variables.begin(), variables.end());
    const Finished finished = run_tipls(arguments, input);
    REQUIRE_MESSAGE(finished.status == 0, finished.errors);
    CountedRun run{finished.output};
    std::istringstream lines(finished.errors);
    for (std::string operation; lines >> operation;) lines >> run.counts[operation];
    return run;
}

std::string optimized_example(std::string_view name, const PassNames& passes = {}) {
    return optimized(example(name), passes).text;
}

TEST_CASE("constants.tip becomes its output") {
    CHECK_EQ(optimized_example("constants.tip"), "var y;\ny = input;\noutput 12;\n");
}

TEST_CASE("swap.tip loses its address arithmetic and two loads") {
    // The memory is filled after optimising, so that the swap happens. That takes one more store.
    const auto swap_with = [](const std::string& text) {
        return counted_run("M[11] = 5;\n" + text, "", {"A0=10", "i=1", "j=2"});
    };
    const CountedRun before = swap_with(example("swap.tip").text);
    const CountedRun after = swap_with(optimized_example("swap.tip"));
    CHECK_EQ(after.output, "M[12] = 5\n");
    const auto change_in = [&](const std::string& operation) {
        return std::pair(before[operation], after[operation]);
    };
    CHECK(change_in("additions") == std::pair(6, 2));
    CHECK(change_in("multiplications") == std::pair(6, 0));
    CHECK(change_in("loads") == std::pair(4, 2));
    CHECK(change_in("stores") == std::pair(1 + 2, 1 + 2));
    CHECK(change_in("comparisons") == std::pair(1, 1));
}

TEST_CASE("very-busy.tip multiplies once, in the text and in every run") {
    for (const PassNames& passes : {PassNames{"hoist"}, PassNames{}}) {
        const std::string text = optimized_example("very-busy.tip", passes);
        CHECK_EQ(std::ranges::count(text, '*'), 1);
        CHECK_EQ(counted_run(text, "0")["multiplications"], 1);
        CHECK_EQ(counted_run(text, "5")["multiplications"], 1);
    }
}

TEST_CASE("partial-redundancy.tip evaluates x + 1 once on either path") {
    for (const PassNames& passes : {PassNames{"partial-redundancy"}, PassNames{}}) {
        const std::string text = optimized_example("partial-redundancy.tip", passes);
        // The other addition is that of the output.
        CHECK_EQ(counted_run(text, "4 1")["additions"], 2);
        CHECK_EQ(counted_run(text, "4 0")["additions"], 2);
    }
}

TEST_CASE("partially-dead.tip evaluates x + 1 only on the path that outputs it") {
    const std::string text = optimized_example("partially-dead.tip");
    CHECK_EQ(counted_run(text, "4 1")["additions"], 1);
    CHECK_EQ(counted_run(text, "4 0")["additions"], 0);
}

TEST_CASE("loop-invariant.tip evaluates b + 3 once after rotation, and never when n is 0") {
    const std::string original = example("loop-invariant.tip").text;
    CHECK_EQ(optimized_example("loop-invariant.tip", {"hoist"}), original);
    for (const PassNames& passes : {PassNames{"rotate", "invariant"}, PassNames{}}) {
        const std::string text = optimized_example("loop-invariant.tip", passes);
        CHECK_EQ(counted_run(text, "5 1")["additions"],
                 counted_run(original, "5 1")["additions"] - 4);
        CHECK_EQ(counted_run(text, "0 1")["additions"], 0);
    }
}

TEST_CASE("strength.tip has no multiplication left in its loop") {
    const std::string text = optimized_example("strength.tip");
    const CountedRun long_run = counted_run(text, "20 2 3 100");
    CHECK_EQ(long_run["multiplications"], counted_run(text, "2 2 3 100")["multiplications"]);
    CHECK_EQ(long_run.output, counted_run(example("strength.tip").text, "20 2 3 100").output);
}

TEST_CASE("polynomial.tip multiplies 6, 3 and then 0 times in each iteration") {
    const auto multiplications_per_round = [](const std::string& text) {
        const CountedRun four = counted_run(text, "4");
        CHECK_EQ(
            four.output,
            "Program output: 13\nProgram output: 15\nProgram output: 25\nProgram output: 61\n");
        return counted_run(text, "5")["multiplications"] - four["multiplications"];
    };
    CHECK_EQ(multiplications_per_round(example("polynomial.tip").text), 6);
    CHECK_EQ(multiplications_per_round(optimized_example("polynomial.tip", {"horner"})), 3);
    CHECK_EQ(multiplications_per_round(optimized_example("polynomial.tip", {"differences"})), 0);
}

TEST_CASE("liveness.tip makes one variable of y and z") {
    const std::string text = optimized_example("liveness.tip", {"dead", "merge-variables"});
    CHECK(text.starts_with("var x, y;\n"));
    CHECK_EQ(text.find('z'), std::string::npos);
}

}  // namespace
}  // namespace tipls::testing

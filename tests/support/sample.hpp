#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/course_tools.hpp"

namespace tipls::testing {

/// A program to test with.
struct Sample {
    std::string name;  ///< The path within the corpus or examples/, or the seed.
    std::string text;
    Language language = Language::tip;
    Target target = Target::any;  ///< Given as a setting, not in a comment.
};

/// All the programs in examples/, by name.
std::vector<Sample> examples();
/// One program of examples/: example("swap.tip").
Sample example(std::string_view name);

/// The public programs of tipc and sipc, by name, without the two that are meant to have errors.
/// They are no part of the project. They are looked for in the folder that TIPLS_CORPUS names, and
/// else in shared/corpus beside the checkout. Throws if they are missing.
std::vector<Sample> corpus();
bool has_corpus();
/// Any file of the corpus, such as "tipc/iotests/fib-7.expected". Throws if it is missing.
Sample corpus_file(std::string_view name);

}  // namespace tipls::testing

/// Begins a test case that reads the corpus, and is reported as skipped where that is missing.
#define CORPUS_TEST_CASE(name) \
    TEST_CASE((name)*doctest::test_suite("corpus") * doctest::skip(!tipls::testing::has_corpus()))

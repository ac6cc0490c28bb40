#include <doctest/doctest.h>

#include <fstream>
#include <sstream>

#include "analysis/transform/passes/all_passes.hpp"
#include "tests/analysis/transform/optimizing.hpp"

namespace tipls::testing {
namespace {

/// The first block of TIP after `at`, which then moves past it.
std::string next_program_in(const std::string& page, std::size_t& at) {
    const std::string opening = "```tip\n";
    at = page.find(opening, at);
    REQUIRE(at != std::string::npos);
    const std::size_t begin = at + opening.size();
    at = page.find("```", begin);
    return page.substr(begin, at - begin);
}

TEST_CASE("docs/optimizations.md shows what each pass does, in the order in which they run") {
    std::ostringstream file;
    file << std::ifstream(TIPLS_SOURCE_DIR "/docs/optimizations.md").rdbuf();
    const std::string page = file.str();
    std::size_t at = 0;
    for (const Pass& pass : all_passes()) {
        const std::string name(pass.name);
        INFO(name);
        at = page.find("\n## " + name + "\n", at);
        REQUIRE(at != std::string::npos);
        const std::string before = next_program_in(page, at);
        expect_rewrite({pass.name}, before, next_program_in(page, at));
    }
}

}  // namespace
}  // namespace tipls::testing

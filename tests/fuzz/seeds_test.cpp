#include <doctest/doctest.h>

#include <filesystem>
#include <fstream>
#include <iterator>

#include "tests/fuzz/targets.hpp"

namespace tipls::testing {
namespace {

TEST_CASE("every fuzz target passes its seeds") {
    const std::filesystem::path all_seeds = TIPLS_SOURCE_DIR "/tests/fuzz/seeds";
    for (const FuzzTarget& target : fuzz_targets) {
        for (const auto& seed : std::filesystem::directory_iterator(all_seeds / target.name)) {
            std::ifstream file(seed.path(), std::ios::binary);
            const std::string input(std::istreambuf_iterator<char>(file), {});
            INFO(seed.path().string());
            CHECK_NOTHROW(target.feed(input));
        }
    }
}

}  // namespace
}  // namespace tipls::testing

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer calls it by this name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* bytes, std::size_t size) {
    namespace testing = tipls::testing;
    const char* name = std::getenv("TIPLS_FUZZ_TARGET");
    const auto* target =
        std::ranges::find(testing::fuzz_targets, std::string_view(name == nullptr ? "" : name),
                          &testing::FuzzTarget::name);
    testing::insist(target != testing::fuzz_targets.end(), "TIPLS_FUZZ_TARGET names a target");
    target->feed({reinterpret_cast<const char*>(bytes), size});
    return 0;
}

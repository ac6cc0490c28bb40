#include "protocol/platform.hpp"

#include <doctest/doctest.h>

#include <array>
#include <string>

#include "protocol/native/tcp.hpp"

namespace tipls {
namespace {

/// Takes a kilobyte of stack for each level, in a way that the optimiser must keep.
int descend(int levels) {
    std::array<volatile char, 1024> frame{};
    frame[levels % frame.size()] = 1;
    const int below = levels == 0 ? 0 : descend(levels - 1);
    return below + frame[levels % frame.size()];
}

TEST_CASE("a deep thread has far more stack than the usual 8 MB") {
    int depth = 0;
    {
        const platform::DeepThread thread([&] { depth = descend(40'000); });
    }
    CHECK(depth == 40'001);
}

TEST_CASE("a port that is taken is named") {
    const lsp::TcpListener first(0);
    const std::string expected =
        "cannot listen on 127.0.0.1:" + std::to_string(first.port()) + ": Address already in use";
    CHECK_THROWS_WITH(lsp::TcpListener{first.port()}, expected.c_str());
}

}  // namespace
}  // namespace tipls

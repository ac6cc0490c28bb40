#include <doctest/doctest.h>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

TEST_CASE("the server exits with 0 after shutdown, and with 1 without it") {
    Editor orderly;
    CHECK(orderly.client.request("shutdown", nullptr).at("result").is_null());
    CHECK(orderly.client.request("tipls/stats")["error"]["code"] == -32600);
    orderly.client.notify("exit", nullptr);
    CHECK(orderly.process.wait() == 0);

    Editor abrupt;
    abrupt.client.notify("exit", nullptr);
    CHECK(abrupt.process.wait() == 1);
}

}  // namespace
}  // namespace tipls::testing

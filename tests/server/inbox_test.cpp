#include "server/session/inbox.hpp"

#include <doctest/doctest.h>

#include "analysis/base/cancellation.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

void deliver(Inbox& inbox, Json message) {
    message["jsonrpc"] = "2.0";
    inbox.push(lsp::parse_message(message.dump()));
}

void deliver_cancellation(Inbox& inbox, const Json& id) {
    deliver(inbox, {{"method", "$/cancelRequest"}, {"params", {{"id", id}}}});
}

TEST_CASE("a waiting request that is cancelled is answered as cancelled") {
    Inbox inbox;
    deliver(inbox, request_message(1, "first"));
    deliver(inbox, request_message("1", "second"));
    deliver_cancellation(inbox, "1");

    CHECK_FALSE(inbox.pop()->error);
    const auto second = inbox.pop();
    CHECK(second->id == "1");
    CHECK(second->error->code() == lsp::ErrorCode::request_cancelled);
    CHECK_FALSE(inbox.pop());
}

TEST_CASE("only its own cancellation interrupts a running request") {
    Inbox inbox;
    deliver(inbox, request_message(1, "running"));
    inbox.pop();
    deliver(inbox, request_message(2, "waiting"));
    deliver_cancellation(inbox, 3);
    CHECK_FALSE(inbox.interrupt_flag());
    deliver_cancellation(inbox, 1);
    CHECK(inbox.interrupt_flag());

    inbox.pop();
    CHECK_FALSE(inbox.interrupt_flag());
}

TEST_CASE("any message interrupts idle work, and so does the end of the input") {
    Inbox inbox;
    CHECK_FALSE(inbox.pop());
    CHECK_FALSE(inbox.interrupt_flag());
    deliver(inbox, close_message("a"));
    CHECK(inbox.interrupt_flag());

    CHECK(inbox.pop());
    CHECK_FALSE(inbox.pop());
    inbox.close();
    CHECK(inbox.interrupt_flag());
    CHECK(inbox.exhausted());
}

TEST_CASE("what came before exit is still taken, and nothing after it") {
    Inbox inbox;
    deliver(inbox, request_message(1, "before"));
    deliver(inbox, {{"method", "exit"}});
    deliver(inbox, request_message(2, "after"));
    CHECK(inbox.pop()->id == 1);
    CHECK(inbox.exhausted());
}

TEST_CASE("without a reader thread, polling lets a message interrupt idle work") {
    Inbox inbox;
    inbox.pop();
    int polls = 0;
    const CancellationScope scope(&inbox.interrupt_flag(), [&] {
        if (++polls == 2) deliver(inbox, close_message("a"));
    });
    CHECK_NOTHROW(check_cancelled());
    CHECK_THROWS_AS(check_cancelled(), Cancelled);
}

TEST_CASE("a version is superseded while a change or close of its document waits") {
    Inbox inbox;
    deliver(inbox, change_message("a", 2, {}, "x"));
    deliver(inbox, close_message("a"));
    CHECK_FALSE(inbox.supersedes("b"));
    inbox.pop();
    CHECK(inbox.supersedes("a"));
    inbox.pop();
    CHECK_FALSE(inbox.supersedes("a"));
}

}  // namespace
}  // namespace tipls::testing

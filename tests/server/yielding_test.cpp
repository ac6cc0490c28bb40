// Requests that give way to later messages. The tests step a Session themselves, as WebAssembly's
// host does, so that no race decides what they see.

#include <doctest/doctest.h>

#include <thread>

#include "server/session/session.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

/// A session with the large documents "a" and "b" and the small one "small".
class SteppedSession {
public:
    SteppedSession() {
        std::string large;
        for (int i = 0; i < 1500; ++i) large += "f" + std::to_string(i) + "(n) { return n + 1; }\n";
        deliver(request_message(0, "initialize",
                                Json::parse(R"({"capabilities": {"general": {"staleRequestSupport":
            {"retryOnContentModified": ["textDocument/semanticTokens/full"]}}}})")));
        for (const char* uri : {"a", "b"}) deliver(open_message(uri, 1, large));
        deliver(open_message("small", 1, "f(n) { return n + 1; }\n"));
        run();
    }

    void deliver(const Json& message) {
        Json complete = message;
        complete["jsonrpc"] = "2.0";
        inbox.push(lsp::parse_message(complete.dump()));
    }

    void ask(int id, const std::string& method, const char* uri, Json params = Json::object()) {
        params.update({{"textDocument", {{"uri", uri}}},
                       {"position", lsp::Position{0, 0}},
                       {"range", lsp::Range{}}});
        deliver(request_message(id, "textDocument/" + method, params));
    }

    /// Puts a function in front of the text.
    void edit(const char* uri) { deliver(change_message(uri, 2, {}, "g() { return 0; }\n")); }

    /// Takes all messages, and tells what was sent: an answer's id with any error's code, or the
    /// document whose second version got its first diagnostics.
    Strings run() {
        sent.clear();
        while (!inbox.is_empty() || inbox.has_postponed()) {
            is_first_poll_ = true;
            session_.step();
        }
        Strings events;
        for (const Json& message : sent) {
            const Json& code = lsp::member(message, "error.code");
            if (!message.contains("method")) {
                events.push_back(message["id"].dump() + (code.is_null() ? "" : " " + code.dump()));
            } else if (lsp::member(message, "params.version") == 2) {
                events.push_back(lsp::string_member(message, "params.uri"));
            }
        }
        return events;
    }

    Inbox inbox;
    std::vector<Json> sent;
    /// Is called once, in the middle of the next piece of slow work.
    std::function<void()> meanwhile;

private:
    /// Makes each piece of work last longer than the server's patience with a large document.
    void poll() {
        if (!std::exchange(is_first_poll_, false)) return;
        std::this_thread::sleep_for(std::chrono::milliseconds(3));
        if (meanwhile) std::exchange(meanwhile, nullptr)();
    }

    bool is_first_poll_ = false;
    lsp::Connection connection_{
        [this](std::string_view body) { sent.push_back(Json::parse(body)); }};
    Session session_{
        connection_, inbox, {.audience = Audience::anyone, .poll = [this] { poll(); }}};
};

const Json automatically{{"context", {{"triggerKind", 2}}}};

TEST_CASE("requests about a place give way to an edit, and get ContentModified") {
    SteppedSession session;
    session.ask(1, "hover", "a");
    session.ask(2, "codeAction", "a", automatically);
    session.ask(3, "documentHighlight", "a");
    SUBCASE("which is waiting") {
        session.edit("a");
    }
    SUBCASE("which arrives meanwhile") {
        session.meanwhile = [&] { session.edit("a"); };
    }
    CHECK(session.run() == Strings{"a", "1 -32801", "2 -32801", "3 -32801"});
}

TEST_CASE("a request about the whole document is answered for the new text, after other requests") {
    SteppedSession session;
    session.ask(1, "documentSymbol", "a");
    session.edit("a");
    session.ask(2, "documentHighlight", "a");
    CHECK(session.run() == Strings{"a", "2", "1"});
    CHECK(session.sent.back()["result"][0]["name"] == "g");
}

TEST_CASE("a request that the client would send again gets ContentModified, not the new text") {
    SteppedSession session;
    session.ask(1, "semanticTokens/full", "a");
    session.edit("a");
    CHECK(session.run() == Strings{"a", "1 -32801"});
}

TEST_CASE("a request that gives way to an edit of another document is still answered") {
    SteppedSession session;
    session.ask(1, "documentHighlight", "a");
    session.edit("b");
    CHECK(session.run() == Strings{"b", "1"});
    CHECK(session.sent.back()["result"].size() == 1);
}

TEST_CASE("what the user has asked for gives way to an edit, but to no other message") {
    SteppedSession session;
    session.ask(1, "rename", "a", {{"newName", "h"}});
    session.ask(2, "codeAction", "a");
    CHECK(session.run() == Strings{"1", "2"});

    session.ask(3, "codeAction", "a");
    session.deliver(request_message(4, "tipls/facts",
                                    {{"textDocument", {{"uri", "a"}}}, {"analysis", "live"}}));
    session.edit("a");
    CHECK(session.run() == Strings{"a", "3 -32801", "4"});
}

TEST_CASE("requests about a small document are answered in order") {
    SteppedSession session;
    session.ask(1, "documentHighlight", "small");
    session.ask(2, "documentSymbol", "small");
    session.edit("small");
    CHECK(session.run() == Strings{"1", "2", "small"});
}

TEST_CASE("a postponed request is answered before its document goes") {
    SteppedSession session;
    session.ask(1, "foldingRange", "a");
    session.edit("a");
    Strings expected{"a", "1"};
    SUBCASE("by a close") {
        session.deliver(close_message("a"));
        expected = {"1"};
    }
    SUBCASE("by a shutdown") {
        session.deliver(request_message(2, "shutdown"));
        expected.emplace_back("2");
    }
    SUBCASE("with the end of the input") {
        session.inbox.close();
    }
    CHECK(session.run() == expected);
}

TEST_CASE("a request that gives way can be cancelled") {
    SteppedSession session;
    const auto cancel = [&] {
        session.deliver({{"method", "$/cancelRequest"}, {"params", {{"id", 1}}}});
    };
    session.ask(1, "foldingRange", "a");
    SUBCASE("while it runs") {
        session.meanwhile = cancel;
    }
    SUBCASE("while it is postponed") {
        session.ask(2, "documentHighlight", "a");
        session.meanwhile = [&] { session.meanwhile = cancel; };
    }
    CHECK(session.run().back() == "1 -32800");
}

TEST_CASE("a browser's wake-up call makes a request give way, but does not end it") {
    SteppedSession session;
    session.ask(1, "documentHighlight", "a");
    session.meanwhile = [&] {
        CHECK(session.inbox.users_request().is_null());
        session.deliver({{"method", "$/wake"}});
        session.ask(2, "definition", "a");
    };
    CHECK(session.run() == Strings{"2", "1"});
}

}  // namespace
}  // namespace tipls::testing

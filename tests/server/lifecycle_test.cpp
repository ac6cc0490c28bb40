#include <doctest/doctest.h>

#include <chrono>
#include <thread>

#include "protocol/framing.hpp"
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

TEST_CASE("before initialize, requests are refused and notifications are dropped") {
    Process server({.arguments = {tipls_program()}});
    Client client(server.streams());
    client.send(open_message("untitled:early", 1, "x = 1;"));
    CHECK(client.request("tipls/stats")["error"]["code"] == -32002);

    const Json result = client.request("initialize", nullptr).at("result");
    CHECK(result["serverInfo"]["name"] == "tipls");
    CHECK(result["capabilities"]["textDocumentSync"]["change"] == 2);
    CHECK(client.request("initialize")["error"]["code"] == -32600);
    CHECK(client.request("tipls/stats").at("result").is_null());
    CHECK(client.backlog().empty());
}

TEST_CASE("a response carries its request's id, with its type") {
    Editor editor;
    for (const Json& id : {Json(0), Json("1"), Json("abc")}) {
        editor.client.send(request_message(id, "tipls/stats"));
        CHECK(editor.client.await_response(id).contains("result"));
    }
}

TEST_CASE("a bad message gets its error, and the server goes on") {
    Editor editor;
    const auto error_for = [&](const std::string& bytes) {
        editor.client.send_bytes(bytes);
        return editor.client.await_response(nullptr).at("error").at("code");
    };
    CHECK(error_for(lsp::framed("{nonsense")) == -32700);
    CHECK(error_for(lsp::framed("[]")) == -32600);
    CHECK(error_for("Content-Type: text/plain\r\n\r\n") == -32700);
    CHECK(editor.client.request("no/such/method")["error"]["code"] == -32601);
    CHECK(error_for("Content-Length: 99999999999999999999999\r\n\r\n") == -32700);
    CHECK(editor.client.request("$/noSuchMethod")["error"]["code"] == -32601);
    CHECK(editor.client.request("textDocument/codeAction")["error"]["code"] == -32602);

    editor.client.notify("no/such/notification", Json::object());
    editor.client.notify("textDocument/didOpen", {{"textDocument", 7}});
    editor.client.send(change_message("untitled:never-opened", 1, {}, "x"));
    editor.client.send({{"id", 99}, {"result", "an answer to no question"}});
    CHECK(each(editor.open("x = 1;"), "code") == Strings{"dead-assignment"});
    CHECK(editor.client.backlog().empty());
    CHECK(editor.process.errors().find("untitled:never-opened") != std::string::npos);
}

TEST_CASE("a request about a document that is not open names it") {
    Editor editor;
    editor.uri = "untitled:missing";
    const Json error =
        editor.response_to("textDocument/codeAction", {{"range", lsp::Range{}}})["error"];
    CHECK(error["code"] == -32602);
    CHECK(error["message"] == "the document 'untitled:missing' is not open");
}

TEST_CASE("a cancellation ends a request that is under way") {
    // The naive solver needs a round for each line, and 19 million evaluations in all.
    std::string text;
    for (int line = 0; line < 4400; ++line) text += "output 1;\n";
    Editor editor;
    editor.open(text + "output x;\n");
    editor.client.send(request_message(
        "slow", "tipls/facts",
        {{"textDocument", {{"uri", editor.uri}}}, {"analysis", "live"}, {"solver", "naive"}}));
    // Time for it to begin, since a request that still waits needs no interruption.
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    editor.client.notify("$/cancelRequest", {{"id", "slow"}});
    CHECK(editor.client.await_response("slow")["error"]["code"] == -32800);
}

TEST_CASE("Lua's empty table and null are accepted wherever an object may be empty") {
    Editor editor(Json::array(), Json::array());
    editor.client.notify("workspace/didChangeConfiguration", nullptr);
    editor.client.notify("workspace/didChangeConfiguration", {{"settings", Json::array()}});
    editor.client.notify("workspace/didChangeConfiguration", Json::parse(R"({"settings": {
        "tipls": {"severity": {"dead-assignment": null}, "inlayHints": null}}})"));
    CHECK(each(editor.open("x = 1;"), "severity") == Strings{"2"});
    CHECK(editor.client.request("tipls/stats", nullptr).contains("result"));
    CHECK(editor.client.backlog().empty());
}

}  // namespace
}  // namespace tipls::testing

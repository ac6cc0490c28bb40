#include <doctest/doctest.h>

#include <chrono>
#include <thread>

#include "protocol/uri.hpp"
#include "server/session/publisher.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

constexpr const char* overwritten_twice = "var x; x = 0; if (input) x = 1; else x = 2; output x;";

/// The work of adding a dead assignment in the middle of one function of this many lines.
Json stats_of_local_edit(int lines) {
    std::string text = "x = input;\n";
    for (int line = 1; line < lines; ++line) {
        text += (line % 10 == 0 ? "if (x > " + std::to_string(line) + ") output x;\n"
                                : "x = x + " + std::to_string(line) + ";\n");
    }
    Editor editor;
    editor.process.streams().patience = std::chrono::minutes(10);
    editor.open(text + "output x;\n");
    const lsp::Position middle{static_cast<std::uint32_t>(lines / 2), 0};
    const Json diagnostics =
        editor.apply(Json::array({lsp::TextEdit{{middle, middle}, "y = 1;\n"}}));
    CHECK(each(diagnostics, "code") == Strings{"dead-assignment"});
    return editor.ask("tipls/stats");
}

TEST_CASE("a diagnostic is faded, and links to its causes and to its explanation") {
    Editor editor;
    const Json diagnostic = editor.open(overwritten_twice).at(0);
    CHECK(diagnostic["source"] == "tipls");
    CHECK(diagnostic["severity"] == 2);
    CHECK(diagnostic["tags"] == Json::array({1}));
    CHECK(diagnostic["relatedInformation"].size() == 2);

    const std::string link = diagnostic.at("codeDescription").at("href");
    REQUIRE(link.ends_with("/diagnostics.md#dead-assignment"));
    const auto page = lsp::path_from_uri(link.substr(0, link.find('#')));
    CHECK(editor.cache.read(page.value()).find("## dead-assignment\n") != std::string::npos);
}

TEST_CASE("a client is sent no part of a diagnostic that it cannot show") {
    Editor editor(Json::object());
    const Json diagnostic = editor.open(overwritten_twice).at(0);
    CHECK(diagnostic["code"] == "dead-assignment");
    for (const char* part : {"tags", "relatedInformation", "codeDescription"}) {
        CHECK_FALSE(diagnostic.contains(part));
    }
}

TEST_CASE("the slower checks follow in a second publication, and stay while the user types") {
    Editor editor;
    CHECK(editor.open("output 1;\noutput input / 0;\n").empty());
    CHECK(each(editor.diagnostics(), "code") == Strings{"division-by-zero"});
    CHECK(each(editor.replace("output 1;", "output 1;\n"), "range.start.line") == Strings{"2"});

    // Time for a second publication, which must not come since it would change nothing.
    std::this_thread::sleep_for(std::chrono::milliseconds(100));
    editor.ask("tipls/stats");
    CHECK(editor.client.backlog().empty());
}

TEST_CASE("past the cap, errors are kept and a note says how many findings there are") {
    std::string text = "var x;\n";
    for (std::size_t i = 0; i < max_published_findings + 20; ++i) text += "x = 1;\n";
    Editor editor;
    const Json diagnostics = editor.open("f() {" + text + "return 0; }\ng() { return y; }\n");
    REQUIRE(diagnostics.size() == max_published_findings + 1);
    CHECK(diagnostics[max_published_findings - 1]["code"] == "undeclared-name");
    CHECK(diagnostics.back()["code"] == "more-findings");
    CHECK(diagnostics.back()["message"] ==
          "Only 500 of this file's 521 findings are shown. `tipls check` lists them all");
}

TEST_CASE("tipls/stats gives the last edit's work, which does not grow with the file") {
    const Json small = stats_of_local_edit(1'000);
    const Json large = stats_of_local_edit(100'000);
    CHECK(small["version"] == 2);
    CHECK(small["microseconds"] > 0);
    for (const char* count : {"statementsReparsed", "evaluations", "checksRerun"}) {
        CAPTURE(count);
        CHECK(small[count] > 0);
        CHECK(large[count] <= 2 * small[count].get<int>());
    }
}

TEST_CASE("without a cache folder, diagnostics have no links and nothing is logged") {
    Process server({.arguments = {tipls_program()}, .environment = {"HOME=", "XDG_CACHE_HOME="}});
    Client client(server.streams());
    client.request("initialize", {{"capabilities", modern_capabilities()}});
    client.send(open_message("untitled:a", 1, "x = 1;"));
    CHECK_FALSE(await_diagnostics(client, "untitled:a", 1).at(0).contains("codeDescription"));
    CHECK(server.errors().empty());
}

Json pulling_capabilities(bool refreshes = true) {
    Json capabilities = modern_capabilities();
    capabilities["textDocument"]["diagnostic"] = Json::object();
    capabilities["workspace"]["diagnostics"]["refreshSupport"] = refreshes;
    capabilities["experimental"]["didMark"] = true;
    return capabilities;
}

Json pull(Editor& editor, const Json& previous = Json::object()) {
    return editor.ask("textDocument/diagnostic",
                      {{"previousResultId", lsp::member(previous, "resultId")}});
}

/// Pulls at each refresh, until the report has these codes.
Json await_pulled(Editor& editor, const Strings& codes) {
    for (;;) {
        editor.client.await_method("workspace/diagnostic/refresh");
        if (Json report = pull(editor); each(report["items"], "code") == codes) return report;
    }
}

/// Whether a publication has come that nobody has awaited.
bool was_pushed_to(Editor& editor) {
    return std::ranges::any_of(editor.client.backlog(), [&](const Json& message) {
        return lsp::member(message, "method") == "textDocument/publishDiagnostics" &&
               message["params"]["uri"] == editor.uri;
    });
}

TEST_CASE("pulls are offered only to a client that loses nothing by them") {
    const auto offers_pulls = [](const Json& capabilities) {
        return Editor(capabilities).server_capabilities.contains("diagnosticProvider");
    };
    CHECK(offers_pulls(pulling_capabilities()));
    CHECK(offers_pulls({{"textDocument", {{"diagnostic", Json::object()}}}}));
    CHECK_FALSE(offers_pulls(pulling_capabilities(false)));
    CHECK_FALSE(offers_pulls(modern_capabilities()));
}

TEST_CASE("a document's diagnostics are pushed until they are pulled, and never both") {
    Editor editor(pulling_capabilities());
    editor.open("x = 1;\n");
    const Json pushed = editor.replace("1", "2");
    CHECK(pushed.size() == 1);

    const Json first = pull(editor);
    CHECK(first["kind"] == "full");
    CHECK(first["items"] == pushed);
    CHECK(editor.diagnostics().empty());
    CHECK(pull(editor, first) == Json{{"kind", "unchanged"}, {"resultId", first["resultId"]}});

    editor.client.send(change_message(editor.uri, ++editor.version, editor.range_of("2"), "3"));
    const Json second = pull(editor, first);
    CHECK(second["items"] == pushed);
    CHECK(second["resultId"] != first["resultId"]);
    CHECK_FALSE(was_pushed_to(editor));

    CHECK(editor.open("x = 1;\n", "untitled:other.tip").size() == 1);
    editor.client.send(close_message(editor.uri));
    CHECK(editor.response_to("textDocument/diagnostic")["error"]["message"] ==
          "the document 'untitled:other.tip' is not open");
    editor.client.send(close_message("untitled:test.tip"));
    editor.client.backlog().clear();
    editor.client.send(open_message("untitled:test.tip", 9, "x = 1;\n"));
    CHECK(await_diagnostics(editor.client, "untitled:test.tip", 9).size() == 1);
}

TEST_CASE("a refresh tells of the slow checks and of new settings") {
    Editor editor(pulling_capabilities());
    editor.open("output 1;\n");
    CHECK(pull(editor)["items"].empty());
    editor.client.send(
        change_message(editor.uri, ++editor.version, editor.range_of("1"), "input / 0"));
    await_pulled(editor, {"division-by-zero"});
    editor.client.notify("workspace/didChangeConfiguration",
                         {{"settings", {{"severity", {{"division-by-zero", "off"}}}}}});
    await_pulled(editor, {});
    CHECK_FALSE(was_pushed_to(editor));
}

TEST_CASE("a client that cannot refresh gets the slow checks in the answer to its pull") {
    Editor editor(pulling_capabilities(false));
    editor.client.send_bytes(
        Client::encode(open_message("untitled:a", 1, "output input / 0;\n")) +
        Client::encode(request_message(1, "textDocument/diagnostic",
                                       {{"textDocument", {{"uri", "untitled:a"}}}})));
    CHECK(each(editor.client.await_response(1)["result"]["items"], "code") ==
          Strings{"division-by-zero"});
}

TEST_CASE("a sheet's marks can be pulled, and follow its program") {
    Editor editor(pulling_capabilities());
    editor.open("output 1;\n", "untitled:a.tip");
    editor.open(editor.ask("tipls/practice", {{"analysis", "live"}})["text"],
                "untitled:a.practice.txt");
    CHECK(editor.client.await_method("tipls/didMark")["params"].contains("score"));
    CHECK(pull(editor)["items"].empty());

    editor.client.send(close_message("untitled:a.tip"));
    await_pulled(editor, {"not-marked"});
    CHECK(editor.client.await_method("tipls/didMark")["params"]["closedProgram"] ==
          "untitled:a.tip");
    CHECK_FALSE(was_pushed_to(editor));
}

}  // namespace
}  // namespace tipls::testing

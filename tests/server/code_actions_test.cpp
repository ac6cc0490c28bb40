#include <doctest/doctest.h>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

constexpr const char* with_dead_line = "x = 1;\noutput 2;\n";

Json actions_of_kind(Editor& editor, std::string_view place, const std::string& kind) {
    const Json context{{"diagnostics", Json::array()}, {"only", Json::array({kind})}};
    return editor.ask("textDocument/codeAction",
                      {{"range", editor.range_of(place)}, {"context", context}});
}

TEST_CASE("a quick fix names its diagnostic, and gets its edit when it is resolved") {
    Editor editor;
    const Json diagnostics = editor.open(with_dead_line);
    const Json action = actions_of_kind(editor, "x = 1", "quickfix").at(0);
    CHECK(action["diagnostics"] == diagnostics);
    CHECK(action["isPreferred"] == true);
    CHECK_FALSE(action.contains("edit"));

    CHECK(editor.apply(editor.ask("codeAction/resolve", action).at("edit")).empty());
    CHECK(editor.text == "output 2;\n");
}

TEST_CASE("an edit carries the newest version, and a stale action gets ContentModified") {
    Editor editor;
    editor.version = -1;
    editor.open(with_dead_line);
    editor.version = 6;
    editor.replace("2", "3");
    editor.version = 43;
    editor.replace("3", "4");
    const Json action = actions_of_kind(editor, "x = 1", "quickfix").at(0);
    const Json edit = editor.ask("codeAction/resolve", action).at("edit");
    CHECK(edit["documentChanges"][0]["textDocument"] == Json{{"uri", editor.uri}, {"version", 44}});

    SUBCASE("after a further edit") {
        editor.replace("4", "5");
    }
    SUBCASE("after a close") {
        editor.client.send(close_message(editor.uri));
    }
    SUBCASE("after reopening under the same version") {
        editor.client.send(close_message(editor.uri));
        editor.client.send(open_message(editor.uri, 44, editor.text));
    }
    CHECK(editor.response_to("codeAction/resolve", action)["error"]["code"] == -32801);
}

TEST_CASE("a client that cannot resolve gets the edit at once, in the form that it knows") {
    Editor editor(Json::object());
    editor.open(with_dead_line);
    const Json action = actions_of_kind(editor, "x = 1", "quickfix").at(0);
    CHECK_FALSE(action.contains("isPreferred"));
    CHECK_FALSE(action.contains("data"));
    CHECK(action.at("edit").contains("changes"));
    editor.apply(action["edit"]);
    CHECK(editor.text == "output 2;\n");
}

TEST_CASE("a client that knows only commands is asked to apply the edit") {
    Editor editor(Json{{"workspace", {{"applyEdit", true}}}});
    editor.open(with_dead_line);
    const Json command = actions_of_kind(editor, "x = 1", "quickfix").at(0);
    CHECK(editor.server_capabilities["executeCommandProvider"]["commands"][0] ==
          command["command"]);
    CHECK(editor.client.request("workspace/executeCommand", command).contains("result"));
    editor.apply(editor.client.await_method("workspace/applyEdit")["params"]["edit"]);
    CHECK(editor.text == "output 2;\n");
}

TEST_CASE("hoisting sends edits that do not touch, and clears its hint") {
    Editor editor;
    const Json before = editor.open(
        "var a, b;\na = input; b = input;\nif (a > 0) output a * b; else output a * b + 1;\n");
    CHECK(each(before, "code") == Strings{"very-busy"});
    const Json action = actions_of_kind(editor, "if", "quickfix").at(0);
    const Json edits =
        editor.ask("codeAction/resolve", action)["edit"]["documentChanges"][0]["edits"];
    for (std::size_t i = 1; i < edits.size(); ++i) {
        CHECK(lsp::read_position(edits[i - 1], "range.end") <
              lsp::read_position(edits[i], "range.start"));
    }
    CHECK(editor.apply(edits).empty());
    CHECK(editor.text.find("a * b") == editor.text.rfind("a * b"));
}

TEST_CASE("fix-all is offered when there is something to fix, and fixes it all") {
    Editor editor;
    editor.open("var x, y, unused;\nx = 1;\ny = x;\noutput 2;\n");
    const Json actions = actions_of_kind(editor, "output", "source.fixAll");
    CHECK(each(actions, "kind") == Strings{"source.fixAll.tipls"});
    CHECK(editor.apply(editor.ask("codeAction/resolve", actions.at(0)).at("edit")).empty());
    CHECK(editor.text == "output 2;\n");
    CHECK(actions_of_kind(editor, "output", "source.fixAll").empty());
}

TEST_CASE("a request that a moving cursor sends lists no action on the whole file") {
    Editor editor;
    editor.open(with_dead_line);
    const Json context{{"diagnostics", Json::array()}, {"triggerKind", 2}};
    const Json actions = editor.ask("textDocument/codeAction",
                                    {{"range", editor.range_of("x")}, {"context", context}});
    CHECK(each(actions, "kind") == Strings{"quickfix"});
}

TEST_CASE("a diagnostic that is turned off has no fix") {
    Editor editor(modern_capabilities(), {{"severity", {{"dead-assignment", "off"}}}});
    CHECK(editor.open(with_dead_line).empty());
    CHECK(actions_of_kind(editor, "x = 1", "quickfix").empty());
    CHECK(actions_of_kind(editor, "x = 1", "source.fixAll").empty());
}

TEST_CASE("bulk rewrites say how to give a result to a fragment that has none") {
    const std::string fragment = "x = 1;\ny = x + 2;\n";
    Json capabilities = modern_capabilities();
    capabilities["textDocument"]["codeAction"]["disabledSupport"] = true;
    Editor editor(capabilities);
    editor.open(fragment);
    const Json context{{"diagnostics", Json::array()}, {"only", {"source"}}};
    const Json actions = editor.ask("textDocument/codeAction",
                                    {{"range", editor.range_of("x = 1")}, {"context", context}});
    REQUIRE(actions.size() == 2);
    for (const Json& action : actions) {
        CHECK(lsp::string_member(action, "disabled.reason").find("live-at-exit") !=
              std::string::npos);
    }

    ScratchFolder folder;
    folder.write("a.tip", fragment);
    for (const Strings& command :
         {Strings{"check", "--fix", "a.tip"}, {"optimize", "--write", "a.tip"}}) {
        const Finished finished = run_tipls(command, "", folder.path());
        CHECK(finished.status == 0);
        CHECK(finished.errors.find("live-at-exit") != std::string::npos);
        CHECK(std::filesystem::file_size(folder.path() / "a.tip") == fragment.size());
    }
}

TEST_CASE("tipls/optimizeSteps leads step by step to what the command prints") {
    const std::string program =
        "main() {\r\n  var a, b;\r\n  /* 😀 */ a = 2; b = a * 3;\r\n  /* é */ return a + "
        "b;\r\n}\r\n";
    Editor editor;
    editor.open(program);
    const Json result = editor.ask("tipls/optimizeSteps");
    CHECK(result["version"] == editor.version);
    CHECK(result["truncated"] == false);
    CHECK(result["remarks"] == Json::array());
    CHECK(each(result["steps"], "pass") ==
          Strings{"constants", "constants", "dead", "dead", "dead", "dead"});
    CHECK(result["steps"][0]["title"] == "Replace `a * 3` by `6`");
    CHECK(result["steps"][0]["reason"] == "`a * 3` is 6 in every run");
    CHECK(editor.ask("tipls/optimizeSteps", {{"passes", {"constants"}}})["steps"].size() == 2);

    for (const Json& step : result["steps"]) editor.apply(step["edits"]);
    CHECK(result["text"] == editor.text);
    CHECK(editor.text == run_tipls({"optimize", "-"}, program).output);
}

TEST_CASE("tipls/optimizeSteps says why it does nothing") {
    Editor editor;
    const auto refusal = [&](const Json& params) {
        return lsp::string_member(editor.response_to("tipls/optimizeSteps", params),
                                  "error.message");
    };
    editor.open("x = 1;\n");
    const Json result = editor.ask("tipls/optimizeSteps");
    CHECK(result["steps"] == Json::array());
    CHECK(result["remarks"].at(0).get<std::string>().find("live-at-exit") != std::string::npos);
    CHECK(refusal({{"passes", {"fast"}}}).starts_with("there is no pass 'fast'; the passes are"));
    editor.open("x = 1;\noutput ;\n");
    CHECK(refusal(Json::object()).starts_with("the program has errors, the first in line 2: "));
}

}  // namespace
}  // namespace tipls::testing

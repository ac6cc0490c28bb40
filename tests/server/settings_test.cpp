#include <doctest/doctest.h>

#include "protocol/uri.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

Json dead_assignments_as(const std::string& level) {
    return {{"severity", {{"dead-assignment", level}}}};
}

void answer_configuration_request(Editor& editor, const Json& settings) {
    const Json request = editor.client.await_method("workspace/configuration");
    CHECK(each(request["params"]["items"], "section") == Strings{"tipls"});
    editor.client.send({{"id", request["id"]}, {"result", Json::array({settings})}});
}

TEST_CASE("initializationOptions set severities, with or without the section's name") {
    for (const Json& options :
         {dead_assignments_as("error"), Json{{"tipls", dead_assignments_as("error")}}}) {
        Editor editor(modern_capabilities(), options);
        CHECK(each(editor.open("x = 1;"), "severity") == Strings{"1"});
    }
}

TEST_CASE("the editor is asked for its settings at the start, and again when they change") {
    Json capabilities = modern_capabilities();
    capabilities["workspace"]["configuration"] = true;
    capabilities["workspace"]["didChangeConfiguration"]["dynamicRegistration"] = true;
    Editor editor(capabilities, dead_assignments_as("error"));
    const Json registration = editor.client.await_method("client/registerCapability");
    CHECK(each(registration["params"]["registrations"], "method") ==
          Strings{"workspace/didChangeConfiguration"});
    CHECK(each(editor.open("x = 1;"), "severity") == Strings{"1"});

    answer_configuration_request(editor, dead_assignments_as("hint"));
    CHECK(each(editor.diagnostics(), "severity") == Strings{"4"});

    editor.client.notify("workspace/didChangeConfiguration", {{"settings", nullptr}});
    answer_configuration_request(editor, nullptr);
    CHECK(each(editor.diagnostics(), "severity") == Strings{"1"});
}

TEST_CASE("settings that the editor pushes apply at once, and refresh the inlay hints") {
    Editor editor;
    editor.open("x = 1;");
    const auto push = [&](const Json& settings) {
        editor.client.notify("workspace/didChangeConfiguration", {{"settings", settings}});
    };
    push({{"tipls", {{"inlayHints", {"live"}}}}});
    CHECK(editor.client.await_method("workspace/inlayHint/refresh").contains("id"));
    CHECK(editor.diagnostics().size() == 1);
    push(dead_assignments_as("off"));
    CHECK(editor.diagnostics().empty());
}

TEST_CASE("the nearest .tipls.json applies, and a change to it needs no restart") {
    ScratchFolder folder;
    folder.write(".tipls.json", dead_assignments_as("error").dump());
    Editor editor;
    const std::string uri = lsp::path_to_uri(folder.write("week 1/é/a.tip", ""));
    CHECK(each(editor.open("x = 1;", uri), "severity") == Strings{"1"});

    std::filesystem::rename(folder.write("draft", dead_assignments_as("information").dump()),
                            folder.path() / "week 1/.tipls.json");
    CHECK(each(editor.diagnostics(), "severity") == Strings{"3"});
}

TEST_CASE("the editor's settings go over the file's, code by code") {
    ScratchFolder folder;
    folder.write(".tipls.json",
                 R"({"severity": {"dead-assignment": "off", "unused-variable": "error"}})");
    Editor editor(modern_capabilities(), dead_assignments_as("hint"));
    const Json diagnostics =
        editor.open("var x, y; x = 1;", lsp::path_to_uri(folder.path() / "a.tip"));
    CHECK(each(diagnostics, "severity") == Strings{"1", "4"});
}

TEST_CASE("each unknown key or value is named once, and the rest still applies") {
    Editor editor(modern_capabilities(), Json::parse(R"({
        "colour": true, "inlayHints": ["live", "lively"],
        "severity": {"dead-assignment": "hint", "dead-code": "off", "very-busy": "loud"}})"));
    CHECK(each(editor.open("x = 1;"), "severity") == Strings{"4"});
    for (const char* name : {"\"colour\"", "\"lively\"", "\"dead-code\"", "\"loud\""}) {
        const std::string message =
            editor.client.await_method("window/showMessage")["params"]["message"];
        CHECK(message.starts_with("tipls: initializationOptions: unknown"));
        CHECK(message.find(name) != std::string::npos);
    }
    editor.client.notify("workspace/didChangeWatchedFiles", {{"changes", Json::array()}});
    editor.ask("tipls/stats");
    CHECK(editor.client.backlog().empty());
}

TEST_CASE("the command line reads .tipls.json too") {
    ScratchFolder folder;
    folder.write("strict/.tipls.json", "\xEF\xBB\xBF" + dead_assignments_as("error").dump());
    folder.write("strict/deep/a.tip", "x = 1;");
    CHECK(run_tipls({"check", "a.tip"}, "", folder.path() / "strict/deep").status == 1);
    CHECK(run_tipls({"check", "-"}, "x = 1;", folder.path() / "strict").status == 1);

    folder.write("broken/.tipls.json", "{\n\"severity\" {}}");
    folder.write("broken/a.tip", "x = 1;");
    const Finished broken = run_tipls({"check", "broken"}, "", folder.path());
    CHECK(broken.errors.find("broken/.tipls.json: parse error at line 2") != std::string::npos);
    CHECK(broken.output.find("[dead-assignment]") != std::string::npos);
}

}  // namespace
}  // namespace tipls::testing

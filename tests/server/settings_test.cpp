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

Json workspace_folders(const Strings& uris) {
    Json folders = Json::array();
    for (const std::string& uri : uris) folders.push_back({{"uri", uri}, {"name", "folder"}});
    return folders;
}

/// Answers with the level of dead assignments for each `scopeUri`, or for "null".
void answer_by_scope(Editor& editor, const std::map<std::string, std::string>& levels) {
    const Json request = editor.client.await_method("workspace/configuration");
    Json sections = Json::array();
    for (const std::string& scope : each(request["params"]["items"], "scopeUri")) {
        sections.push_back(dead_assignments_as(levels.at(scope)));
    }
    CHECK(sections.size() == levels.size());
    editor.client.send({{"id", request["id"]}, {"result", sections}});
}

TEST_CASE("each file gets the editor's settings for its innermost workspace folder") {
    const ScratchFolder top;
    const std::string root = lsp::path_to_uri(top.path());
    const std::string outer = root + "/%C3%A9";
    const std::string inner = outer + "/inner/";
    Json capabilities = modern_capabilities();
    capabilities["workspace"]["configuration"] = true;
    Editor editor(capabilities, {}, workspace_folders({inner, outer}));
    answer_by_scope(editor, {{"null", "hint"}, {outer, "error"}, {inner, "information"}});

    CHECK(each(editor.open("x = 1;", root + "/é/a.tip"), "severity") == Strings{"1"});
    CHECK(each(editor.open("x = 1;", outer + "2/a.tip"), "severity") == Strings{"4"});
    CHECK(each(editor.open("x = 1;", "untitled:a"), "severity") == Strings{"4"});
    CHECK(each(editor.open("x = 1;", inner + "deep/a.tip"), "severity") == Strings{"3"});

    // Pushed settings name no folder, so they only make the server ask.
    editor.client.notify("workspace/didChangeConfiguration",
                         {{"settings", dead_assignments_as("off")}});
    answer_by_scope(editor, {{"null", "hint"}, {outer, "error"}, {inner, "warning"}});
    CHECK(each(editor.diagnostics(), "severity") == Strings{"2"});

    const auto change_folders = [&](const Strings& added, const Strings& removed) {
        const Json event{{"added", workspace_folders(added)},
                         {"removed", workspace_folders(removed)}};
        editor.client.notify("workspace/didChangeWorkspaceFolders", {{"event", event}});
    };
    change_folders({}, {inner});
    answer_by_scope(editor, {{"null", "hint"}, {outer, "error"}});
    CHECK(each(editor.diagnostics(), "severity") == Strings{"1"});
    change_folders({inner + "deep"}, {});
    answer_by_scope(editor, {{"null", "hint"}, {outer, "error"}, {inner + "deep", "off"}});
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

Finished check_under_settings(const std::string& settings) {
    ScratchFolder folder;
    folder.write(".tipls.json", settings);
    return run_tipls({"check", "-"}, "x = 1;", folder.path());
}

TEST_CASE(".tipls.json may have comments and trailing commas") {
    for (const char* settings : {
             "// it's \"strict\r{\"severity\": {\"dead-assignment\": \"error\"}} // end",
             R"({"severity" /* " , ] */ : {"dead-assignment": "error", /**/ }, })",
             "{\"inlayHints\": [\"live\", // é\r\n], \"severity\": {\"dead-assignment\": "
             "\"error\"}}",
             R"({"$schema": "a://b/*\",}\\", "severity": {"dead-assignment": "error"} /*/ */})",
         }) {
        CAPTURE(settings);
        const Finished checked = check_under_settings(settings);
        CHECK(checked.errors.empty());
        CHECK(checked.status == 1);
    }
    CHECK(check_under_settings("// nothing yet\n").errors.empty());
    CHECK(check_under_settings(R"({"a//b,]": 1})").errors.find(R"("a//b,]")") != std::string::npos);
}

TEST_CASE("a mistake in a .tipls.json with comments is named at its own place") {
    for (const auto& [settings, place] : std::map<std::string, std::string>{
             {"/* a\nb */ {,}", "line 2, column 7"},
             {"// a\n{\"inlayHints\": [\"live\",,]}", "line 2, column 24"},
             {"{}\n/* never closed", "line 2, column 1"},
             {"{\"never closed", "line 1"},
         }) {
        const std::string errors = check_under_settings(settings).errors;
        CAPTURE(errors);
        CHECK(errors.find("parse error at " + place) != std::string::npos);
    }
}

TEST_CASE("a .tipls.json that is a link applies, but is never quoted") {
    ScratchFolder folder;
    folder.write("submission/a.tip", "x = 1;");
    std::filesystem::create_symlink(
        folder.write("private.json", R"({"secret": 1, "severity": {"dead-assignment": "error"}})"),
        folder.path() / "submission/.tipls.json");
    const Finished checked = run_tipls({"check", "submission"}, "", folder.path());
    CHECK(checked.status == 1);
    CHECK(checked.errors.find(".tipls.json: has a mistake") != std::string::npos);
    CHECK(checked.errors.find("secret") == std::string::npos);
}

TEST_CASE("an error that is turned off still counts for run and optimize") {
    ScratchFolder folder;
    folder.write(".tipls.json", R"({"severity": {"undeclared-name": "off", "type-error": "off"}})");
    const auto tipls = [&](const char* command, const std::string& program) {
        return run_tipls({command, "-"}, program, folder.path());
    };
    const std::string undeclared = "main() { return x; }\n";
    CHECK(tipls("check", undeclared).status == 0);
    CHECK(tipls("run", undeclared).errors.ends_with("has errors\n"));
    CHECK(tipls("optimize", undeclared).errors.ends_with("has errors\n"));

    const std::string ill_typed = "f() { var p; p = null; p = 1 + 1; return p; }\n";
    const std::string program = ill_typed + "main() { return 2 + 3; }\n";
    CHECK(tipls("run", program).output == "Program output: 5\n");
    const Finished optimized = tipls("optimize", program);
    CHECK(optimized.output == ill_typed + "main() { return 5; }\n");
    CHECK(optimized.status == 1);
}

void send_settings_file(Editor& editor, const std::string& folder, const Json& text) {
    editor.client.notify("tipls/didChangeSettingsFile",
                         {{"uri", folder + "/.tipls.json"}, {"text", text}});
}

TEST_CASE("a settings file that the client sends governs its folder, whatever the scheme") {
    for (const std::string root : {"vscode-vfs://github%2B7b/user", "tmp:", "file:///nowhere"}) {
        CAPTURE(root);
        Editor editor;
        send_settings_file(editor, root + "/%C3%A9",
                           "// Strict.\n" + dead_assignments_as("error").dump());
        CHECK(each(editor.open("x = 1;", root + "/é2/a.tip"), "severity") == Strings{"2"});
        CHECK(each(editor.open("x = 1;", "other://host/é/a.tip"), "severity") == Strings{"2"});
        CHECK(each(editor.open("x = 1;", root + "/é/week/a.tip"), "severity") == Strings{"1"});

        send_settings_file(editor, root + "/é/week", dead_assignments_as("hint").dump());
        CHECK(each(editor.diagnostics(), "severity") == Strings{"4"});
        send_settings_file(editor, root + "/%C3%A9/week", nullptr);
        CHECK(each(editor.diagnostics(), "severity") == Strings{"1"});

        send_settings_file(editor, root + "/é", "{");
        CHECK(each(editor.diagnostics(), "severity") == Strings{"2"});
        const Json shown = editor.client.await_method("window/showMessage");
        CHECK(lsp::string_member(shown, "params.message").find("/é/.tipls.json: ") !=
              std::string::npos);
    }
}

TEST_CASE("the nearest settings file applies, be it sent or on disk") {
    ScratchFolder folder;
    folder.write("near/.tipls.json", dead_assignments_as("hint").dump());
    const std::string root = lsp::path_to_uri(folder.path());
    Editor editor;
    send_settings_file(editor, root, dead_assignments_as("error").dump());
    CHECK(each(editor.open("x = 1;", root + "/near/a.tip"), "severity") == Strings{"4"});
    send_settings_file(editor, root + "/near", dead_assignments_as("information").dump());
    CHECK(each(editor.diagnostics(), "severity") == Strings{"3"});
}

}  // namespace
}  // namespace tipls::testing

// Comments in users' programs, and their settings files.

#include "protocol/uri.hpp"
#include "tests/released/released.hpp"

namespace tipls::testing {
namespace {

Strings codes_found_in(const std::string& program, const char* name = "a.tip") {
    ScratchFolder folder;
    folder.write(name, program);
    return each(
        Json::parse(run_tipls({"check", "--format", "json", name}, "", folder.path()).output),
        "code");
}

TEST_CASE("ignore comments") {
    CHECK(codes_found_in("x = 1;\n") == Strings{"dead-assignment"});
    for (const char* program : {
             "x = 1;  // tipls: ignore dead-assignment\n",
             "// tipls: ignore dead-assignment\nx = 1;\n",
             "x = 1;  /* tipls: ignore very-busy, dead-assignment */\n",
             "x = 1;  //tipls:ignore very-busy dead-assignment (for the lecture)\n",
             "// tipls: ignore dead-assignment -- for the lecture\n// tipls: ignore very-busy\nx = "
             "1;\n",
         }) {
        CAPTURE(program);
        CHECK(codes_found_in(program).empty());
    }
    std::string all = "x = 1;  // tipls: ignore";
    for (const std::string& code : released_codes) all += " " + code;
    CHECK(codes_found_in(all).empty());
}

TEST_CASE("live-at-exit comments") {
    CHECK(codes_found_in("// tipls: live-at-exit x, y\nx = 1;\ny = 2;\n").empty());
    CHECK(codes_found_in("// tipls: live-at-exit all\nx = 1;\ny = 2;\n").empty());
    CHECK(codes_found_in("x = 1;\ny = 2;\n// tipls: live-at-exit x\n") ==
          Strings{"dead-assignment"});
    CHECK(codes_found_in("// tipls: live-at-exit none\nx := 1\n", "a.while") ==
          Strings{"dead-assignment"});
}

TEST_CASE("a .tipls.json with every key, code, level and analysis") {
    Json settings{{"$schema", "schema.json"},
                  {"path", "~/tipls"},
                  {"trace", {{"server", "off"}}},
                  {"inlayHints", released_analyses}};
    for (const std::string& code : released_codes) settings["severity"][code] = "off";
    ScratchFolder folder;
    const std::string uri = lsp::path_to_uri(folder.write("week/a.tip", "x = 1;\n"));
    const auto check_with = [&](const Json& level) {
        settings["severity"]["dead-assignment"] = level;
        folder.write(".tipls.json", settings.dump(2));
        const Finished checked = run_tipls({"check", "--format", "json", "."}, "", folder.path());
        CHECK(checked.errors.empty());
        return each(Json::parse(checked.output), "severity");
    };
    CHECK(check_with("off").empty());
    CHECK(check_with(nullptr) == Strings{"warning"});
    for (const char* level : {"error", "warning", "information", "hint"}) {
        CHECK(check_with(level) == Strings{level});
    }

    Editor editor;
    CHECK(each(editor.open("x = 1;\n", uri), "severity") == Strings{"4"});
    const Json hints =
        editor.ask("textDocument/inlayHint", {{"range", editor.range_of(editor.text)}});
    CHECK(hints.size() == released_analyses.size());
}

}  // namespace
}  // namespace tipls::testing

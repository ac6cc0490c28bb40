// The names that users' key bindings and configurations hold. This shows that they are still
// declared; the editors' own tests show that they work.

#include <fstream>
#include <iterator>

#include "tests/released/released.hpp"

namespace tipls::testing {
namespace {

std::string editor_source(const std::string& path) {
    std::ifstream file(TIPLS_SOURCE_DIR "/editors/" + path);
    return {std::istreambuf_iterator<char>(file), {}};
}

/// Each name must stand in the file, between `before` and `after`.
void expect_declared(const std::string& path, const std::string& before, const Strings& names,
                     const std::string& after) {
    const std::string source = editor_source(path);
    for (const std::string& name : names) {
        CHECK_MESSAGE(source.find(before + name + after) != std::string::npos, path, " lacks ",
                      name);
    }
}

TEST_CASE("VS Code's languages, commands and settings") {
    const Json offered = Json::parse(editor_source("vscode/package.json")).at("contributes");
    expect_kept(offered, R"({
        "languages": [{"id": "tip", "extensions": [".tip"]}, {"id": "sip", "extensions": [".sip"]},
                      {"id": "while", "extensions": [".while"]}],
        "configuration": {"properties": {
            "tipls.inlayHints": {"type": "array"}, "tipls.severity": {"type": "object"},
            "tipls.path": {"type": "string"},
            "tipls.trace.server": {"enum": ["off", "messages", "verbose"]}}}})");
    const Json& settings = lsp::member(offered, "configuration.properties");
    for (const std::string& code : released_codes) {
        expect_kept(lsp::member(settings.at("tipls.severity"), "propertyNames.enum"),
                    Json::array({code}).dump());
    }
    for (const std::string& analysis : released_analyses) {
        expect_kept(lsp::member(settings.at("tipls.inlayHints"), "items.enum"),
                    Json::array({analysis}).dump());
    }

    const Strings commands{"run",
                           "runWithArguments",
                           "showGraph",
                           "chooseInlayHints",
                           "previewOptimized",
                           "applyOptimized",
                           "restart",
                           "showLog"};
    for (const std::string& command : commands) {
        expect_kept(offered.at("commands"), R"([{"command": "tipls.)" + command + "\"}]");
    }
    expect_declared("vscode/src/extension.ts", "\"tipls.", commands, "\":");
}

TEST_CASE("Neovim's commands, functions and options") {
    expect_declared("neovim/plugin/tipls.lua", "command(\"Tipls",
                    {"Restart", "InlayHints", "Run", "Facts", "Optimize"}, "\"");
    expect_declared("neovim/lua/tipls/init.lua", "M.",
                    {"setup(", "restart =", "inlay_hints(", "run(", "facts(", "optimize("}, "");
    expect_declared("neovim/lua/tipls/options.lua", "\n  ",
                    {"path", "autostart", "settings", "on_attach", "capabilities"}, " = ");
    expect_declared("neovim/lua/tipls/names.lua", "\"", released_analyses, "\"");
    expect_declared("neovim/lua/tipls/names.lua", "\"", released_solvers, "\"");
}

TEST_CASE("Emacs's modes") {
    expect_declared("emacs/tip-mode.el", "(define-derived-mode ", {"tip", "sip", "while"},
                    "-mode ");
}

}  // namespace
}  // namespace tipls::testing

#include <doctest/doctest.h>

#include <algorithm>

#include "tests/client/editor.hpp"
#include "tests/support/typist.hpp"

namespace tipls::testing {
namespace {

constexpr const char* all_tokens = "textDocument/semanticTokens/full";
constexpr const char* token_delta = "textDocument/semanticTokens/full/delta";

Json capabilities_with_deltas() {
    Json capabilities = modern_capabilities();
    capabilities["textDocument"]["semanticTokens"].update(
        {{"requests", {{"full", {{"delta", true}}}}},
         {"tokenTypes", {"variable", "parameter", "function", "property"}},
         {"tokenModifiers", {"declaration", "modification"}}});
    return capabilities;
}

/// Returns how many numbers the edits have added.
std::size_t apply_token_edits(const Json& edits, Json& data) {
    std::size_t added = 0;
    std::for_each(edits.rbegin(), edits.rend(), [&](const Json& edit) {
        const auto start = data.begin() + edit["start"].get<int>();
        const auto gap = data.erase(start, start + edit["deleteCount"].get<int>());
        data.insert(gap, edit["data"].begin(), edit["data"].end());
        added += edit["data"].size();
    });
    return added;
}

TEST_CASE("deltas of semantic tokens add up to the tokens, and stay short") {
    const LargeProgram program = large_program(large::pointers.with_lines(600), 1);
    Editor editor(capabilities_with_deltas());
    CHECK(editor.server_capabilities["semanticTokensProvider"]["full"] == Json{{"delta", true}});
    editor.open(program.text);
    Json known = editor.ask(all_tokens);

    Typist typist(program, 1);
    std::size_t added = 0;
    constexpr std::size_t rounds = 25;
    for (std::size_t round = 0; round < rounds; ++round) {
        for (int i = 0; i < 30; ++i) {
            const Keystroke key = typist.next();
            editor.client.send(change_message(
                editor.uri, ++editor.version,
                {{key.begin.line, key.begin.column}, {key.end.line, key.end.column}}, key.text));
        }
        const Json delta = editor.ask(token_delta, {{"previousResultId", known["resultId"]}});
        added += apply_token_edits(delta.at("edits"), known["data"]);
        known["resultId"] = delta.at("resultId");
        const Json fresh = editor.ask("textDocument/semanticTokens/range",
                                      {{"range", lsp::Range{{0, 0}, {9999, 0}}}});
        REQUIRE(known["data"] == fresh["data"]);
    }
    CHECK(added / rounds < known["data"].size() / 20);
}

TEST_CASE("a delta starts from either of the last two results, or else all tokens are sent") {
    Editor editor(capabilities_with_deltas());
    editor.open("f(a) {\r\n return a;\r}");
    const Json first{{"previousResultId", editor.ask(all_tokens).at("resultId")}};
    CHECK(editor.ask(token_delta, first).at("edits").empty());

    editor.replace("return a", "return f");
    const Json dropped{{"previousResultId", editor.ask(token_delta, first).at("resultId")}};
    editor.replace("return f", "return\r f");
    CHECK(editor.ask(token_delta, first).at("edits") ==
          Json::parse(R"([{"start": 10, "deleteCount": 5, "data": [2, 1, 1, 2, 0]}])"));
    CHECK(editor.ask(token_delta, dropped).at("data").size() == 15);
}

}  // namespace
}  // namespace tipls::testing

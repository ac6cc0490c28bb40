#include <doctest/doctest.h>

#include "protocol/capabilities.hpp"
#include "protocol/connection.hpp"
#include "protocol/diagnostic.hpp"
#include "protocol/messages.hpp"
#include "tests/protocol/memory_stream.hpp"

namespace tipls::lsp {
namespace {

std::optional<ErrorCode> error_of(std::string_view body) {
    const Message message = parse_message(body);
    if (message.kind != Message::Kind::invalid) return std::nullopt;
    return message.error->code();
}

std::string parsed_string(const std::string& content) {
    return parse_json('"' + content + '"').get<std::string>();
}

TEST_CASE("a reply keeps the type of its request's id") {
    for (const std::string id : {"0", R"("1")", R"("abc")", "-7"}) {
        MemoryStream stream(framed(R"({"jsonrpc":"2.0","method":"m","id":)" + id + "}"));
        Connection connection(stream);
        const Message request = parse_message(FrameReader(stream).next().value());
        CHECK(request.kind == Message::Kind::request);
        connection.reply(request.id, Json());
        CHECK(stream.output() == framed(R"({"jsonrpc":"2.0","id":)" + id + R"(,"result":null})"));
    }
}

TEST_CASE("notifications and responses are told apart") {
    CHECK(parse_message(R"({"jsonrpc":"2.0","method":"m","params":null})").kind ==
          Message::Kind::notification);
    const Message result = parse_message(R"({"jsonrpc":"2.0","id":1,"result":[2]})");
    CHECK(result.kind == Message::Kind::response);
    CHECK(to_text(result.payload) == "[2]");
    const Message failure = parse_message(R"({"jsonrpc":"2.0","id":null,"error":{"code":1}})");
    CHECK(failure.kind == Message::Kind::response);
    CHECK(failure.error.has_value());
}

TEST_CASE("a bad message gets the error that JSON-RPC has for it") {
    for (const char* body : {"", "{", "{\"a\":1e999}", "\xFF"}) {
        CHECK(error_of(body) == ErrorCode::parse_error);
    }
    for (const char* body : {"[]", "1", R"({"method":"m"})", R"({"jsonrpc":"2.0","method":1})",
                             R"({"jsonrpc":"2.0","method":"m","id":{}})",
                             R"({"jsonrpc":"2.0","method":"m","params":1})"}) {
        CHECK(error_of(body) == ErrorCode::invalid_request);
    }
    CHECK(to_text(parse_message(R"({"jsonrpc":"2.0","id":4})").id) == "4");
}

TEST_CASE("JSON is limited in depth and in values, but not inside strings") {
    const auto nested = [](std::size_t n) { return std::string(n, '[') + std::string(n, ']'); };
    CHECK(parse_json(nested(max_json_depth)).is_array());
    CHECK_THROWS_WITH(parse_json(nested(1'000'000)), "the JSON is nested more than 128 deep");
    CHECK(parsed_string("\\\"" + nested(1000)) == '"' + nested(1000));
    CHECK_THROWS_WITH(parse_json(R"(["\\",)" + nested(1000) + "]"),
                      "the JSON is nested more than 128 deep");
    std::string wide = "[";
    for (std::size_t i = 0; i < max_json_values; ++i) wide += "0,";
    CHECK_THROWS_WITH(parse_json(wide + "0]"), "the JSON has more than 2000000 values");
}

TEST_CASE("broken Unicode becomes characters of the same length") {
    CHECK(parsed_string("a\xC3z") == "a\x1Az");
    CHECK(parsed_string("\xE2\x82") == "\x1A\x1A");
    CHECK(parsed_string("\xED\xA0\xBD") == "\uFFFD");
    CHECK(parsed_string(R"(\ud83dx\ude00)") == "\uFFFDx\uFFFD");
    CHECK(parsed_string(R"(\ud83d\ud83d\ude00é\\ud83d)") == "\uFFFD😀é\\ud83d");
    CHECK(to_text("\xC3") == "\"\uFFFD\"");
}

TEST_CASE("params are read leniently, and a missing member is named") {
    CHECK(member(parse_json("[]"), "a.b").is_null());
    CHECK(read_range(parse_json(R"({"r":{"start":{"line":1,"character":1.7e308},
                                         "end":{"line":-1,"character":2}}})"),
                     "r") == Range{{0, 2}, {1, 2147483647}});
    CHECK_THROWS_WITH(read_did_open(Json()), "'textDocument.uri' must be a string");
    CHECK_THROWS_WITH(read_position(parse_json(R"({"p":{"line":1}})"), "p"),
                      "'p.character' must be an integer");
}

TEST_CASE("a kind of action includes the kinds below it") {
    const CodeActionParams params{.only = {"source.fixAll"}};
    CHECK(params.asks_for("source.fixAll.tipls"));
    CHECK_FALSE(params.asks_for("source.fixAllOthers"));
    CHECK_FALSE(params.asks_for("source"));
}

TEST_CASE("two insertions at one position are sent as one edit") {
    const Range point{{1, 0}, {1, 0}};
    const Range word{{1, 0}, {1, 3}};
    const Range earlier{{0, 0}, {0, 1}};
    CHECK(joined_edits({{word, "c"}, {point, "a"}, {earlier, ""}, {point, "b"}}) ==
          std::vector<TextEdit>{{earlier, ""}, {word, "abc"}});
    const Json edit = WorkspaceEdit{"u", 44, {{point, "a"}, {point, "b"}}};
    CHECK(edit["documentChanges"][0]["edits"].size() == 1);
    CHECK(edit["documentChanges"][0]["textDocument"]["version"].get<int>() == 44);
}

TEST_CASE("a diagnostic is written as valid JSON, whatever its text") {
    std::string text;
    append_json(text, {.range = {{1, 2}, {3, 4}},
                       .severity = DiagnosticSeverity::hint,
                       .source = "s",
                       .code = "c",
                       .message = "\"é\"\n\\\xC3",
                       .explanation_uri = "file:///c.md",
                       .unnecessary = true,
                       .related = {{"u", {}, "one"}, {"u", {}, "two"}}});
    const Json json = Json::parse(text);
    CHECK(read_range(json, "range") == Range{{1, 2}, {3, 4}});
    CHECK(integer_member(json, "severity") == 4);
    CHECK(string_member(json, "message") == "\"é\"\n\\\uFFFD");
    CHECK(string_member(json, "codeDescription.href") == "file:///c.md");
    CHECK(to_text(json["tags"]) == "[1]");
    CHECK(string_member(json["relatedInformation"][1], "message") == "two");
}

TEST_CASE("capabilities that are missing or malformed count as no") {
    const ClientCapabilities client(parse_json(
        R"({"a":{"yes":true,"no":false,"set":[1,"x"]},"b":[],
            "general":{"positionEncodings":[3,"utf-7","utf-32","utf-8"]}})"));
    CHECK((client.has("a") && client.has("a.yes")));
    CHECK_FALSE((client.has("a.no") || client.has("b.c") || client.has("a.yes.c")));
    CHECK((client.lists("a.set", 1) && client.lists("a.set", "x")));
    CHECK_FALSE(client.lists("a.set", 2));
    CHECK(client.encoding() == Encoding::utf32);
    CHECK(ClientCapabilities().encoding() == Encoding::utf16);
}

}  // namespace
}  // namespace tipls::lsp

#include "protocol/messages.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>
#include <limits>

namespace tipls::lsp {
namespace {

constexpr int automatic_trigger = 2;

std::uint32_t read_coordinate(const Json& object, std::string_view path, const char* name) {
    const std::int64_t value = integer_member(object, std::string(path) + name);
    return std::clamp<std::int64_t>(value, 0, std::numeric_limits<std::int32_t>::max());
}

}  // namespace

bool CodeActionParams::asks_for(std::string_view kind) const {
    return std::ranges::any_of(only, [&](std::string_view wanted) {
        return kind.starts_with(wanted) &&
               (wanted.empty() || kind.size() == wanted.size() || kind[wanted.size()] == '.');
    });
}

Position read_position(const Json& object, std::string_view path) {
    return {read_coordinate(object, path, ".line"), read_coordinate(object, path, ".character")};
}

Range read_range(const Json& object, std::string_view path) {
    const Position start = read_position(object, std::string(path) + ".start");
    const Position end = read_position(object, std::string(path) + ".end");
    return {std::min(start, end), std::max(start, end)};
}

DidOpenParams read_did_open(const Json& params) {
    DidOpenParams open{.uri = string_member(params, "textDocument.uri"),
                       .version = integer_member(params, "textDocument.version"),
                       .text = string_member(params, "textDocument.text")};
    if (member(params, "textDocument.languageId").is_string()) {
        open.language_id = string_member(params, "textDocument.languageId");
    }
    return open;
}

DidChangeParams read_did_change(const Json& params) {
    DidChangeParams result{.uri = string_member(params, "textDocument.uri"),
                           .version = integer_member(params, "textDocument.version")};
    for (const Json& json : array_member(params, "contentChanges")) {
        ContentChange& change = result.changes.emplace_back();
        change.text = string_member(json, "text");
        if (!member(json, "range").is_null()) change.range = read_range(json, "range");
    }
    return result;
}

CodeActionParams read_code_action(const Json& params) {
    CodeActionParams result{.uri = string_member(params, "textDocument.uri"),
                            .range = read_range(params, "range"),
                            .automatic = is_automatic(params)};
    for (const Json& kind : member(params, "context.only")) {
        if (kind.is_string()) result.only.emplace_back(kind.get_ref<const std::string&>());
    }
    return result;
}

bool is_automatic(const Json& params) {
    return member(params, "context.triggerKind") == automatic_trigger;
}

std::vector<TextEdit> joined_edits(std::vector<TextEdit> edits) {
    std::stable_sort(edits.begin(), edits.end(), [](const TextEdit& a, const TextEdit& b) {
        return std::tie(a.range.start, a.range.end) < std::tie(b.range.start, b.range.end);
    });
    std::vector<TextEdit> joined;
    for (TextEdit& edit : edits) {
        if (!joined.empty() && joined.back().range.end == edit.range.start) {
            joined.back().range.end = edit.range.end;
            joined.back().new_text += edit.new_text;
        } else {
            joined.push_back(std::move(edit));
        }
    }
    return joined;
}

void to_json(Json& json, const Position& position) {
    json = {{"line", position.line}, {"character", position.character}};
}

void to_json(Json& json, const Range& range) {
    json = {{"start", range.start}, {"end", range.end}};
}

void to_json(Json& json, const Location& location) {
    json = {{"uri", location.uri}, {"range", location.range}};
}

void to_json(Json& json, const TextEdit& edit) {
    json = {{"range", edit.range}, {"newText", edit.new_text}};
}

void to_json(Json& json, const WorkspaceEdit& edit) {
    if (edit.version) {
        Json& change = json["documentChanges"][0];
        change["textDocument"] = {{"uri", edit.uri}, {"version", *edit.version}};
        change["edits"] = joined_edits(edit.edits);
    } else {
        json["changes"][edit.uri] = joined_edits(edit.edits);
    }
}

}  // namespace tipls::lsp

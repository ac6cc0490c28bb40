#pragma once

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/json.hpp"

/// The structures of LSP 3.17 as C++ types. Each `read_` function throws RpcError, naming the
/// member at fault; a `string_view` in its result points into the JSON that it was given.
namespace tipls::lsp {

/// Lines and characters count from 0; `character` is in units of the agreed encoding.
struct Position {
    std::uint32_t line = 0;
    std::uint32_t character = 0;

    // NOLINTNEXTLINE(modernize-use-nullptr): it misreads the generated comparison with 0.
    auto operator<=>(const Position&) const = default;
};

struct Range {
    Position start;
    Position end;

    bool operator==(const Range&) const = default;
};

struct Location {
    std::string uri;
    Range range;
};

struct TextEdit {
    Range range;
    std::string new_text;

    bool operator==(const TextEdit&) const = default;
};

/// Edits to one version of one document.
struct WorkspaceEdit {
    std::string uri;
    std::optional<std::int64_t> version;  ///< Only for a client that takes `documentChanges`.
    std::vector<TextEdit> edits;
};

struct DidOpenParams {
    std::string_view uri;
    std::string_view language_id;
    std::int64_t version = 0;
    std::string_view text;
};

struct ContentChange {
    std::optional<Range> range;  ///< Without one, `text` is the whole document.
    std::string_view text;
};

struct DidChangeParams {
    std::string_view uri;
    std::int64_t version = 0;
    std::vector<ContentChange> changes;
};

struct CodeActionParams {
    std::string_view uri;
    Range range;
    std::vector<std::string_view> only;
    bool automatic = false;  ///< Sent because the cursor moved, not because the user asked.

    /// Whether the client asked for this kind, or for one above it such as "source".
    [[nodiscard]] bool asks_for(std::string_view kind) const;
};

enum class MessageType { error = 1, warning, info, log };

/// Numbers out of range are clamped, and a range that runs backwards is turned round.
Position read_position(const Json& object, std::string_view path);
Range read_range(const Json& object, std::string_view path);

DidOpenParams read_did_open(const Json& params);
DidChangeParams read_did_change(const Json& params);
CodeActionParams read_code_action(const Json& params);
/// CodeActionParams::automatic alone. Never throws.
bool is_automatic(const Json& params);

/// Sorts edits and joins those that touch, since clients disagree on the order of two insertions
/// at one position. Insertions at one position keep the order in which they are given.
std::vector<TextEdit> joined_edits(std::vector<TextEdit> edits);

void to_json(Json& json, const Position& position);
void to_json(Json& json, const Range& range);
void to_json(Json& json, const Location& location);
void to_json(Json& json, const TextEdit& edit);
void to_json(Json& json, const WorkspaceEdit& edit);

}  // namespace tipls::lsp

#pragma once

#include <nlohmann/json_fwd.hpp>

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

/// Reading and writing JSON without trusting it. Include <nlohmann/json.hpp> to build values.
namespace tipls::lsp {

using Json = nlohmann::json;

constexpr std::size_t max_json_depth = 128;
constexpr std::size_t max_json_values = 2'000'000;

/// Parses a text, or throws RpcError with the cause and its place.
///
/// Editors send ill-formed Unicode when a file holds it. Each bad piece becomes a character of
/// the same length in every position encoding, so that later edits still land in the right place:
/// U+FFFD for half a surrogate pair, U+001A for a stray byte.
Json parse_json(std::string_view text);

/// Puts spaces for the comments and trailing commas that editors allow in their settings files.
/// The rest keeps its line and column, so a parse error still names the right place.
std::string jsonc_as_json(std::string text);

/// Compact JSON. Bytes that are not UTF-8 become U+FFFD.
std::string to_text(const Json& value);

/// Appends `text` as a JSON string, without building a value first.
void append_json_string(std::string& out, std::string_view text);

/// The value at a path such as "textDocument.uri", or null where any step is missing. So an
/// absent object, null and Lua's empty table `[]` all read as an object with no members.
const Json& member(const Json& object, std::string_view path);

/// Members that must be there. Each throws RpcError, naming the path, if it is not.
const std::string& string_member(const Json& object, std::string_view path);
std::int64_t integer_member(const Json& object, std::string_view path);
const Json& array_member(const Json& object, std::string_view path);

}  // namespace tipls::lsp

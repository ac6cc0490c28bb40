#include "protocol/json.hpp"

#include <utf8.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <charconv>
#include <span>

#include "protocol/error.hpp"

namespace tipls::lsp {
namespace {

/// The position of the quote that closes the string opened at `open`.
std::size_t closing_quote(std::string_view text, std::size_t open) {
    std::size_t quote = open;
    while ((quote = text.find('"', quote + 1)) != std::string_view::npos) {
        const std::size_t backslashes = quote - 1 - text.find_last_not_of('\\', quote - 1);
        if (backslashes % 2 == 0) return quote;
    }
    return text.size();
}

/// Bounds the depth, since copying and printing a value recurse, and the number of values, since
/// each takes far more memory than its text.
void check_json_limits(std::string_view text) {
    std::size_t depth = 0;
    std::size_t values = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        switch (text[i]) {
        case '"': i = closing_quote(text, i); break;
        case '[':
        case '{': ++depth, ++values; break;
        case ']':
        case '}': depth -= depth > 0 ? 1 : 0; break;
        case ',': ++values; break;
        default: break;
        }
        if (depth > max_json_depth) {
            throw RpcError(ErrorCode::parse_error, "the JSON is nested more than " +
                                                       std::to_string(max_json_depth) + " deep");
        }
    }
    if (values > max_json_values) {
        throw RpcError(ErrorCode::parse_error,
                       "the JSON has more than " + std::to_string(max_json_values) + " values");
    }
}

constexpr std::size_t escape_length = 6;  // \uXXXX

/// Whether `text` starts with an escape in the block of 0x400 surrogates that starts at `first`.
bool starts_with_surrogate(std::string_view text, unsigned first) {
    if (text.size() < escape_length || !text.starts_with("\\u")) return false;
    unsigned unit = 0;
    std::from_chars(text.data() + 2, text.data() + escape_length, unit, 16);
    return unit >= first && unit < first + 0x400;
}

std::string without_lone_surrogates(std::string text) {
    constexpr unsigned high = 0xD800;
    constexpr unsigned low = 0xDC00;
    for (std::size_t i = text.find('\\'); i != std::string::npos; i = text.find('\\', i + 2)) {
        const std::string_view rest = std::string_view(text).substr(i);
        const bool is_high = starts_with_surrogate(rest, high);
        if (is_high && starts_with_surrogate(rest.substr(escape_length), low)) {
            i += escape_length;
        } else if (is_high || starts_with_surrogate(rest, low)) {
            text.replace(i, escape_length, "\\ufffd");
        }
    }
    return text;
}

/// Whether `text` starts with half a surrogate pair, encoded as if it were a character.
bool starts_with_raw_surrogate(std::string_view text) {
    return text.size() >= 3 && text[0] == '\xED' && (text[1] & 0xE0) == 0xA0 &&
           (text[2] & 0xC0) == 0x80;
}

std::string without_stray_bytes(std::string_view text) {
    std::string repaired;
    while (true) {
        const std::size_t valid = utf8::find_invalid(text.begin(), text.end()) - text.begin();
        repaired += text.substr(0, valid);
        text.remove_prefix(valid);
        if (text.empty()) return repaired;
        const bool is_surrogate = starts_with_raw_surrogate(text);
        repaired += is_surrogate ? "\\ufffd" : "\\u001a";
        text.remove_prefix(is_surrogate ? 3 : 1);
    }
}

/// The library's message, less its own name in front and the quoted input, which may be huge.
std::string describe_json_error(std::string_view what) {
    what.remove_prefix(what.find("] ") + 2);
    return std::string(what.substr(0, std::min<std::size_t>(what.find("; last read"), 200)));
}

/// Returns 0 if `text` starts with no comment, or with one that is never closed.
std::size_t json_comment_length(std::string_view text) {
    if (text.starts_with("//")) return std::min(text.find_first_of("\r\n"), text.size());
    const std::size_t close = text.starts_with("/*") ? text.find("*/", 2) : std::string_view::npos;
    return close == std::string_view::npos ? 0 : close + 2;
}

/// Whether the text is ASCII that needs no escapes. Every keystroke sends many strings, so this
/// takes them in blocks, each of which the compiler tests in a few vector instructions.
bool is_plain_json(std::string_view text) {
    const auto is_special = [](unsigned char c) {
        return static_cast<unsigned char>((c < ' ') | (c > '~') | (c == '"') | (c == '\\'));
    };
    constexpr std::size_t block = 16;
    if (text.size() < block) return std::ranges::none_of(text, is_special);
    unsigned char found = 0;
    for (std::size_t next = 0; next < text.size(); next += block) {
        const char* first = text.data() + std::min(next, text.size() - block);
        for (std::size_t i = 0; i < block; ++i) found |= is_special(first[i]);
    }
    return found == 0;
}

[[noreturn]] void reject_member(std::string_view path, const char* kind) {
    throw RpcError(ErrorCode::invalid_params, "'" + std::string(path) + "' must be " + kind);
}

}  // namespace

Json parse_json(std::string_view text) {
    check_json_limits(text);
    Json value = Json::parse(text, nullptr, /*allow_exceptions=*/false);
    if (!value.is_discarded()) return value;
    try {
        const std::string repaired = without_lone_surrogates(without_stray_bytes(text));
        return Json::parse(std::string_view(repaired));
    } catch (const Json::exception& error) {
        throw RpcError(ErrorCode::parse_error, describe_json_error(error.what()));
    }
}

std::string jsonc_as_json(std::string text) {
    const auto is_one_of = [](char c, std::string_view set) {
        return set.find(c) != std::string_view::npos;
    };
    char previous = '[';
    char* comma_after_value = nullptr;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const std::span comment(&text[i], json_comment_length(std::string_view(text).substr(i)));
        std::ranges::replace_if(
            comment, [&](char c) { return !is_one_of(c, "\r\n"); }, ' ');
        const char c = text[i];
        if (is_one_of(c, " \t\r\n")) continue;
        if (is_one_of(c, "]}") && comma_after_value != nullptr) *comma_after_value = ' ';
        comma_after_value = c == ',' && !is_one_of(previous, "[{,:") ? &text[i] : nullptr;
        previous = c;
        if (c == '"') i = closing_quote(text, i);
    }
    return text;
}

std::string to_text(const Json& value) {
    return value.dump(-1, ' ', false, Json::error_handler_t::replace);
}

void append_json_string(std::string& out, std::string_view text) {
    if (is_plain_json(text)) {
        out.append(1, '"').append(text).append(1, '"');
    } else {
        out += to_text(text);
    }
}

const Json& member(const Json& object, std::string_view path) {
    static const Json null;
    const std::size_t dot = path.find('.');
    const auto found = object.find(std::string(path.substr(0, dot)));
    if (found == object.end()) return null;
    return dot == std::string_view::npos ? *found : member(*found, path.substr(dot + 1));
}

const std::string& string_member(const Json& object, std::string_view path) {
    const Json& value = member(object, path);
    if (!value.is_string()) reject_member(path, "a string");
    return value.get_ref<const std::string&>();
}

std::int64_t integer_member(const Json& object, std::string_view path) {
    const Json& value = member(object, path);
    if (!value.is_number()) reject_member(path, "an integer");
    // JavaScript clients write "as far as it goes" as Number.MAX_VALUE.
    constexpr auto exact = static_cast<double>(std::int64_t{1} << 53);
    return static_cast<std::int64_t>(std::clamp(value.get<double>(), -exact, exact));
}

const Json& array_member(const Json& object, std::string_view path) {
    const Json& value = member(object, path);
    if (!value.is_array()) reject_member(path, "an array");
    return value;
}

}  // namespace tipls::lsp

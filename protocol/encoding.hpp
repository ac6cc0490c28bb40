#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

/// LSP counts columns in code units of an encoding that client and server agree on.
/// The text itself is always UTF-8.
namespace tipls::lsp {

enum class Encoding { utf8, utf16, utf32 };

std::string_view encoding_name(Encoding encoding);
std::optional<Encoding> encoding_named(std::string_view name);

/// The length of `text` in code units.
std::size_t count_units(std::string_view text, Encoding encoding);

/// Where a column falls in a line, in bytes. Between two characters, `before` equals `after`.
///
/// A column may also cut a character in two. An edit there replaces the whole character and puts
/// a stand-in for the part that it leaves, so that the line stays as long as the client's.
struct Column {
    std::size_t before = 0;
    std::size_t after = 0;
    std::string left_part;
    std::string right_part;
};

/// A column past the end of `line` is its end.
Column find_column(std::string_view line, std::size_t units, Encoding encoding);

}  // namespace tipls::lsp

#include "protocol/encoding.hpp"

#include <array>

namespace tipls::lsp {
namespace {

bool continues_character(char byte) {
    return (byte & 0xC0) == 0x80;
}

/// In UTF-16 and UTF-32, all units of a character are counted at its first byte.
std::size_t units_of_byte(char byte, Encoding encoding) {
    if (encoding == Encoding::utf8) return 1;
    if (continues_character(byte)) return 0;
    const bool needs_pair = static_cast<unsigned char>(byte) >= 0xF0;
    return encoding == Encoding::utf16 && needs_pair ? 2 : 1;
}

/// Stands for part of a character, with what `parse_json` puts in place of a broken one.
std::string stand_in(std::size_t units, Encoding encoding) {
    return encoding == Encoding::utf8 ? std::string(units, '\x1A') : "\uFFFD";
}

}  // namespace

std::string_view encoding_name(Encoding encoding) {
    constexpr std::array names{"utf-8", "utf-16", "utf-32"};
    return names.at(static_cast<std::size_t>(encoding));
}

std::optional<Encoding> encoding_named(std::string_view name) {
    for (const Encoding encoding : {Encoding::utf8, Encoding::utf16, Encoding::utf32}) {
        if (name == encoding_name(encoding)) return encoding;
    }
    return std::nullopt;
}

std::size_t count_units(std::string_view text, Encoding encoding) {
    if (encoding == Encoding::utf8) return text.size();
    std::size_t units = 0;
    for (const char byte : text) units += units_of_byte(byte, encoding);
    return units;
}

Column find_column(std::string_view line, std::size_t units, Encoding encoding) {
    std::size_t start = 0;
    while (units > 0 && start < line.size()) {
        std::size_t end = start + 1;
        while (end < line.size() && continues_character(line[end])) ++end;
        const std::size_t width = count_units(line.substr(start, end - start), encoding);
        if (width > units) {
            return {start, end, stand_in(units, encoding), stand_in(width - units, encoding)};
        }
        units -= width;
        start = end;
    }
    return {start, start};
}

}  // namespace tipls::lsp

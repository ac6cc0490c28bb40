#include "server/files/text_encoding.hpp"

#include <utf8.h>

#include <algorithm>
#include <iterator>
#include <stdexcept>

#include "analysis/ide/plain_text.hpp"

namespace tipls {
namespace {

using EncodingForm = TextEncoding::Form;

/// Windows-1252 is Latin-1, but for these characters at 0x80 to 0x9F.
constexpr std::u32string_view windows_extras = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(windows_extras.size() == 32);

char32_t from_windows_1252(unsigned char byte) {
    return byte >= 0x80 && byte < 0xA0 ? windows_extras[byte - 0x80] : byte;
}

char to_windows_1252(char32_t character) {
    if (const std::size_t at = windows_extras.find(character); at != std::u32string_view::npos) {
        return static_cast<char>(0x80 + at);
    }
    if (character > 0xFF) throw std::runtime_error("the new text does not fit its encoding");
    return static_cast<char>(character);
}

/// Without a mark, UTF-16 shows by the zero half of its first character, which is ASCII.
EncodingForm guess_form(std::string_view bytes) {
    if (bytes.starts_with("\xFF\xFE")) return EncodingForm::utf16_little_endian;
    if (bytes.starts_with("\xFE\xFF")) return EncodingForm::utf16_big_endian;
    if (bytes.size() < 2 || bytes.size() % 2 != 0) return EncodingForm::utf8;
    const auto is_text = [](char c) { return (c >= ' ' && c <= '~') || (c >= '\t' && c <= '\r'); };
    if (is_text(bytes[0]) && bytes[1] == '\0') return EncodingForm::utf16_little_endian;
    if (bytes[0] == '\0' && is_text(bytes[1])) return EncodingForm::utf16_big_endian;
    return EncodingForm::utf8;
}

std::string decode_utf16(std::string_view bytes, EncodingForm form) {
    const std::size_t high = form == EncodingForm::utf16_big_endian ? 0 : 1;
    std::u16string units;
    for (std::size_t i = 0; i + 1 < bytes.size(); i += 2) {
        units += static_cast<char16_t>(static_cast<unsigned char>(bytes[i + high]) << 8 |
                                       static_cast<unsigned char>(bytes[i + 1 - high]));
    }
    if (bytes.size() % 2 != 0) throw std::runtime_error("its UTF-16 ends in mid-character");
    try {
        return utf8::utf16to8(units);
    } catch (const utf8::exception&) {
        throw std::runtime_error("it is not valid UTF-16");
    }
}

std::string encode_utf16(const std::string& text, EncodingForm form) {
    std::string bytes;
    for (const char16_t unit : utf8::utf8to16(text)) {
        const auto high = static_cast<char>(unit >> 8);
        const auto low = static_cast<char>(unit & 0xFF);
        bytes += form == EncodingForm::utf16_big_endian ? std::string{high, low}
                                                        : std::string{low, high};
    }
    return bytes;
}

/// Keeps what is valid UTF-8, and reads every other byte as Windows-1252.
DecodedText decode_legacy(std::string_view bytes) {
    DecodedText decoded{.encoding = {EncodingForm::windows_1252}};
    while (true) {
        const std::string_view valid =
            bytes.substr(0, utf8::find_invalid(bytes.begin(), bytes.end()) - bytes.begin());
        if (std::ranges::any_of(valid, [](unsigned char c) { return c >= 0x80; })) {
            decoded.encoding.form = EncodingForm::mixed;
        }
        decoded.text += valid;
        if (valid.size() == bytes.size()) return decoded;
        utf8::append(from_windows_1252(bytes[valid.size()]), std::back_inserter(decoded.text));
        bytes.remove_prefix(valid.size() + 1);
    }
}

}  // namespace

DecodedText decode_text(std::string bytes) {
    DecodedText decoded;
    if (const EncodingForm form = guess_form(bytes); form != EncodingForm::utf8) {
        decoded = {decode_utf16(bytes, form), {form}};
    } else if (utf8::is_valid(bytes.begin(), bytes.end())) {
        decoded.text = std::move(bytes);
    } else {
        decoded = decode_legacy(bytes);
    }
    if (decoded.text.find('\0') != std::string::npos) {
        throw std::runtime_error("it is a binary file, not text");
    }
    decoded.encoding.has_mark = decoded.text.starts_with(byte_order_mark);
    if (decoded.encoding.has_mark) decoded.text.erase(0, byte_order_mark.size());
    return decoded;
}

std::string encode_text(std::string_view text, TextEncoding encoding) {
    std::string marked(encoding.has_mark ? byte_order_mark : "");
    marked += text;
    switch (encoding.form) {
    case EncodingForm::utf8: return marked;
    case EncodingForm::utf16_little_endian:
    case EncodingForm::utf16_big_endian: return encode_utf16(marked, encoding.form);
    case EncodingForm::windows_1252: {
        std::string bytes;
        for (const char32_t character : utf8::utf8to32(marked)) bytes += to_windows_1252(character);
        return bytes;
    }
    case EncodingForm::mixed: break;
    }
    throw std::runtime_error("it mixes UTF-8 with another encoding; save it as UTF-8 first");
}

}  // namespace tipls

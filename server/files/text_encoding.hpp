#pragma once

#include <string>
#include <string_view>

/// Files as people save them. Everything else in tipls sees UTF-8 without a byte-order mark.
namespace tipls {

/// How a file's bytes stood for its text, so that it can be written back the same way.
struct TextEncoding {
    enum class Form {
        utf8,
        utf16_little_endian,
        utf16_big_endian,
        windows_1252,  ///< Also reads Latin-1, whose letters it shares.
        mixed,         ///< UTF-8 with pieces of Windows-1252 pasted in.
    };

    Form form = Form::utf8;
    bool has_mark = false;

    bool is_utf16() const {
        return form == Form::utf16_little_endian || form == Form::utf16_big_endian;
    }
};

struct DecodedText {
    std::string text;
    TextEncoding encoding;
};

/// Throws std::runtime_error for bytes that are no text.
DecodedText decode_text(std::string bytes);

/// Throws std::runtime_error if the text cannot be written in this encoding without loss.
std::string encode_text(std::string_view text, TextEncoding encoding);

}  // namespace tipls

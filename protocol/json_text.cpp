#include "protocol/json_text.hpp"

#include <array>
#include <charconv>

namespace tipls::lsp {

JsonText& JsonText::key(std::string_view name) {
    separate();
    text_.append("\"").append(name).append("\":");
    return *this;
}

void JsonText::number(std::int64_t value) {
    std::array<char, 20> digits{};
    const char* end = std::to_chars(digits.data(), digits.data() + digits.size(), value).ptr;
    verbatim({digits.data(), end});
}

void JsonText::string(std::string_view value) {
    separate();
    append_json_string(text_, value);
}

void JsonText::range(const Range& value) {
    const auto write_end = [&](std::string_view name, Position position) {
        key(name).object([&] {
            key("line").number(position.line);
            key("character").number(position.character);
        });
    };
    object([&] {
        write_end("start", value.start);
        write_end("end", value.end);
    });
}

void JsonText::location(std::string_view uri, const Range& place) {
    object([&] {
        key("uri").string(uri);
        key("range").range(place);
    });
}

void JsonText::verbatim(std::string_view value) {
    separate();
    text_ += value;
}

void JsonText::separate() {
    const char last = text_.empty() ? '[' : text_.back();
    if (last != '[' && last != '{' && last != ':') text_ += ',';
}

}  // namespace tipls::lsp

#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "protocol/json.hpp"
#include "protocol/messages.hpp"

namespace tipls::lsp {

/// JSON that is written straight into a string, for answers that can be large. A Json value takes
/// many times as long to build, and nothing can interrupt its printing or its freeing.
///
///     JsonText json;
///     json.object([&] { json.key("kind").number(3); });
class JsonText {
public:
    JsonText() = default;
    /// Implicit, so that a small answer can be built as a value.
    JsonText(const Json& value) : text_(to_text(value)) {}

    void object(const auto& write_members) { bracketed('{', write_members, '}'); }
    void array(const auto& write_items) { bracketed('[', write_items, ']'); }
    /// The name must need no escapes.
    JsonText& key(std::string_view name);

    void number(std::int64_t value);
    void string(std::string_view value);
    void range(const Range& value);
    void location(std::string_view uri, const Range& place);
    /// Takes a value that is JSON text already.
    void verbatim(std::string_view value);

    const std::string& text() const { return text_; }

private:
    void bracketed(char open, const auto& write_inside, char close) {
        separate();
        text_ += open;
        write_inside();
        text_ += close;
    }
    /// Writes a comma if a value has just ended.
    void separate();

    std::string text_;
};

}  // namespace tipls::lsp

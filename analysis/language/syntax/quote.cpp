#include "analysis/language/syntax/quote.hpp"

#include <fmt/format.h>
#include <utf8.h>

#include <algorithm>
#include <iterator>

#include "analysis/language/syntax/characters.hpp"

namespace tipls {

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::size_t size = std::min(text.size(), longest);
    while (size > 0 && size < text.size() && is_continuation_byte(text[size])) --size;
    const std::string_view shown = text.substr(0, size);
    // The spaces keep a cut-off character from being the last thing that the decoder sees.
    const std::string padded = std::string(shown) + "   ";
    std::string result = "`";
    utf8::replace_invalid(padded.begin(), padded.end(), std::back_inserter(result));
    result.resize(result.size() - 3);
    return result + (shown.size() < text.size() ? "…`" : "`");
}

std::string counted(std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace tipls

#include "analysis/syntax/quote.hpp"

#include <utf8.h>

#include <algorithm>
#include <iterator>

namespace tipls {

std::string quote(std::string_view text) {
    constexpr std::size_t longest = 60;
    std::size_t size = std::min(text.size(), longest);
    while (size > 0 && size < text.size() && (text[size] & 0xC0) == 0x80) --size;
    const std::string_view shown = text.substr(0, size);
    // The spaces keep a cut-off character from being the last thing that the decoder sees.
    const std::string padded = std::string(shown) + "   ";
    std::string result = "`";
    utf8::replace_invalid(padded.begin(), padded.end(), std::back_inserter(result));
    result.resize(result.size() - 3);
    return result + (shown.size() < text.size() ? "…`" : "`");
}

}  // namespace tipls

#include "analysis/language/syntax/language.hpp"

#include <algorithm>
#include <cctype>

namespace tipls {

Language language_of_path(std::string_view path) {
    const auto has_extension = [&](std::string_view extension) {
        return path.size() >= extension.size() &&
               std::ranges::equal(path.substr(path.size() - extension.size()), extension, {},
                                  [](unsigned char c) { return std::tolower(c); });
    };
    if (has_extension(".while")) return Language::while_language;
    return has_extension(".sip") ? Language::sip : Language::tip;
}

}  // namespace tipls

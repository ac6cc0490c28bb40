#include "analysis/ide/prose.hpp"

#include <fmt/format.h>

namespace tipls::ide {

Prose& Prose::code_list(std::span<const std::string> items) {
    constexpr std::size_t most_shown = 16;
    constexpr std::size_t longest_item = 80;
    if (items.empty()) return words("nothing");
    const std::size_t shown = items.size() > most_shown ? most_shown - 1 : items.size();
    for (std::size_t index = 0; index < shown; ++index) {
        if (index > 0) words(index + 1 == items.size() ? " and " : ", ");
        const std::string& item = items[index];
        code(item.size() > longest_item ? item.substr(0, longest_item) + "…" : item);
    }
    return shown == items.size() ? *this : words(fmt::format(" and {} more", items.size() - shown));
}

}  // namespace tipls::ide

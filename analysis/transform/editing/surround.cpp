#include "analysis/transform/editing/surround.hpp"

namespace tipls {

void Surround::enclose(std::string_view opening, std::string_view closing) {
    lead = std::string(opening) + indented("\n" + lead);
    trail = indented(trail) + "\n" + std::string(closing);
    ++depth;
}

std::string indented(std::string_view draft) {
    return LineStyle{"\n\t", "\t"}.write(draft);
}

std::string LineStyle::write(std::string_view draft) const {
    std::string text;
    bool is_in_margin = false;
    for (const char c : draft) {
        is_in_margin = c == '\n' || (is_in_margin && c == '\t');
        if (is_in_margin) {
            text += c == '\n' ? new_line : unit;
        } else {
            text += c;
        }
    }
    return text;
}

}  // namespace tipls

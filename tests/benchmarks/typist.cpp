#include "tests/benchmarks/typist.hpp"

#include <algorithm>

namespace tipls::benchmark {

Keystroke Typist::next() {
    constexpr std::size_t most_standing = 4;
    if (!standing_.empty() && standing_.back().kind == EditKind::name) {
        const Change change = standing_.back();
        standing_.pop_back();
        return keystroke(change, true);
    }
    if (standing_.size() >= std::min(most_standing, twins_.assignments.size())) {
        const Change change = standing_.front();
        standing_.pop_front();
        return keystroke(change, true);
    }
    const Assignment* place = nullptr;
    do {
        place = &twins_.assignments[random_() % twins_.assignments.size()];
    } while (std::ranges::find(standing_, place, &Change::place) != standing_.end());
    standing_.push_back({static_cast<EditKind>(changes_made_++ % 3), place});
    return keystroke(standing_.back(), false);
}

Keystroke Typist::keystroke(const Change& change, bool undo) const {
    const Assignment& place = *change.place;
    std::uint32_t line = place.line;
    for (const Change& other : standing_) {
        if (other.kind == EditKind::dead_assignment && other.place->line < place.line) ++line;
    }
    const auto replace = [&](std::size_t column, std::string from, std::string to) {
        if (undo) std::swap(from, to);
        const lsp::Position start{line, static_cast<std::uint32_t>(column)};
        const lsp::Position end{line, static_cast<std::uint32_t>(column + from.size())};
        const lsp::Range range{start, from.ends_with('\n') ? lsp::Position{line + 1, 0} : end};
        return Keystroke{change.kind, {range, to}, to.ends_with('\n')};
    };
    const std::size_t operand_column = place.indent + place.target.size() + 3;
    switch (change.kind) {
    case EditKind::dead_assignment:
        return replace(0, "", std::string(place.indent, ' ') + place.target + " = 7;\n");
    case EditKind::operand: return replace(operand_column, place.operand, place.substitute);
    case EditKind::name: return replace(operand_column + 1, "", "q");
    }
    return {};
}

}  // namespace tipls::benchmark

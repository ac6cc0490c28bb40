// `textDocument/documentHighlight`: the reads and writes of the name at the cursor.

#include <algorithm>
#include <cstdint>

#include "analysis/ide/references.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

enum class HighlightKind : std::uint8_t { text = 1, read, write };

HighlightKind highlight_kind_of(ide::Access access) {
    switch (access) {
    case ide::Access::read: return HighlightKind::read;
    case ide::Access::write: return HighlightKind::write;
    case ide::Access::declaration: break;
    }
    return HighlightKind::text;
}

Json answer_highlights(const Request& request) {
    // An editor asks whenever the cursor moves, and shows only what is on the screen.
    constexpr std::uint32_t most_lines_away = 1000;
    const OpenDocument& document = request.document();
    const auto mention = ide::mention_at(document.program(), request.cursor());
    if (!mention) return nullptr;

    const Text& text = document.text();
    const std::uint32_t line = text.line_of(request.cursor());
    const Range nearby =
        hull(text.line(line - std::min(line, most_lines_away)), text.line(line + most_lines_away));
    Json highlights = Json::array();
    for (const auto& other : ide::mentions_touching(document.program(), nearby)) {
        if (!ide::mean_the_same(document.program(), *mention, other)) continue;
        highlights.push_back(
            {{"range", document.to_lsp(other.range())}, {"kind", highlight_kind_of(other.access)}});
    }
    return highlights;
}

}  // namespace

void add_highlights(Registry& registry) {
    registry.capabilities["documentHighlightProvider"] = true;
    registry.handlers["textDocument/documentHighlight"] = answer_highlights;
}

}  // namespace tipls

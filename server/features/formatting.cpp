// `textDocument/formatting` and `textDocument/rangeFormatting`. The edits change white space only,
// so cursors and marks stay where they are.

#include <algorithm>

#include "analysis/ide/format.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

std::string indentation_asked_for(const Request& request) {
    if (lsp::member(request.params, "options.insertSpaces") == false) return "\t";
    const std::int64_t size = lsp::integer_member(request.params, "options.tabSize");
    std::string spaces(std::clamp<std::int64_t>(size, 1, ide::widest_indentation), ' ');
    return spaces;
}

/// Returns null if there are syntax errors: an error response would pop up on every format-on-save.
Json formatting_within(const Request& request, Range range) {
    OpenDocument& document = request.document();
    const std::optional<Edits> edits =
        ide::format_edits(document.analysis(), indentation_asked_for(request), range);
    return edits ? Json(document.text_edits(*edits)) : Json();
}

}  // namespace

void add_formatting(Registry& registry) {
    const auto format_all = [](const Request& request) {
        return formatting_within(request, {0, request.document().text().size()});
    };
    registry.offer("documentFormattingProvider", "textDocument/formatting", format_all);
    registry.offer(
        "documentRangeFormattingProvider", "textDocument/rangeFormatting",
        [](const Request& request) { return formatting_within(request, request.selection()); });
}

}  // namespace tipls

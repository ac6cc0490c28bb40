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

/// Null for a file with syntax errors: an error would pop up on every format-on-save.
Json formatting_within(const Request& request, Range range) {
    OpenDocument& document = request.document();
    const std::optional<Edits> edits =
        ide::format_edits(document.analysis(), indentation_asked_for(request), range);
    if (!edits) return nullptr;
    return document.text_edits(*edits);
}

}  // namespace

void add_formatting(Registry& registry) {
    registry.capabilities["documentFormattingProvider"] = true;
    registry.capabilities["documentRangeFormattingProvider"] = true;
    registry.handlers["textDocument/formatting"] = [](const Request& request) {
        return formatting_within(request, {0, request.document().text().size()});
    };
    registry.handlers["textDocument/rangeFormatting"] = [](const Request& request) {
        return formatting_within(request, request.selection());
    };
}

}  // namespace tipls

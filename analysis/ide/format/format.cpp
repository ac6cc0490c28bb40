#include "analysis/ide/format.hpp"

#include "analysis/ide/format/statement_layout.hpp"
#include "analysis/ide/format/token_writer.hpp"
#include "analysis/language/cfg/program.hpp"

namespace tipls::ide {
namespace {

/// Without the last one's line end. Editors select whole lines up to the start of the next.
Range selected_lines(const Text& text, Range selection) {
    const bool ends_at_file_end = selection.end == text.size();
    const Offset last =
        selection.size() == 0 || ends_at_file_end ? selection.end : selection.end - 1;
    return {text.line(text.line_of(selection.begin)).begin, text.line(text.line_of(last)).end};
}

}  // namespace

std::vector<Finding> obstacles_to_formatting(Document& document) {
    std::vector<Finding> errors = document.blocking_errors();
    std::erase_if(errors, [](const Finding& error) {
        return error.code != Code::syntax_error && error.code != Code::too_large;
    });
    return errors;
}

std::optional<Edits> format_edits(Document& document, std::string_view indentation,
                                  std::optional<Range> selection) {
    if (!obstacles_to_formatting(document).empty()) return std::nullopt;
    const SyntaxTree& tree = document.program().tree();
    const Range lines =
        selected_lines(tree.text(), selection.value_or(Range{0, tree.text().size()}));
    TokenWriter writer(tree, indentation, lines);
    StatementLayout(writer, tree).put_children(tree.root(), 0);
    return writer.finish();
}

}  // namespace tipls::ide

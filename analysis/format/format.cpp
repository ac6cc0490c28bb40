#include "analysis/format/format.hpp"

#include "analysis/cfg/program.hpp"
#include "analysis/format/statement_layout.hpp"
#include "analysis/format/token_writer.hpp"

namespace tipls {

std::vector<Finding> obstacles_to_formatting(Document& document) {
    std::vector<Finding> errors = document.blocking_errors();
    std::erase_if(errors, [](const Finding& error) {
        return error.code != Code::syntax_error && error.code != Code::too_large;
    });
    return errors;
}

std::optional<Edits> format_edits(Document& document, std::string_view indentation) {
    if (!obstacles_to_formatting(document).empty()) return std::nullopt;
    const SyntaxTree& tree = document.program().tree();
    formatting::TokenWriter writer(tree, indentation);
    formatting::StatementLayout(writer, tree).put_children(tree.root(), 0);
    return writer.finish();
}

}  // namespace tipls

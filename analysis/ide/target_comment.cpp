#include "analysis/ide/target_comment.hpp"

#include <fmt/format.h>

#include "analysis/language/cfg/program.hpp"
#include "analysis/language/syntax/characters.hpp"
#include "analysis/language/syntax/directives.hpp"
#include "analysis/transform/editing/layout.hpp"

namespace tipls::ide {

bool has_target_comment(const Document& document) {
    return target_comment_of(document.program().tree()).has_value();
}

std::optional<Edit> target_comment_edit(const Document& document, Target target, bool may_add) {
    const SyntaxTree& tree = document.program().tree();
    if (tree.language() == Language::while_language)
        throw RequestRefused("a WHILE file has no target");
    const std::string name(tool_of(target).name);
    if (const std::optional<TargetComment> comment = target_comment_of(tree)) {
        return comment->target == target ? std::nullopt : std::optional(Edit{comment->name, name});
    }
    if (!may_add) return std::nullopt;
    // A byte-order mark must stay first.
    const bool is_marked = tree.text().slice(tree.text().line(0)).starts_with(byte_order_mark);
    const auto top = static_cast<Offset>(is_marked ? byte_order_mark.size() : 0);
    return Edit{{top, top},
                fmt::format("// tipls: target {}{}", name, Layout(tree).line_end_at(top))};
}

}  // namespace tipls::ide

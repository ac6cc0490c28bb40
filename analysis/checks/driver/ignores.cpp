#include "analysis/checks/driver/ignores.hpp"

#include "analysis/transform/editing/ignore_comments.hpp"

namespace tipls {

Ignores::Ignores(const SyntaxTree& tree, const CodeSet& disabled)
    : text_(tree.text()), disabled_(disabled) {
    for (const auto& [directive, line] : covering_directives(tree, {0, text_.size()})) {
        if (directive.verb != "ignore") continue;
        for (const std::string& name : directive.arguments) {
            const std::optional<Code> code = code_named(name);
            if (!code) continue;
            by_line_[text_.line_of(line.begin)].insert(*code);
            // `bad-directive` is reported on comments, which need not stand on a line of code.
            if (*code == Code::bad_directive && directive.range.end < line.begin) {
                by_line_[text_.line_of(directive.range.end)].insert(*code);
                by_line_[text_.line_of(directive.range.end) + 1].insert(*code);
            }
        }
    }
}

bool Ignores::silences(Code code, Offset offset) const {
    if (disabled_.contains(code)) return true;
    if (by_line_.empty()) return false;
    const auto found = by_line_.find(text_.line_of(offset));
    return found != by_line_.end() && found->second.contains(code);
}

}  // namespace tipls

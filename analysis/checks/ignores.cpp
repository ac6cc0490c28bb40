#include "analysis/checks/ignores.hpp"

#include <algorithm>

#include "analysis/rewrites/layout.hpp"
#include "analysis/syntax/directives.hpp"

namespace tipls {

Ignores::Ignores(const SyntaxTree& tree, const CodeSet& disabled)
    : text_(tree.text()), disabled_(disabled) {
    const Layout layout(tree);
    // From the last, so that one that stands alone can reach past those below it.
    const std::vector<Directive> directives = directives_of(tree, "ignore");
    std::map<std::uint32_t, std::uint32_t> target_of_line;
    std::for_each(directives.rbegin(), directives.rend(), [&](const Directive& directive) {
        const std::uint32_t own_line = text_.line_of(directive.range.begin);
        std::uint32_t line = own_line;
        if (layout.starts_line(directive.range.begin) && layout.ends_line(directive.range.end)) {
            line = text_.line_of(directive.range.end) + 1;
            if (target_of_line.contains(line)) line = target_of_line[line];
            target_of_line[own_line] = line;
        }
        for (const std::string& name : directive.arguments) {
            if (const std::optional<Code> code = code_named(name)) by_line_[line].insert(*code);
        }
    });
}

bool Ignores::silences(Code code, Offset offset) const {
    if (disabled_.contains(code)) return true;
    if (by_line_.empty()) return false;
    const auto found = by_line_.find(text_.line_of(offset));
    return found != by_line_.end() && found->second.contains(code);
}

}  // namespace tipls

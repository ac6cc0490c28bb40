#include "analysis/ide/inlay_hints.hpp"

#include "analysis/base/cancellation.hpp"
#include "analysis/ide/navigation/cursor.hpp"

namespace tipls::ide {
namespace {

/// Of the parts of a `for` head, only the one that runs just before the body speaks for the line.
bool speaks_for_its_line(const Statement& leaf) {
    const Statement& parent = *leaf.parent;
    if (parent.kind == StatementKind::for_loop) return &leaf != &parent.child(2);
    return leaf.kind != StatementKind::loop_next && leaf.kind != StatementKind::loop_source;
}

}  // namespace

std::vector<LineEnd> line_ends_in(const Program& program, Range range) {
    const Text& text = program.text();
    const Range lines = hull(text.line(text.line_of(range.begin)), range);
    std::vector<LineEnd> found;
    const Function* function = nullptr;
    bool is_in_doubt = false;
    const auto visit = [&](const Statement& leaf) {
        check_cancelled();
        if (!leaf.is_leaf() || !speaks_for_its_line(leaf)) return;
        const Offset end = text.line(text.line_of(leaf.range().end)).end;
        if (!range.touches({end, end})) return;
        if (!found.empty() && found.back().offset == end) found.pop_back();
        if (!is_in_doubt && !leaf.error) found.push_back({end, function, &leaf});
    };
    for (const StatementPtr& item : children_touching(program.tree().root(), lines)) {
        if (const Function* owner = &program.function_of(*item); owner != function) {
            function = owner;
            is_in_doubt = function->has_unreliable_cfg();
        }
        for_each_statement_touching(*item, lines, visit);
    }
    return found;
}

}  // namespace tipls::ide

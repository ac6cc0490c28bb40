#include "analysis/language/types/tool_rules.hpp"

#include <algorithm>
#include <unordered_set>

namespace tipls {
namespace {

bool has_open_parts(const Scheme& scheme) {
    return std::ranges::any_of(scheme.types, &Type::is_open);
}

/// The innermost of the candidates that is called or named around the error.
const Statement* culprit_of(const TypeError& error, const Program& program,
                            const std::unordered_set<const Function*>& candidates) {
    const Statement* culprit = nullptr;
    const auto consider = [&](const Expr& expr) {
        if (culprit != nullptr || expr.meaning != Meaning::function) return;
        const Function* function = program.function_named(expr.text);
        if (candidates.contains(function)) culprit = &function->statement();
    };
    const Statement& leaf = *error.where.statement;
    for (const Expr* outer = error.where.expr; outer != nullptr; outer = parent_of(leaf, *outer)) {
        if (outer->kind == ExprKind::call) consider(ast::Call(*outer).callee());
    }
    std::ranges::for_each(leaf.all_exprs, consider);
    return culprit;
}

}  // namespace

ErrorsByFunction errors_under_tool_rules(const Program& program, const MentionGraph& mentions,
                                         const InferenceSources& sources) {
    const MentionGraph::Functions callees_first = mentions.callees_first();
    Inference::ToolRules rules;
    std::unordered_set<const Function*> could_be_poly;
    for (const Function* function : callees_first) {
        // tipc gives a recursive function one type, with `poly` or without.
        const bool is_recursive = std::ranges::any_of(
            mentions.mentioned_by(*function),
            [&](const Function* other) { return mentions.are_in_one_group(*function, *other); });
        if (is_recursive) continue;
        if (function->statement().is_poly) {
            rules.polymorphic.insert(function);
        } else if (has_open_parts(sources.scheme_of(*function))) {
            could_be_poly.insert(function);
        }
    }

    const Inference inference(program, callees_first, sources, &rules);
    ErrorsByFunction errors;
    for (const Function* function : callees_first) {
        for (TypeError error : inference.typing_of(*function).errors) {
            error.lacks_poly = culprit_of(error, program, could_be_poly);
            errors[function->id()].push_back(std::move(error));
        }
    }
    return errors;
}

bool is_self_contained(MentionGraph::Group group, const MentionGraph& mentions,
                       const InferenceSources& sources) {
    const auto is_fixed = [&](const Function* function) {
        return !function->statement().is_poly && !has_open_parts(sources.scheme_of(*function));
    };
    return std::ranges::all_of(group, [&](const Function* member) {
        return is_fixed(member) && std::ranges::all_of(mentions.mentioned_by(*member), is_fixed);
    });
}

bool tool_accepts(const Program& program, MentionGraph::Group group,
                  const InferenceSources& sources) {
    const Inference::ToolRules rules;
    const Inference inference(program, group, sources, &rules);
    return std::ranges::all_of(
        group, [&](const Function* member) { return inference.typing_of(*member).errors.empty(); });
}

}  // namespace tipls

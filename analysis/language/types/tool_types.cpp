#include "analysis/language/types/tool_types.hpp"

#include <algorithm>
#include <unordered_set>

#include "analysis/language/cfg/program.hpp"
#include "analysis/language/types/inference.hpp"

namespace tipls {
namespace {

bool has_open_part(const Scheme& scheme) {
    return std::ranges::any_of(scheme.types, [](const Type& type) {
        return type.kind == TypeKind::unknown || type.kind == TypeKind::record;
    });
}

/// The innermost of these functions that is called or named around the error.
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
        if (outer->kind == ExprKind::call) consider((*outer)[0]);
    }
    std::ranges::for_each(leaf.all_exprs, consider);
    return culprit;
}

}  // namespace

std::unordered_map<const Function*, std::vector<TypeError>> errors_under_tool_rules(
    const Program& program, std::span<const TypedFunction> functions) {
    std::vector<const Function*> group;
    Inference::ToolRules rules;
    std::unordered_set<const Function*> could_be_poly;
    for (const auto& [function, scheme, is_recursive] : functions) {
        group.push_back(function);
        // tipc gives a recursive function one type, with `poly` or without.
        if (is_recursive) continue;
        if (function->statement().is_poly) {
            rules.polymorphic.insert(function);
        } else if (has_open_part(*scheme)) {
            could_be_poly.insert(function);
        }
    }

    const Inference inference(program, group, nullptr, &rules);
    std::unordered_map<const Function*, std::vector<TypeError>> errors;
    for (const Function* function : group) {
        for (TypeError error : inference.of(*function).errors) {
            error.lacks_poly = culprit_of(error, program, could_be_poly);
            errors[function].push_back(std::move(error));
        }
    }
    return errors;
}

}  // namespace tipls

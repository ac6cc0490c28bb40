#include <fmt/format.h>

#include <utility>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/language/syntax/views.hpp"
#include "analysis/language/types/types.hpp"
#include "analysis/transform/editing/layout.hpp"

namespace tipls {
namespace {

std::string verdict_of(const Tool& tool, const TypeError& error) {
    if (!tool.checks_types || error.is_over_limit) return "";
    std::string_view reason;
    if (error.rule == TypeError::ToolRule::one_type) {
        reason = ": there a function has one type, unless it has `poly` and is not recursive";
    } else if (error.rule == TypeError::ToolRule::closed_records) {
        reason = ": there a record has just the fields of its literal";
    }
    return fmt::format(". {} does not accept this{}", tool.title, reason);
}

Action adding_poly(const SyntaxTree& tree, const Statement& function) {
    return {fmt::format("Add `poly` to {}", quote(ast::Function(function).name().text)),
            [&tree, &function] {
                const Offset end = Layout(tree).head_end(function);
                return Edits{{{end, end}, " poly"}};
            }};
}

}  // namespace

void check_types(Types& types, const Function& function, Reporter& reporter) {
    for (const TypeError& error : types.errors_in(function)) {
        Finding finding{error.is_over_limit ? Code::too_large : Code::type_error,
                        error.where.range(),
                        error.message + verdict_of(function.tree().tool(), error)};
        for (const auto& [where, message] : error.notes)
            finding.links.push_back({where.range(), message});
        reporter.report(std::move(finding));
        if (error.regrouping) {
            reporter.add_fix({"Change to " + quote(error.regrouping->regrouped()),
                              [regrouping = *error.regrouping] { return regrouping.edits(); }});
        }
        if (error.lacks_poly != nullptr)
            reporter.add_fix(adding_poly(function.tree(), *error.lacks_poly));
    }
}

}  // namespace tipls

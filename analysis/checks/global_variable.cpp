/// `undeclared-name` for a function's use of a variable from outside all functions.

#include <fmt/format.h>

#include <map>
#include <utility>

#include "analysis/checks/driver/all_checks.hpp"
#include "analysis/language/syntax/quote.hpp"

namespace tipls {
namespace {

bool is_meant_as_global(const Scope& outside, std::string_view name) {
    const std::optional<VariableId> id = outside.find(name);
    return id && (outside.declarations_of(*id) > 0 || outside.assigned().contains(*id) ||
                  outside.is_misdeclared(*id));
}

}  // namespace

void check_global_variables(const Program& program, std::vector<const TrackedFinding*>& findings,
                            Reporter& reporter) {
    const Function& fragment = program.fragment();
    // After a `}` too many, the rest of a function passes for a fragment.
    if (!program.has_fragment() || fragment.has_unreliable_cfg()) return;
    const auto function_of = [&](const TrackedFinding* finding) {
        return &program.function_at(finding->place.begin());
    };

    std::map<std::pair<FunctionId, std::string>, Range> first_uses;
    std::erase_if(findings, [&](const TrackedFinding* finding) {
        if (finding->code != Code::undeclared_name || function_of(finding) == &fragment)
            return false;
        const Range use = finding->place.range();
        const std::string name = program.text().slice(use);
        const bool is_label =
            statement_at(program.tree().root(), use.begin).kind == StatementKind::jump;
        if (is_label || !is_meant_as_global(fragment.scope(), name)) return false;
        Range& first =
            first_uses.try_emplace({function_of(finding)->id(), name}, use).first->second;
        first = std::min(first, use);
        return true;
    });
    if (first_uses.empty()) return;

    // The functions were meant to read what the fragment leaves.
    std::erase_if(findings, [&](const TrackedFinding* finding) {
        return (info(finding->code).faded || finding->code == Code::unused_result) &&
               function_of(finding) == &fragment;
    });
    for (const auto& [key, use] : first_uses) {
        reporter.report(
            {Code::undeclared_name, use,
             fmt::format("There are no global variables. Declare {} in this function, or "
                         "pass it as a parameter",
                         quote(key.second))});
    }
}

}  // namespace tipls

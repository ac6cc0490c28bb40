#include "analysis/ide/symbols.hpp"

#include <algorithm>
#include <map>

#include "analysis/ide/navigation/mentions.hpp"
#include "analysis/ide/navigation/name_matching.hpp"
#include "analysis/interprocedural/whole_program.hpp"
#include "analysis/language/syntax/views.hpp"

namespace tipls::ide {
namespace {

Symbol symbol_of(const Function& function) {
    if (function.is_fragment()) {
        return {
            std::string(top_level_name), Role::function, "", {0, function.tree().text().size()}};
    }
    const Statement& statement = function.statement();
    return {std::string(function.name()), Role::function,
            signature_of(function).substr(function.name().size()), statement.range(),
            statement.range_of(ast::Function(statement).name())};
}

Symbol symbol_of(const Mention& name) {
    const char* detail = name.role == Role::parameter ? "parameter"
                         : name.role == Role::label   ? "label"
                                                      : "";
    return {std::string(name.text()), name.role, detail, name.range(), name.range()};
}

const Function* function_listed_as(const Program& program, std::string_view name) {
    return name == top_level_name ? &program.fragment() : program.function_named(name);
}

Range callee_range_of(const Call& call) {
    return call.expr_ref.statement->range_of(ast::Call(*call.expr_ref.expr).callee());
}

}  // namespace

std::vector<Symbol> document_symbols(const Document& document) {
    std::vector<Symbol> symbols;
    for (const Function* function : document.program().functions()) {
        check_cancelled();
        std::vector<Symbol>& list =
            function->is_fragment() ? symbols : symbols.emplace_back(symbol_of(*function)).children;
        for (const Mention& name : declarations_in(*function)) list.push_back(symbol_of(name));
    }
    return symbols;
}

std::vector<FoundSymbol> symbols_matching(const Document& document, std::string_view letters) {
    std::vector<FoundSymbol> found;
    for (const Function* function : document.program().functions()) {
        check_cancelled();
        if (!function->is_fragment() && has_letters_in_order(function->name(), letters))
            found.push_back({symbol_of(*function)});
        for (const Mention& name : declarations_in(*function)) {
            if (has_letters_in_order(name.text(), letters))
                found.push_back({symbol_of(name), std::string(function->name())});
        }
    }
    return found;
}

std::optional<Symbol> function_symbol_at(const Document& document, Offset cursor) {
    const Function* function = function_named_at(document.program(), cursor);
    return function != nullptr ? std::optional(symbol_of(*function)) : std::nullopt;
}

std::optional<std::vector<CallEdge>> incoming_calls(Document& document, std::string_view callee) {
    const Function* function = function_listed_as(document.program(), callee);
    if (function == nullptr) return std::nullopt;
    WholeProgram& whole = document.whole_program();
    std::vector<CallEdge> edges;
    for (const Function* caller : document.program().functions()) {
        std::vector<Range> sites;
        for (const Call& call : whole.calls_in(*caller)) {
            if (std::ranges::count(call.callees, function) > 0)
                sites.push_back(callee_range_of(call));
        }
        if (!sites.empty()) edges.push_back({symbol_of(*caller), std::move(sites)});
    }
    return edges;
}

std::optional<std::vector<CallEdge>> outgoing_calls(Document& document, std::string_view caller) {
    const Function* function = function_listed_as(document.program(), caller);
    if (function == nullptr) return std::nullopt;
    std::vector<CallEdge> edges;
    std::map<const Function*, std::size_t> positions;
    for (const Call& call : document.whole_program().calls_in(*function)) {
        for (const Function* callee : call.callees) {
            const auto [position, is_new] = positions.try_emplace(callee, edges.size());
            if (is_new) edges.push_back({symbol_of(*callee)});
            edges[position->second].call_sites.push_back(callee_range_of(call));
        }
    }
    return edges;
}

}  // namespace tipls::ide

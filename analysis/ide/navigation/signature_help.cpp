#include "analysis/ide/signature_help.hpp"

#include "analysis/ide/hover.hpp"
#include "analysis/ide/navigation/cursor.hpp"
#include "analysis/ide/navigation/mentions.hpp"

namespace tipls::ide {
namespace {

SignatureHelp help_on(Document& document, const Function& callee, std::size_t argument) {
    SignatureHelp help{.signature = signature_of(callee), .argument = argument};
    auto begin = static_cast<Offset>(callee.name().size());
    for (const Expr& parameter : callee.parameters()) {
        begin = help.signature.find(parameter.text, begin);
        help.parameters.push_back({begin, static_cast<Offset>(begin + parameter.text.size())});
        begin = help.parameters.back().end;
    }
    if (const auto hover = hover_at(document, callee.statement().range().begin)) {
        // The first paragraph only repeats the signature.
        help.documentation.assign(hover->paragraphs.begin() + 1, hover->paragraphs.end());
    }
    return help;
}

}  // namespace

std::string signature_of(const Function& function) {
    std::string parameters;
    for (const Expr& parameter : function.parameters()) {
        parameters.append(parameters.empty() ? "" : ", ").append(parameter.text);
    }
    return std::string(function.name()) + '(' + parameters + ')';
}

std::optional<SignatureHelp> signature_help_at(Document& document, Offset cursor) {
    const CursorContext context(document.program(), cursor);
    if (!context.statement().is_leaf()) return std::nullopt;
    const std::vector<Token>& tokens = context.tokens();
    for (auto open = context.open_brackets(); !open.empty(); open.pop_back()) {
        const auto [index, commas] = open.back();
        if (index == 0 || tokens[index].kind != TokenKind::left_parenthesis ||
            tokens[index - 1].kind != TokenKind::name) {
            continue;
        }
        const Function* callee =
            function_named_at(document.program(), tokens[index - 1].range.begin);
        if (callee != nullptr) return help_on(document, *callee, commas);
    }
    return std::nullopt;
}

}  // namespace tipls::ide

#include "analysis/ide/signature_help.hpp"

#include "analysis/ide/navigation/cursor.hpp"
#include "analysis/ide/navigation/mentions.hpp"
#include "analysis/ide/references.hpp"

namespace tipls::ide {

Signature signature_of(const Function& function) {
    Signature signature{std::string(function.name()) + '('};
    for (const Expr& parameter : function.parameters()) {
        if (!signature.parameters.empty()) signature.text += ", ";
        const auto begin = static_cast<Offset>(signature.text.size());
        signature.text += parameter.text;
        signature.parameters.push_back({begin, static_cast<Offset>(signature.text.size())});
    }
    signature.text += ')';
    return signature;
}

std::optional<OpenCall> open_call_at(const Program& program, Offset cursor) {
    const LeadUp lead_up(program, cursor);
    if (!lead_up.statement().is_leaf()) return std::nullopt;
    const std::vector<Token>& tokens = lead_up.tokens();
    for (auto open = lead_up.open_brackets(); !open.empty(); open.pop_back()) {
        const auto [index, commas] = open.back();
        if (index == 0 || tokens[index].kind != TokenKind::left_parenthesis ||
            tokens[index - 1].kind != TokenKind::name) {
            continue;
        }
        const std::optional<Mention> name = mention_at(program, tokens[index - 1].range.begin);
        const Function* callee = name ? function_meant_by(program, *name) : nullptr;
        if (callee != nullptr) return OpenCall{*callee, commas};
    }
    return std::nullopt;
}

}  // namespace tipls::ide

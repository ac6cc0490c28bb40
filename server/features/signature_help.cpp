// `textDocument/signatureHelp`: the parameters of the call being typed, and what a hover would say
// about the function.

#include <span>

#include "analysis/ide/hover.hpp"
#include "analysis/ide/signature_help.hpp"
#include "server/features/feature.hpp"
#include "server/features/markup.hpp"

namespace tipls {
namespace {

/// Names are ASCII, so the offsets are the same in every encoding.
Json parameter_informations(const Request& request, const ide::Signature& signature) {
    const bool takes_offsets = request.client.has(
        "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");
    Json parameters = Json::array();
    for (const Range range : signature.parameters) {
        parameters.push_back(
            {{"label", takes_offsets ? Json::array({range.begin, range.end})
                                     : Json(signature.text.substr(range.begin, range.size()))}});
    }
    return parameters;
}

Json answer_signature_help(const Request& request) {
    OpenDocument& document = request.document();
    const auto call = ide::open_call_at(document.program(), request.cursor());
    if (!call) return nullptr;

    const ide::Signature signature = ide::signature_of(call->callee);
    Json information{{"label", signature.text},
                     {"parameters", parameter_informations(request, signature)}};
    const auto hover = ide::hover_at(document.analysis(), call->callee.statement().range().begin);
    // The first paragraph only repeats the signature.
    if (hover && hover->paragraphs.size() > 1) {
        information["documentation"] = markup_content(
            request, "textDocument.signatureHelp.signatureInformation.documentationFormat",
            std::span(hover->paragraphs).subspan(1));
    }
    return {{"signatures", Json::array({information})},
            {"activeSignature", 0},
            {"activeParameter", call->argument}};
}

}  // namespace

void add_signature_help(Registry& registry) {
    registry.capabilities["signatureHelpProvider"] = {
        {"triggerCharacters", Json::array({"(", ","})},
        {"retriggerCharacters", Json::array({")"})}};
    registry.handlers["textDocument/signatureHelp"] = answer_signature_help;
}

}  // namespace tipls

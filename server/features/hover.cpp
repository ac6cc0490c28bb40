// `textDocument/hover` and `textDocument/signatureHelp`. Both show Prose, as Markdown or as text.

#include "analysis/ide/hover.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <string>

#include "analysis/ide/signature_help.hpp"
#include "server/features/feature.hpp"

namespace tipls {
namespace {

/// Punctuation that means nothing where it stands is left alone, since some clients show the
/// backslashes.
std::string escaped_for_markdown(std::string_view text, bool starts_paragraph) {
    constexpr std::string_view markup = "\\`*_[]<>&~|$#@";
    const std::size_t after_number = text.find_first_not_of("0123456789");
    std::string escaped;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char c = text[index];
        const bool may_start_list = starts_paragraph && index == after_number &&
                                    std::ispunct(static_cast<unsigned char>(c)) != 0;
        const bool may_make_link = text.substr(index).starts_with("://") ||
                                   (c == '.' && text.substr(0, index).ends_with("www"));
        if (markup.find(c) != std::string_view::npos || may_start_list || may_make_link) {
            escaped += '\\';
        }
        escaped += c == '\n' || c == '\r' ? ' ' : c;
    }
    return escaped;
}

std::string as_code_span(std::string text) {
    std::ranges::replace_if(
        text, [](char c) { return c == '\n' || c == '\r'; }, ' ');
    std::string fence = "`";
    while (text.find(fence) != std::string::npos) fence += '`';
    const std::string_view padding = fence.size() > 1 ? " " : "";
    return fmt::format("{0}{1}{2}{1}{0}", fence, padding, text);
}

std::string markdown_link_target(const OpenDocument& document, Range range) {
    std::string target;
    for (const char c : document.uri()) {
        const bool ends_link = static_cast<unsigned char>(c) <= ' ' ||
                               std::string_view("()<>\\").find(c) != std::string_view::npos;
        target += ends_link ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string(1, c);
    }
    const lsp::Position start = document.to_lsp(range.begin);
    return fmt::format("{}#L{},{}", target, start.line + 1, start.character + 1);
}

std::string piece_as_markdown(const ide::Prose::Piece& piece, bool is_first,
                              const OpenDocument& document) {
    std::string words = escaped_for_markdown(piece.text, is_first);
    switch (piece.kind) {
    case ide::Prose::Kind::words: break;
    case ide::Prose::Kind::strong: return fmt::format("**{}**", words);
    case ide::Prose::Kind::code: return as_code_span(piece.text);
    case ide::Prose::Kind::link:
        return fmt::format("[{}]({})", words, markdown_link_target(document, piece.target));
    }
    return words;
}

/// A MarkupContent: Markdown if the client's list of formats at `capability` has it, and
/// otherwise plain text. No character of a paragraph is ever read as markup.
Json markup_content(const Request& request, std::string_view capability,
                    std::span<const ide::Prose> paragraphs) {
    const bool markdown = request.client.lists(capability, "markdown");
    const OpenDocument& document = request.document();
    std::string value;
    for (const ide::Prose& paragraph : paragraphs) {
        if (!value.empty()) value += "\n\n";
        for (const ide::Prose::Piece& piece : paragraph.pieces()) {
            const bool is_first = &piece == &paragraph.pieces().front();
            value += markdown ? piece_as_markdown(piece, is_first, document) : piece.text;
        }
    }
    return {{"kind", markdown ? "markdown" : "plaintext"}, {"value", value}};
}

Json answer_hover(const Request& request) {
    OpenDocument& document = request.document();
    const std::optional<ide::Hover> hover = ide::hover_at(document.analysis(), request.cursor());
    if (!hover) return nullptr;
    return {{"contents",
             markup_content(request, "textDocument.hover.contentFormat", hover->paragraphs)},
            {"range", document.to_lsp(hover->range)}};
}

/// Names are ASCII, so the offsets are the same in every encoding.
Json parameter_informations(const Request& request, const ide::SignatureHelp& help) {
    const bool takes_offsets = request.client.has(
        "textDocument.signatureHelp.signatureInformation.parameterInformation.labelOffsetSupport");
    Json parameters = Json::array();
    for (const Range range : help.parameters) {
        parameters.push_back(
            {{"label", takes_offsets ? Json::array({range.begin, range.end})
                                     : Json(help.signature.substr(range.begin, range.size()))}});
    }
    return parameters;
}

Json answer_signature_help(const Request& request) {
    Document& document = request.document().analysis();
    const auto help = ide::signature_help_at(document, request.cursor());
    if (!help) return nullptr;
    Json information{{"label", help->signature},
                     {"parameters", parameter_informations(request, *help)}};
    if (!help->documentation.empty()) {
        information["documentation"] = markup_content(
            request, "textDocument.signatureHelp.signatureInformation.documentationFormat",
            help->documentation);
    }
    return {{"signatures", Json::array({information})},
            {"activeSignature", 0},
            {"activeParameter", help->argument}};
}

}  // namespace

void add_hover(Registry& registry) {
    registry.offer("hoverProvider", "textDocument/hover", answer_hover);
    registry.capabilities["signatureHelpProvider"] = {
        {"triggerCharacters", Json::array({"(", ","})},
        {"retriggerCharacters", Json::array({")"})}};
    registry.handlers["textDocument/signatureHelp"] = answer_signature_help;
}

}  // namespace tipls

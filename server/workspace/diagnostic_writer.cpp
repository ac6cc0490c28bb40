#include "server/workspace/diagnostic_writer.hpp"

#include <fmt/format.h>

#include "protocol/diagnostic.hpp"
#include "server/files/explanations.hpp"

namespace tipls {
namespace {

constexpr std::string_view diagnostic_source = "tipls";
constexpr std::size_t typical_bytes_per_diagnostic = 600;
constexpr int unnecessary_tag = 1;

}  // namespace

DiagnosticWriter::DiagnosticWriter(const lsp::ClientCapabilities& client)
    : fades_(client.lists("textDocument.publishDiagnostics.tagSupport.valueSet", unnecessary_tag)),
      shows_related_(client.has("textDocument.publishDiagnostics.relatedInformation")),
      links_explanations_(client.has("textDocument.publishDiagnostics.codeDescriptionSupport")) {}

std::string DiagnosticWriter::write(const OpenDocument& document, const Findings& findings) const {
    if (findings.shown.empty()) return "[]";
    std::string out = "[";
    out.reserve(findings.shown.size() * typical_bytes_per_diagnostic);
    for (const Finding& finding : findings.shown) {
        append(out, document, finding);
        out += ',';
    }
    if (findings.left_out > 0) {
        const std::string message = fmt::format(
            "Only {} of this file's {} findings are shown. `tipls check` lists them all",
            findings.shown.size(), findings.shown.size() + findings.left_out);
        lsp::append_json(out, {.severity = lsp::DiagnosticSeverity::information,
                               .source = diagnostic_source,
                               .code = "more-findings",
                               .message = message});
        out += ',';
    }
    out.back() = ']';
    return out;
}

std::string DiagnosticWriter::write_failure(std::string_view message) const {
    std::string out = "[";
    lsp::append_json(out,
                     {.source = diagnostic_source, .code = "internal-error", .message = message});
    return out + ']';
}

void DiagnosticWriter::append(std::string& out, const OpenDocument& document,
                              const Finding& finding) const {
    const CodeInfo& code = info(finding.code);
    lsp::Diagnostic diagnostic{
        .range = document.to_lsp(finding.range),
        .severity =
            static_cast<lsp::DiagnosticSeverity>(document.settings().severity_of(code.code)),
        .source = diagnostic_source,
        .code = code.name,
        .message = finding.message,
        .unnecessary = fades_ && code.faded,
    };
    if (links_explanations_) diagnostic.explanation_uri = explanation_uri(finding.code);
    if (shows_related_) {
        for (const Link& link : finding.links) {
            diagnostic.related.push_back(
                {document.uri(), document.to_lsp(link.range), link.message});
        }
    }
    lsp::append_json(out, diagnostic);
}

}  // namespace tipls

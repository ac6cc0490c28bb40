#include "server/session/sheet_publisher.hpp"

#include <span>

#include "protocol/diagnostic.hpp"
#include "server/session/publisher.hpp"

namespace tipls {
namespace {

/// Red is kept for the cell where the error was made.
lsp::DiagnosticSeverity severity_of_mistake(ide::MistakeKind kind) {
    using enum lsp::DiagnosticSeverity;
    if (kind == ide::MistakeKind::equation) return error;
    return kind == ide::MistakeKind::follow_on ? warning : information;
}

}  // namespace

SheetPublisher::SheetPublisher(lsp::Connection& connection, const lsp::ClientCapabilities& client,
                               Workspace& workspace, DiagnosticChannel& channel)
    : connection_(connection),
      workspace_(workspace),
      channel_(channel),
      shows_score_(client.has("experimental.didMark")),
      shows_related_(client.has("textDocument.publishDiagnostics.relatedInformation")) {}

void SheetPublisher::invalidate(const std::string& uri) {
    for (const auto& [sheet_uri, sheet] : workspace_.sheets()) {
        const std::optional<SheetHeading> heading = sheet.heading();
        if (sheet_uri == uri || (heading && sheet.may_be_for(*heading, uri))) {
            pending_.insert(sheet_uri);
        }
    }
}

void SheetPublisher::catch_up(const std::string& uri) {
    if (!pending_.contains(uri)) return;
    const OpenSheet* sheet = workspace_.find_sheet(uri);
    if (sheet == nullptr) {
        pending_.erase(uri);
        return;
    }
    const MarkedSheet marked(*sheet, workspace_);  // If this is cancelled, the sheet stays pending.
    pending_.erase(uri);
    channel_.send(uri, sheet->version(), diagnostics(*sheet, marked));
    if (shows_score_) announce(*sheet, marked);
}

std::string SheetPublisher::diagnostics(const OpenSheet& sheet, const MarkedSheet& marked) const {
    using enum lsp::DiagnosticSeverity;
    std::string out = "[";
    std::size_t count = 0;
    const auto add = [&](Range range, lsp::DiagnosticSeverity severity, std::string_view code,
                         std::string_view message, std::span<const ide::PathStep> path = {}) {
        if (++count > max_published_findings) return;
        lsp::Diagnostic diagnostic{sheet.to_lsp(range), severity, "tipls", code, message};
        for (const ide::PathStep& step : path.first(shows_related_ ? path.size() : 0)) {
            diagnostic.related.push_back(
                {marked.program->uri(), marked.program->to_lsp(step.range), step.note});
        }
        if (count > 1) out += ',';
        lsp::append_json(out, diagnostic);
    };

    if (!marked.obstacle.empty()) {
        add(sheet.text().line(0), information, "not-marked", marked.obstacle);
    } else if (!shows_score_) {
        add(sheet.text().line(0), information, "score", marked.summary());
    }
    if (marked.outdated_line) {
        add(*marked.outdated_line, warning, "outdated",
            "This table no longer matches the program. The quick fix updates it, and "
            "keeps your answers");
    }
    for (const ide::Unreadable& part : marked.marks.unreadable) {
        add(part.range, error, "unreadable", part.message);
    }
    for (const ide::Mistake& mistake : marked.marks.mistakes) {
        if (mistake.kind == ide::MistakeKind::blank) continue;
        add(mistake.range, severity_of_mistake(mistake.kind),
            ide::mistake_kind_names.at(static_cast<std::size_t>(mistake.kind)), mistake.message,
            mistake.path);
    }
    return out + ']';
}

void SheetPublisher::announce(const OpenSheet& sheet, const MarkedSheet& marked) {
    lsp::Json params{{"uri", sheet.uri()},
                     {"version", sheet.version()},
                     {"summary", marked.summary()},
                     {"isSolved", marked.is_solved()}};
    if (marked.obstacle.empty()) {
        params["score"] = {{"right", marked.marks.right}, {"total", marked.marks.total}};
    }
    if (!marked.closed_program.empty()) params["closedProgram"] = marked.closed_program;
    connection_.notify("tipls/didMark", params);
}

}  // namespace tipls

#include "server/session/publisher.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "analysis/solver/interrupt.hpp"
#include "server/log.hpp"

namespace tipls {

void Publisher::invalidate(const OpenDocument& document) {
    owed_[document.uri()] = {};
}

void Publisher::publish_quickly(OpenDocument& document) {
    const InterruptScope uninterrupted(nullptr);
    Debt& debt = owed_[document.uri()] = {Depth::full};
    debt.shown = diagnostics(document, Depth::quick);
    send(document, debt.shown);
}

void Publisher::catch_up() {
    // Quick publications go first, and of the full ones that which the user is looking at.
    const OpenDocument* edited = workspace_.last_edited();
    const auto next = std::ranges::min_element(owed_, {}, [&](const auto& entry) {
        return std::pair(entry.second.depth, edited == nullptr || entry.first != edited->uri());
    });
    OpenDocument& document = workspace_.at(next->first);
    if (next->second.depth == Depth::quick) return publish_quickly(document);

    const std::string full = diagnostics(document, Depth::full);
    if (full != next->second.shown) send(document, full);
    owed_.erase(next);
}

void Publisher::clear(const std::string& uri) {
    owed_.erase(uri);
    connection_.notify("textDocument/publishDiagnostics",
                       {{"uri", uri}, {"diagnostics", lsp::Json::array()}});
}

std::string Publisher::diagnostics(OpenDocument& document, Depth depth) {
    try {
        const FindingOptions options{document.settings.disabled(), max_published_findings};
        return writer_.write(document, document.analysis().findings(depth, options));
    } catch (const Interrupted&) {
        throw;
    } catch (const std::exception& error) {
        const std::string message = fmt::format("The analysis failed: {}", error.what());
        log_line(fmt::format("{}: {}", document.uri(), message));
        const InterruptScope uninterrupted(nullptr);
        document.analyse_afresh();
        return lsp::to_text(lsp::Json::array({{{"range", lsp::Range{}},
                                               {"severity", Severity::error},
                                               {"source", "tipls"},
                                               {"code", "internal-error"},
                                               {"message", message}}}));
    }
}

void Publisher::send(const OpenDocument& document, std::string_view diagnostics) {
    std::string params = R"({"uri":)";
    lsp::append_json_string(params, document.uri());
    params.append(R"(,"version":)").append(std::to_string(document.version()));
    params.append(R"(,"diagnostics":)").append(diagnostics).append("}");
    connection_.notify_with_text("textDocument/publishDiagnostics", params);
}

}  // namespace tipls

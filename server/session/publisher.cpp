#include "server/session/publisher.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "server/base/log.hpp"

namespace tipls {

void Publisher::publish_quickly(OpenDocument& document) {
    const CancellationScope uncancellable(nullptr);
    if (auto quick = diagnostics(document, Depth::quick)) {
        send(document.uri(), document.version(), *quick);
        pending_[document.uri()] = {Depth::full, std::move(*quick)};
    }
}

void Publisher::catch_up() {
    // Quick publications go first, and then the document that the user is editing.
    const OpenDocument* edited = workspace_.last_edited();
    const auto next = std::ranges::min_element(pending_, {}, [&](const auto& entry) {
        return std::pair(entry.second.depth, edited == nullptr || entry.first != edited->uri());
    });
    OpenDocument& document = workspace_.at(next->first);
    if (next->second.depth == Depth::quick) {
        publish_quickly(document);
    } else if (const auto full = diagnostics(document, Depth::full)) {
        if (*full != next->second.shown) send(document.uri(), document.version(), *full);
        pending_.erase(next);
    }
}

void Publisher::clear(const std::string& uri) {
    pending_.erase(uri);
    connection_.notify("textDocument/publishDiagnostics",
                       {{"uri", uri}, {"diagnostics", lsp::Json::array()}});
}

void Publisher::publish_failure(const std::string& uri, std::int64_t version,
                                std::string_view message) {
    pending_.erase(uri);
    log_line(fmt::format("{}: {}", uri, message));
    send(uri, version, writer_.write_failure(message));
}

std::optional<std::string> Publisher::diagnostics(OpenDocument& document, Depth depth) {
    try {
        const FindingOptions options{document.settings().disabled(), max_published_findings};
        return writer_.write(document, document.analysis().findings(depth, options));
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        publish_failure(document.uri(), document.version(),
                        "The analysis failed: " + describe_failure(error));
        const CancellationScope uncancellable(nullptr);
        document.analyse_afresh();
        return std::nullopt;
    }
}

void Publisher::send(std::string_view uri, std::int64_t version, std::string_view diagnostics) {
    std::string params = R"({"uri":)";
    lsp::append_json_string(params, uri);
    params.append(R"(,"version":)").append(std::to_string(version));
    params.append(R"(,"diagnostics":)").append(diagnostics).append("}");
    connection_.notify_with_text("textDocument/publishDiagnostics", params);
}

}  // namespace tipls

#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "server/session/diagnostic_channel.hpp"
#include "server/workspace/diagnostic_writer.hpp"
#include "server/workspace/workspace.hpp"

namespace tipls {

/// More findings would help no reader, and each costs time on every keystroke.
constexpr std::size_t max_published_findings = 500;

/// Keeps a client's diagnostics up to date. Each version gets a quick publication, and then a
/// full one if the slow checks change anything. In a long text, one with the slow findings near the
/// edit may come in between.
class Publisher {
public:
    Publisher(DiagnosticChannel& channel, const lsp::ClientCapabilities& client,
              Workspace& workspace)
        : channel_(channel), writer_(client), workspace_(workspace) {}

    /// Notes that what the client shows for this document is out of date.
    void invalidate(const OpenDocument& document) { pending_[document.uri()] = Depth::quick; }
    bool has_work() const { return !pending_.empty(); }

    void publish_quickly(OpenDocument& document);
    /// Makes one of the publications that are pending. May throw Cancelled.
    void catch_up();
    /// Makes those of one document, as far as that depth. May throw Cancelled.
    void catch_up(const std::string& uri, Depth depth);
    /// In a long text, publishes the slow findings near the last edit. May throw Cancelled.
    void publish_near_edit(const std::string& uri);
    /// Takes a closed document's diagnostics away.
    void clear(const std::string& uri);
    /// Shows this error in place of a document's diagnostics, which can no longer be trusted.
    void publish_failure(const std::string& uri, std::int64_t version, std::string_view message);

private:
    /// If the analysis fails, publishes the failure and returns nothing.
    std::optional<std::string> diagnostics(OpenDocument& document, Depth depth);

    DiagnosticChannel& channel_;
    DiagnosticWriter writer_;
    Workspace& workspace_;
    std::map<std::string, Depth> pending_;  ///< The next publication of each document.
};

}  // namespace tipls

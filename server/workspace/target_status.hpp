#pragma once

#include <map>
#include <string>

#include "protocol/capabilities.hpp"
#include "protocol/connection.hpp"
#include "server/workspace/open_document.hpp"

namespace tipls {

/// The target in force, why, and the targets to choose from. Null for WHILE, which no course tool
/// reads.
lsp::Json target_status_of(const OpenDocument& document);

/// Sends `tipls/didChangeTarget`, to a client that has asked for it.
class TargetAnnouncer {
public:
    TargetAnnouncer(lsp::Connection& connection, const lsp::ClientCapabilities& client)
        : connection_(connection), is_wanted_(client.has("experimental.didChangeTarget")) {}

    /// Says nothing if the client knows this status already.
    void announce(const OpenDocument& document);
    void forget(const std::string& uri) { announced_.erase(uri); }

private:
    lsp::Connection& connection_;
    bool is_wanted_;
    std::map<std::string, lsp::Json> announced_;
};

}  // namespace tipls

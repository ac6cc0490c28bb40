#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "protocol/capabilities.hpp"
#include "protocol/connection.hpp"
#include "server/workspace/open_document.hpp"

namespace tipls {

/// The target in force for a document, and why.
struct TargetStatus {
    Target target;
    std::string_view source;  ///< "comment", "setting" or "default".
    std::string description;  ///< For the user: "set by a comment in this file".

    bool operator==(const TargetStatus&) const = default;
};

/// Nothing for WHILE, which no course tool reads.
std::optional<TargetStatus> target_status_of(const OpenDocument& document);

/// With the targets that there are to choose from. Null for nothing.
lsp::Json target_status_json(const std::optional<TargetStatus>& status);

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
    std::map<std::string, std::optional<TargetStatus>> announced_;
};

}  // namespace tipls

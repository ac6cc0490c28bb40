#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <string_view>

#include "protocol/capabilities.hpp"
#include "protocol/connection.hpp"

namespace tipls {

/// Gets each document's newest diagnostics to the client, by push or by pull.
///
/// Clients show the two kinds side by side, so a document must have only one. What a client says
/// of itself does not tell which: Neovim pulls only what is in a window, and VS Code only what has
/// a tab. So a document's diagnostics are pushed until the client first pulls them.
class DiagnosticChannel {
public:
    DiagnosticChannel(lsp::Connection& connection, const lsp::ClientCapabilities& client);

    /// Whether the client can be asked to pull again.
    bool can_refresh() const { return can_refresh_; }
    /// False for a client that would lose by pulling, since it would miss the news that come
    /// without an edit: those of the slow checks, of a setting, and of a sheet's program.
    bool invites_pulls() const { return invites_pulls_; }

    /// `diagnostics` is a JSON array.
    void send(const std::string& uri, std::int64_t version, std::string diagnostics);
    /// Whether these are the diagnostics that were sent last.
    bool has_sent(const std::string& uri, const std::string& diagnostics) const;
    /// Takes a closed document's diagnostics away.
    void clear(const std::string& uri);

    /// Answers a pull with what was sent last. The first one also takes back what was pushed.
    /// Throws lsp::RpcError if the document is not open.
    lsp::JsonText report(const std::string& uri, const lsp::Json& previous_result_id);

    /// Whether the client has diagnostics to pull that it does not know of.
    bool needs_refresh() const { return !unpulled_.empty(); }
    void refresh();

private:
    struct Latest {
        std::int64_t version = 0;
        std::string diagnostics;
        std::uint64_t result_id = 0;
        bool is_pulled = false;
    };

    void push(const std::string& uri, std::int64_t version, std::string_view diagnostics);

    lsp::Connection& connection_;
    bool can_refresh_;
    bool invites_pulls_;
    std::map<std::string, Latest> latest_;
    std::set<std::string> unpulled_;  ///< The pulled documents that have news.
    std::uint64_t last_result_id_ = 0;
};

}  // namespace tipls

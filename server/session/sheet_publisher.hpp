#pragma once

#include <set>
#include <string>

#include "server/session/diagnostic_channel.hpp"
#include "server/workspace/sheet_marks.hpp"

namespace tipls {

/// Keeps the marks on a client's practice sheets up to date: the diagnostics, and the score.
class SheetPublisher {
public:
    SheetPublisher(lsp::Connection& connection, const lsp::ClientCapabilities& client,
                   Workspace& workspace, DiagnosticChannel& channel);

    /// Notes that this sheet or program was opened, changed, configured or closed.
    void invalidate(const std::string& uri);
    bool has_work() const { return !pending_.empty(); }
    /// Marks one of the sheets that are pending. May throw Cancelled.
    void catch_up() { catch_up(std::string(*pending_.begin())); }
    /// Marks this sheet, if it is pending. May throw Cancelled.
    void catch_up(const std::string& uri);

private:
    std::string diagnostics(const OpenSheet& sheet, const MarkedSheet& marked) const;
    void announce(const OpenSheet& sheet, const MarkedSheet& marked);

    lsp::Connection& connection_;
    Workspace& workspace_;
    DiagnosticChannel& channel_;
    bool shows_score_;
    bool shows_related_;
    std::set<std::string> pending_;
};

}  // namespace tipls

#pragma once

#include <string>
#include <string_view>

#include "analysis/document.hpp"
#include "protocol/capabilities.hpp"
#include "server/workspace/open_document.hpp"

namespace tipls {

/// Writes findings as LSP diagnostics, with only those parts that the client can show.
class DiagnosticWriter {
public:
    explicit DiagnosticWriter(const lsp::ClientCapabilities& client);

    /// Returns a JSON array. If findings were left out, a last diagnostic says so.
    std::string write(const OpenDocument& document, const Findings& findings) const;
    /// An array with the one diagnostic that stands for a failure of the server's own.
    std::string write_failure(std::string_view message) const;

private:
    void append(std::string& out, const OpenDocument& document, const Finding& finding) const;

    bool fades_;
    bool shows_related_;
    bool links_explanations_;
};

}  // namespace tipls

#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "protocol/messages.hpp"

/// Diagnostics go out on every keystroke, so they are written straight to text: building JSON
/// values for them would cost more than finding them.
namespace tipls::lsp {

enum class DiagnosticSeverity { error = 1, warning, information, hint };

struct RelatedInformation {
    std::string_view uri;
    Range range;
    std::string_view message;
};

/// A Diagnostic does not own its strings, so write it out before they go.
struct Diagnostic {
    Range range;
    DiagnosticSeverity severity = DiagnosticSeverity::error;
    std::string_view source;
    std::string_view code;
    std::string_view message;
    std::string_view explanation_uri;  ///< Left out when empty.
    bool unnecessary = false;
    std::vector<RelatedInformation> related;
};

void append_json(std::string& out, const Diagnostic& diagnostic);

}  // namespace tipls::lsp

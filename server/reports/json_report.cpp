// One array, with one finding to a line, so that two reports can be compared with diff.

#include <fmt/format.h>

#include "protocol/json.hpp"
#include "server/reports/report.hpp"

namespace tipls {

std::string as_json(std::span<const FileReport> reports) {
    std::string out;
    for (const FileReport& report : reports) {
        for (const ReportedFinding& finding : report.findings) {
            const auto& [start, end] = finding.remark.range;
            out += out.empty() ? "[\n  " : ",\n  ";
            out += R"({"file": )";
            lsp::append_json_string(out, report.file);
            out +=
                fmt::format(R"(, "line": {}, "column": {}, "endLine": {}, "endColumn": {})",
                            start.line + 1, start.character + 1, end.line + 1, end.character + 1);
            out += fmt::format(R"(, "severity": "{}", "code": "{}", "message": )",
                               severity_name(finding.severity), info(finding.code).name);
            lsp::append_json_string(out, finding.remark.message);
            out += '}';
        }
    }
    return out.empty() ? "[]\n" : out + "\n]\n";
}

}  // namespace tipls

// SARIF 2.1.0, the format that code-review services read.

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include <algorithm>
#include <cstdint>
#include <map>
#include <string_view>

#include "protocol/uri.hpp"
#include "server/files/explanations.hpp"
#include "server/reports/report.hpp"

namespace tipls {
namespace {

using lsp::Json;

std::string_view sarif_level(Severity severity) {
    return severity <= Severity::warning ? severity_name(severity) : "note";
}

/// In SARIF, braces enclose an argument and `[text](place)` is a link.
Json sarif_message(std::string_view text) {
    const bool looks_linked = text.find("](") != std::string_view::npos;
    std::string escaped;
    for (const char c : text) {
        if (c == '{' || c == '}') escaped += c;
        if (looks_linked && (c == '[' || c == ']')) escaped += '\\';
        escaped += c;
    }
    return {{"text", escaped}};
}

Json sarif_location(const std::string& uri, const lsp::Range& range) {
    const Json region{{"startLine", range.start.line + 1},
                      {"startColumn", range.start.character + 1},
                      {"endLine", range.end.line + 1},
                      {"endColumn", range.end.character + 1}};
    return {{"physicalLocation", {{"artifactLocation", {{"uri", uri}}}, {"region", region}}}};
}

/// Tells the findings of one file apart, in a way that outlasts edits to other lines and changes
/// of spacing. Services match results across runs by these, so the recipe must never change.
class Fingerprints {
public:
    std::string next(const ReportedFinding& finding) {
        const Remark& place = finding.remark;
        std::uint64_t hash = 0xCBF29CE484222325;  // FNV-1a, since std::hash differs by platform.
        for (const char c : fmt::format("{}\n{}\n{}\n{}", info(finding.code).name, place.before,
                                        place.marked, place.after)) {
            if (c != ' ' && c != '\t')
                hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
        }
        return fmt::format("{:016x}:{}", hash, ++occurrences_[hash]);
    }

private:
    std::map<std::uint64_t, std::size_t> occurrences_;
};

Json sarif_result(const std::string& uri, const ReportedFinding& finding,
                  Fingerprints& fingerprints) {
    Json result{{"ruleId", info(finding.code).name},
                {"ruleIndex", static_cast<int>(finding.code)},
                {"level", sarif_level(finding.severity)},
                {"message", sarif_message(finding.remark.message)},
                {"locations", Json::array({sarif_location(uri, finding.remark.range)})}};
    result["partialFingerprints"]["primaryLocationLineHash"] = fingerprints.next(finding);
    for (const Remark& note : finding.notes) {
        Json location = sarif_location(uri, note.range);
        location["id"] = result["relatedLocations"].size();
        location["message"] = sarif_message(note.message);
        result["relatedLocations"].push_back(std::move(location));
    }
    return result;
}

Json sarif_rule(const CodeInfo& code) {
    const std::string_view explanation = explanation_section(code.code);
    std::string first_paragraph(explanation.substr(0, explanation.find("\n\n")));
    std::ranges::replace(first_paragraph, '\n', ' ');
    return {{"id", code.name},
            {"shortDescription", sarif_message(code.summary)},
            {"fullDescription", sarif_message(first_paragraph)},
            // Help takes no arguments, and doubled braces would spoil its example.
            {"help", {{"text", explanation}, {"markdown", explanation}}},
            {"defaultConfiguration", {{"level", sarif_level(code.severity)}}}};
}

Json sarif_driver() {
    Json driver{{"name", "tipls"}, {"version", TIPLS_VERSION}};
    for (const CodeInfo& code : all_codes()) driver["rules"].push_back(sarif_rule(code));
    return driver;
}

}  // namespace

std::string as_sarif(std::span<const FileReport> reports, std::span<const std::string> problems) {
    Json log{{"$schema",
              "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
              "sarif-schema-2.1.0.json"},
             {"version", "2.1.0"}};
    Json& run = log["runs"][0];
    run["tool"]["driver"] = sarif_driver();
    run["columnKind"] = "unicodeCodePoints";
    run["newlineSequences"] = Json::array({"\r\n", "\n", "\r"});

    Json& invocation = run["invocations"][0];
    invocation["executionSuccessful"] = problems.empty();
    for (const std::string& problem : problems) {
        invocation["toolExecutionNotifications"].push_back(
            {{"level", "error"}, {"message", sarif_message(problem)}});
    }

    Json& results = run["results"] = Json::array();
    for (const FileReport& report : reports) {
        const std::string uri = lsp::path_to_uri(lsp::path_from_utf8(report.file));
        Fingerprints fingerprints;
        for (const ReportedFinding& finding : report.findings) {
            results.push_back(sarif_result(uri, finding, fingerprints));
        }
    }
    return log.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

}  // namespace tipls

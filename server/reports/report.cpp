#include "server/reports/report.hpp"

#include <algorithm>
#include <utility>

#include "analysis/ide/plain_text.hpp"
#include "server/base/positions.hpp"

namespace tipls {
namespace {

/// At most this many bytes of a line are quoted before, in and after a place.
constexpr Offset quoted_bytes = 120;

Offset start_of_character(const Text& text, Offset offset) {
    while (offset > 0 && is_continuation_byte(text.at(offset))) --offset;
    return offset;
}

Remark remark_on(const Text& text, Positions& positions, Range place, std::string message) {
    Remark remark{positions.of(place), std::move(message)};
    const Range line = text.line(remark.range.start.line);
    const Offset begin = std::min(place.begin, line.end);
    const Offset end =
        start_of_character(text, std::min({place.end, line.end, begin + quoted_bytes}));
    const Offset first =
        start_of_character(text, begin - std::min(begin - line.begin, quoted_bytes));
    const Offset last = start_of_character(text, std::min(line.end, end + quoted_bytes));
    remark.before = (first > line.begin ? "..." : "") + text.slice({first, begin});
    remark.marked = text.slice({begin, end});
    remark.after = text.slice({end, last}) + (last < line.end ? "..." : "");
    return remark;
}

}  // namespace

Remark make_remark(const Text& text, Range place, std::string message) {
    Positions positions(text, lsp::Encoding::utf32);
    return remark_on(text, positions, place, std::move(message));
}

FileReport make_report(std::string file, const Text& text, std::span<const Finding> findings,
                       const Settings& settings) {
    FileReport report{std::move(file)};
    Positions positions(text, lsp::Encoding::utf32);
    for (const Finding& finding : findings) {
        ReportedFinding reported{finding.code, settings.severity_of(finding.code),
                                 remark_on(text, positions, finding.range, finding.message)};
        for (const Link& link : finding.links) {
            reported.notes.push_back(remark_on(text, positions, link.range, link.message));
        }
        report.findings.push_back(std::move(reported));
    }
    return report;
}

}  // namespace tipls

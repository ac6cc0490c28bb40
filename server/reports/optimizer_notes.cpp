#include "server/reports/optimizer_notes.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

namespace tipls {

std::vector<OptimizerNote> notes_on_spared_code(Document& document) {
    std::vector<OptimizerNote> notes;
    const auto note_findings = [&](Code wanted, std::string_view consequence) {
        FindingOptions only_wanted;
        for (const CodeInfo& code : all_codes()) {
            if (code.code != wanted) only_wanted.disabled.insert(code.code);
        }
        for (const Finding& finding : document.findings(Depth::full, only_wanted).shown) {
            notes.push_back({document.text().line_of(finding.range.begin) + 1,
                             fmt::format("{}: {}", consequence, finding.message),
                             wanted == Code::type_error});
        }
    };
    note_findings(Code::type_error, "this function is left as it is");
    note_findings(Code::bad_directive, "any code that this comment may keep is left as it is");
    if (std::string reason = document.reason_to_spare_fragment(); !reason.empty())
        notes.push_back({.message = std::move(reason)});
    return notes;
}

std::string unsettled_message(const Optimized& optimized) {
    return fmt::format("stopped after {} rounds; another run may do more", optimized.rounds);
}

std::string names_of_passes(bool runs_unasked) {
    std::vector<std::string_view> names;
    for (const Pass& pass : all_passes()) {
        if (pass.runs_unasked == runs_unasked) names.push_back(pass.name);
    }
    return fmt::format("{}", fmt::join(names, ", "));
}

std::string unknown_pass_message(std::string_view name) {
    return fmt::format("there is no pass '{}'; the passes are {}, {}", name, names_of_passes(true),
                       names_of_passes(false));
}

}  // namespace tipls

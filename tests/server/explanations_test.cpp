// docs/diagnostics.md, as the program carries it, explains every code and tells the truth.

#include "server/files/explanations.hpp"

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <string>
#include <vector>

#include "analysis/document.hpp"
#include "server/settings/settings.hpp"

namespace tipls::testing {
namespace {

/// What stands in `text` after `start`, up to `end` or the text's end.
std::string part_between(std::string_view text, const std::string& start, std::string_view end) {
    const std::size_t found = text.find(start);
    if (found == std::string_view::npos) return "";
    text.remove_prefix(found + start.size());
    return std::string(text.substr(0, text.find(end)));
}

std::string explanation_of(std::string_view code) {
    return part_between(explanations_page(), fmt::format("\n## {}\n", code), "\n## ");
}

TEST_CASE("each example gets its diagnostic on the marked line, and a fix if one is promised") {
    for (const CodeInfo& code : all_codes()) {
        const std::string explanation = explanation_of(code.name);
        const std::string example = part_between(explanation, "```tip\n", "```");
        INFO(std::string(code.name), ":\n", example);
        const std::size_t mark = example.find("// <-");
        REQUIRE(mark != std::string::npos);

        Document document(example);
        const Text& text = document.text();
        std::vector<std::uint32_t> lines;
        for (const Finding& finding : document.findings(Depth::full).shown) {
            if (finding.code == code.code) lines.push_back(text.line_of(finding.range.begin));
        }
        CHECK(lines == std::vector{text.line_of(mark)});

        bool has_fix = false;
        for (const Offer& offer : document.actions({0, text.size()})) {
            has_fix |=
                offer.finding && offer.finding->code == code.code && offer.action.refusal.empty();
        }
        CHECK(has_fix == (explanation.find("**Fix:**") != std::string::npos));
    }
}

TEST_CASE("the overview lists each code under its level") {
    for (const CodeInfo& code : all_codes()) {
        const std::string row = part_between(
            explanations_page(), fmt::format("\n| {} |", severity_name(code.severity)), "\n");
        CHECK_MESSAGE(row.find(fmt::format("[{0}](#{0})", code.name)) != std::string::npos,
                      code.name);
    }
}

TEST_CASE("the server's own codes are explained too") {
    CHECK(!explanation_of("more-findings").empty());
    CHECK(!explanation_of("internal-error").empty());
}

}  // namespace
}  // namespace tipls::testing

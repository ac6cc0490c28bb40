#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <sstream>

#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

std::string example_text(const std::string& name) {
    std::ostringstream text;
    text << std::ifstream(TIPLS_SOURCE_DIR "/examples/" + name).rdbuf();
    return text.str();
}

std::string quick_findings_of_example(const std::string& name) {
    Document document(example_text(name), language_of_path(name));
    std::vector<std::string> found;
    for (const Finding& finding : document.findings(Depth::quick).shown) {
        found.push_back(fmt::format("{} {}", document.text().line_of(finding.range.begin) + 1,
                                    info(finding.code).name));
    }
    return fmt::format("{}", fmt::join(found, ", "));
}

}  // namespace

TEST_CASE("the textbook examples get the textbook's findings") {
    CHECK(quick_findings_of_example("liveness.tip") == "8 dead-assignment");
    CHECK(quick_findings_of_example("faint.tip") ==
          "3 unused-result, 5 dead-assignment, 8 dead-assignment, 9 dead-assignment");
    CHECK(quick_findings_of_example("live.while") == "1 dead-assignment");
    CHECK(quick_findings_of_example("very-busy.tip") == "5 very-busy");
    CHECK(quick_findings_of_example("very-busy.while") == "1 very-busy, 1 very-busy");
    CHECK(quick_findings_of_example("loop-invariant.tip").empty());
}

TEST_CASE("hoisting leaves one multiplication in the very busy example") {
    const std::string text = after_action(example_text("very-busy.tip"), "Hoist `a * b`");
    CHECK(std::ranges::count(text, '*') == 1);
    CHECK(text.find("product = a * b;\nwhile") != std::string::npos);
}

}  // namespace tipls::testing

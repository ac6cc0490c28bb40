/// Tests as tiny programs with the expected findings marked in place:
///
///     expect_findings("«dead-assignment|x = 1;» x = 2; output x;");

#pragma once

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/document.hpp"

namespace tipls::testing {

struct Marked {
    std::string text;
    std::vector<std::pair<Range, std::string>> marks;

    explicit Marked(std::string_view source) {
        constexpr std::string_view opening = "«";
        constexpr std::string_view closing = "»";
        std::vector<std::size_t> open;
        while (!source.empty()) {
            const auto here = static_cast<Offset>(text.size());
            if (source.starts_with(opening)) {
                const std::size_t bar = source.find('|');
                open.push_back(marks.size());
                marks.emplace_back(Range{here},
                                   source.substr(opening.size(), bar - opening.size()));
                source.remove_prefix(bar + 1);
            } else if (source.starts_with(closing)) {
                marks[open.back()].first.end = here;
                open.pop_back();
                source.remove_prefix(closing.size());
            } else {
                text += source.front();
                source.remove_prefix(1);
            }
        }
    }
};

struct Setting {
    Language language = Language::tip;
    Depth depth = Depth::quick;
    std::vector<Code> only;  ///< All codes when empty.

    bool covers(Code code) const { return only.empty() || std::ranges::count(only, code) > 0; }
};

/// The program must get exactly the marked findings.
inline void expect_findings(std::string_view source, const Setting& setting = {}) {
    const Marked marked(source);
    std::vector<std::pair<Range, std::string>> found;
    for (const Finding& finding :
         Document(marked.text, setting.language).findings(setting.depth).shown) {
        if (setting.covers(finding.code))
            found.emplace_back(finding.range, info(finding.code).name);
    }
    const auto describe = [&](std::vector<std::pair<Range, std::string>> marks) {
        std::ranges::sort(marks);
        std::string list;
        for (const auto& [range, code] : marks) {
            list += fmt::format("«{}|{}» at {}; ", code,
                                marked.text.substr(range.begin, range.size()), range.begin);
        }
        return list;
    };
    INFO(marked.text);
    CHECK_EQ(describe(found), describe(marked.marks));
}

/// The first finding of this code. There must be one.
inline Finding first_finding(std::string_view text, Code code, const Setting& setting = {}) {
    const auto findings = Document(text, setting.language).findings(setting.depth).shown;
    const auto found = std::ranges::find(findings, code, &Finding::code);
    INFO(std::string(text));
    REQUIRE(found != findings.end());
    return *found;
}

/// The text after the first action whose title starts so, or "not offered".
inline std::string after_action(const std::string& text, std::string_view title,
                                Language language = Language::tip) {
    Document document(text, language);
    for (const Offer& offer : document.actions({0, document.text().size()})) {
        if (offer.action.title.starts_with(title) && offer.action.refusal.empty()) {
            return apply_edits(text, offer.action.edits());
        }
    }
    return "not offered";
}

}  // namespace tipls::testing

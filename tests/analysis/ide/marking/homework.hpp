#pragma once

#include "analysis/ide/marks.hpp"
#include "tests/support/sheets.hpp"

namespace tipls::testing {

/// One program and analysis, to hand in answers to.
struct Homework {
    Homework(const Sample& sample, std::string_view name, const WorksheetOptions& chosen = {})
        : document(sample.text, sample.language),
          analysis(*analysis_named(name)),
          options(chosen),
          grader(document, analysis, options) {}

    /// "3/4; after 2 equation; line 3, row 2, before: unreadable".
    std::string result(std::string_view answer, std::optional<Sides> sides = std::nullopt) {
        const Marks marks = grader.mark(answer, sides);
        std::string text = fmt::format("{}/{}", marks.right, marks.total);
        for (const Mistake& mistake : marks.mistakes) {
            text += fmt::format("; {} {} {}", mistake.is_after ? "after" : "before", mistake.label,
                                mistake_kind_names[static_cast<int>(mistake.kind)]);
        }
        for (const Unreadable& part : marks.unreadable) {
            text += fmt::format("; line {} unreadable{}{}", part.line,
                                part.place.empty() ? "" : " ", part.place);
        }
        return text;
    }

    std::vector<FunctionFacts> solved() {
        std::vector<FunctionFacts> functions;
        solve_each_function(document, analysis, options, [&](FunctionFacts function) {
            functions.push_back(std::move(function));
        });
        return functions;
    }

    Document document;
    const AnalysisInfo& analysis;
    WorksheetOptions options;
    ide::Grader grader;
};

/// A table with a row for each "before | after", labelled from 1.
inline std::string numbered_rows(std::initializer_list<std::string_view> rows,
                                 std::string_view head = "before | after") {
    std::string table = fmt::format("label | {}\n", head);
    int label = 0;
    for (const std::string_view row : rows) table += fmt::format("{} | {}\n", ++label, row);
    return table;
}

}  // namespace tipls::testing

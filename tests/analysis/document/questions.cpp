#include "tests/analysis/document/questions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/ide/hover.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/language/cfg/program.hpp"

namespace tipls::testing {
namespace {

std::string line_for(const std::string& title, const std::function<Edits()>& rewrite) {
    Edits edits;
    try {
        if (rewrite) edits = rewrite();
    } catch (const RejectedRewrite& refusal) {
        // A rewrite that the file's notation cannot express is an answer like any other.
        if (std::string_view(refusal.what()).find("a fault in tipls") != std::string::npos) throw;
        return title + refusal.what();
    }
    std::string line = title;
    for (const auto& [range, replacement] : edits) {
        line += fmt::format(" {}..{}⟦{}⟧", range.begin, range.end, replacement);
    }
    return line + '\n';
}

std::string hover_text_at(Document& document, Offset offset) {
    std::string text = fmt::format("hover at {}\n", offset);
    const std::optional<ide::Hover> hover = ide::hover_at(document, offset);
    for (const ide::Prose& paragraph : hover ? hover->paragraphs : std::vector<ide::Prose>()) {
        for (const ide::Prose::Piece& piece : paragraph.pieces()) {
            text += piece.text;
            if (piece.kind == ide::Prose::Kind::link)
                text += fmt::format("@{}", piece.target.begin);
        }
        text += '\n';
    }
    return text;
}

std::string facts_in(Document& document, Range range, const ide::AnalysisInfo& analysis,
                     Book book) {
    const auto listed = [](const ide::FactList& facts) {
        return facts ? fmt::format("{}", fmt::join(*facts, ", ")) : "no path";
    };
    std::string text;
    for (const Function* function : document.program().functions()) {
        if (function->has_unreliable_cfg()) continue;
        for (const Statement* leaf : function->leaves()) {
            if (!leaf->range().touches(range)) continue;
            const auto reader = analysis.open(document, *function, book);
            text += fmt::format("{} by {} at {}: {} | {}\n", analysis.name, name_of(book),
                                leaf->range().begin, listed(reader->before(leaf->node)),
                                listed(reader->after(leaf->node)));
        }
    }
    return text;
}

}  // namespace

std::string actions_in(Document& document, Range range, const CodeSet& disabled) {
    std::string lines;
    for (const auto& [action, finding] : document.actions(range, disabled)) {
        lines += line_for(action.title + action.refusal, action.edits);
    }
    return lines;
}

std::string bulk_rewrites_of(Document& document, const CodeSet& disabled) {
    return line_for(document.can_fix_all(disabled) ? "fix all" : "",
                    [&] { return document.fix_all(disabled); }) +
           line_for("optimize", [&] { return document.optimize().edits; });
}

Question random_question(Random& random, Offset text_size, const CodeSet& disabled) {
    const auto at = static_cast<Offset>(random.below(text_size + 1));
    if (random.percent(30)) return [at](Document& document) { return hover_text_at(document, at); };
    if (random.percent(25))
        return [at, disabled](Document& document) {
            return actions_in(document, {at, at}, disabled);
        };

    const ide::AnalysisInfo* analysis = &random.pick(ide::all_analyses());
    const auto book = static_cast<Book>(random.percent(70) ? 0 : random.below(book_names.size()));
    const Range range = random.percent(50) ? Range{at, at + 20} : Range{0, text_size};
    return [=](Document& document) { return facts_in(document, range, *analysis, book); };
}

}  // namespace tipls::testing

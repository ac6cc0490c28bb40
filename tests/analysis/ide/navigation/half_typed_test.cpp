// Every question, asked at the place of each edit while a program is typed into and broken.

#include <doctest/doctest.h>

#include <algorithm>

#include "analysis/ide/completion.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/ide/references.hpp"
#include "analysis/ide/signature_help.hpp"
#include "analysis/ide/structure.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random_editor.hpp"

namespace tipls::testing {
namespace {

std::string answers_at(Document& document, Offset cursor) {
    std::string answers;
    for (const auto& item : ide::completions_at(document, cursor).items)
        answers += item.label + ' ';
    if (const auto help = ide::signature_help_at(document, cursor)) answers += help->signature;
    for (const auto search : {ide::references_at, ide::definitions_at}) {
        for (const ide::NameToken& name : search(document, cursor).value_or(ide::NameTokens{})) {
            answers += std::to_string(name.range.begin) + ' ';
        }
    }
    for (const ide::Prose& paragraph :
         ide::hover_at(document, cursor).value_or(ide::Hover{}).paragraphs) {
        for (const ide::Prose::Piece& piece : paragraph.pieces()) answers += piece.text;
    }
    return answers;
}

void check_ranges_nest(const Document& document, Offset cursor) {
    Range inner{cursor, cursor};
    for (const Range step : ide::selections_around(document, cursor)) {
        CHECK(step.contains(inner));
        inner = step;
    }
    for (const ide::Fold& fold : ide::folds_of(document, 99)) {
        CHECK(fold.first_line < fold.last_line);
        CHECK(fold.last_line < document.text().line_count());
    }
}

TEST_CASE("after any edit, the answers at the cursor are those of a fresh document") {
    for (const std::uint64_t seed : seeds(25)) {
        const Sample sample = random_program(seed, {.statements = 5});
        Document document(sample.text, sample.language);
        RandomEditor editor(sample, seed);
        for (int round = 0; round < 30; ++round) {
            const Edit edit = editor.next();
            document.apply(edit);
            const Offset cursor = edit.range.begin + edit.replacement.size();
            INFO("seed ", seed, ", at ", cursor, " in\n", editor.text());
            Document fresh(editor.text(), sample.language);
            REQUIRE(answers_at(document, cursor) == answers_at(fresh, cursor));
            check_ranges_nest(document, cursor);

            const auto names = ide::names_touching(document, {0, fresh.text().size()});
            CHECK(std::ranges::is_sorted(names, {}, &ide::NameToken::range));
        }
    }
}

}  // namespace
}  // namespace tipls::testing

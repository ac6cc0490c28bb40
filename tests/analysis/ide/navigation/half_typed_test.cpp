// Every question, asked at the place of each edit while a program is typed into and broken.

#include <doctest/doctest.h>

#include <algorithm>

#include "analysis/ide/completion.hpp"
#include "analysis/ide/folding_ranges.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/ide/references.hpp"
#include "analysis/ide/selection_ranges.hpp"
#include "analysis/ide/signature_help.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random_editor.hpp"

namespace tipls::testing {
namespace {

std::string answers_at(Document& document, Offset cursor) {
    const Program& program = document.program();
    std::string answers;
    for (const auto& item : ide::completions_at(program, cursor).items) answers += item.label + ' ';
    if (const auto call = ide::open_call_at(program, cursor)) answers += call->callee.name();
    if (const auto mention = ide::mention_at(program, cursor)) {
        for (const auto& other : ide::references_to(program, *mention)) {
            answers += std::to_string(other.range().begin) + ' ';
        }
        for (const auto& other : ide::definitions_of(program, *mention)) {
            answers += std::to_string(other.range().begin) + ' ';
        }
    }
    for (const ide::Prose& paragraph :
         ide::hover_at(document, cursor).value_or(ide::Hover{}).paragraphs) {
        for (const ide::Prose::Piece& piece : paragraph.pieces()) answers += piece.text;
    }
    return answers;
}

void check_ranges_nest(const SyntaxTree& tree, Offset cursor) {
    Range inner{cursor, cursor};
    for (const Range step : ide::selections_around(tree, cursor)) {
        CHECK(step.contains(inner));
        inner = step;
    }
    for (const ide::Fold& fold : ide::folds_of(tree, 99)) {
        CHECK(fold.first_line < fold.last_line);
        CHECK(fold.last_line < tree.text().line_count());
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
            check_ranges_nest(document.program().tree(), cursor);

            const auto mentions =
                ide::mentions_touching(document.program(), {0, fresh.text().size()});
            CHECK(std::ranges::is_sorted(mentions, {}, &ide::Mention::range));
        }
    }
}

}  // namespace
}  // namespace tipls::testing

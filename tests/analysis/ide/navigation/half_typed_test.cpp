// Every question, asked at the place of each edit while a program is typed into and broken.

#include <doctest/doctest.h>

#include <algorithm>

#include "analysis/ide/hover/hover.hpp"
#include "analysis/ide/navigation/completion.hpp"
#include "analysis/ide/navigation/folding.hpp"
#include "analysis/ide/navigation/references.hpp"
#include "analysis/ide/navigation/selection.hpp"
#include "analysis/ide/navigation/signature.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random_editor.hpp"

namespace tipls::testing {
namespace {

std::string answers_at(Document& document, Offset cursor) {
    const Program& program = document.program();
    std::string answers;
    for (const auto& item : navigation::completions_at(program, cursor).items)
        answers += item.label + ' ';
    if (const auto call = navigation::open_call_at(program, cursor)) answers += call->callee.name();
    if (const auto mention = navigation::mention_at(program, cursor)) {
        for (const auto& other : navigation::references_to(program, *mention)) {
            answers += std::to_string(other.range().begin) + ' ';
        }
        for (const auto& other : navigation::definitions_of(program, *mention)) {
            answers += std::to_string(other.range().begin) + ' ';
        }
    }
    for (const Prose& paragraph : hover_at(document, cursor).value_or(Hover{}).paragraphs) {
        for (const Prose::Piece& piece : paragraph.pieces()) answers += piece.text;
    }
    return answers;
}

void check_ranges_nest(const SyntaxTree& tree, Offset cursor) {
    Range inner{cursor, cursor};
    for (const Range step : navigation::selections_around(tree, cursor)) {
        CHECK(step.contains(inner));
        inner = step;
    }
    for (const navigation::Fold& fold : navigation::folds_of(tree, 99)) {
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
                navigation::mentions_touching(document.program(), {0, fresh.text().size()});
            CHECK(std::ranges::is_sorted(mentions, {}, &navigation::Mention::range));
        }
    }
}

}  // namespace
}  // namespace tipls::testing

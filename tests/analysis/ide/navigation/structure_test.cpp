#include <doctest/doctest.h>
#include <fmt/format.h>

#include "analysis/ide/inlay_hints.hpp"
#include "analysis/ide/structure.hpp"
#include "tests/analysis/ide/navigation/at_cursor.hpp"

namespace tipls::testing {
namespace {

using Texts = std::vector<std::string>;

/// Lines count from 1 here.
std::string folds_in(const std::string& text, Language language = Language::tip,
                     std::size_t limit = 99) {
    std::string lines;
    for (const auto& fold : ide::folds_of(Document(text, language), limit)) {
        lines += fmt::format("{}{}-{} ", fold.is_comment ? "/" : "", fold.first_line + 1,
                             fold.last_line + 1);
    }
    return lines;
}

Texts selections_at(const std::string& marked) {
    const AtCursor at(marked);
    Texts steps;
    for (const Range step : ide::selections_around(at.document, at.cursor)) {
        steps.push_back(at.document.text().slice(step));
    }
    return steps;
}

Texts leaves_at_line_ends(const std::string& text, std::uint32_t first = 0,
                          std::uint32_t last = 99) {
    Document document(text);
    const Range lines = hull(document.text().line(first), document.text().line(last));
    Texts leaves;
    for (const ide::InlayHint& hint : ide::inlay_hints(document, lines, Texts{"live"})) {
        leaves.push_back(document.text().slice(hint.statement));
    }
    return leaves;
}

TEST_CASE("bodies fold into their heads, and closing brackets stay in sight") {
    const std::string nested =
        "f()\n{\n if (a) {\n  x = 1;\n } else {\n  x = 2;\n }\n return 0;\n}";
    CHECK(folds_in(nested) == "1-8 3-4 5-6 ");
    CHECK(folds_in(nested, Language::tip, 1) == "1-8 ");
    CHECK(folds_in("while (a)\n x = 1;\nr = {\n f: 1\n};\nif (a) { x = 1; }") == "1-2 3-5 ");
    CHECK(folds_in("f() {\n x = 1;\n y = ") == "1-3 ");
    CHECK(folds_in("if a > 0 then\n x := 1;\n y := 2\nelse\n skip\nfi", Language::while_language) ==
          "1-3 4-5 ");
}

TEST_CASE("comments fold, alone or in a run") {
    CHECK(folds_in("// a\n// b\n\n/* c\n d */\nx = 1; // e\ny = 2; // f\n// g\n") == "/1-2 /4-5 ");
}

TEST_CASE("a selection grows by expressions and then by statements") {
    CHECK(selections_at("if (c) { x = 1 + $a * b; ; }\n") ==
          Texts{"a", "a * b", "1 + a * b", "x = 1 + a * b;", "x = 1 + a * b; ;",
                "{ x = 1 + a * b; ; }", "if (c) { x = 1 + a * b; ; }",
                "if (c) { x = 1 + a * b; ; }\n"});
    CHECK(selections_at("x = 1 /* $why */ + 2;") ==
          Texts{"/* why */", "1 /* why */ + 2", "x = 1 /* why */ + 2;"});
    CHECK(selections_at("$") == Texts{""});
}

TEST_CASE("a line ends after its last leaf, and a `for` head after what runs before the body") {
    CHECK(leaves_at_line_ends("a = 1; b = 2;\nif (a)\n{ c =\n 3; }\nfor (i = 0; i < 2; i++)\n;\n"
                              "for (v : w) {\n}") ==
          Texts{"b = 2;", "a", "c =\n 3;", "i < 2", ";", "v"});
    CHECK(leaves_at_line_ends("a = 1;\nb = 2;\nc = 3;\nd = 4;", 1, 2) == Texts{"b = 2;", "c = 3;"});
    CHECK(leaves_at_line_ends("a = 1; b = ;\nc = 3;") == Texts{"c = 3;"});
    CHECK(leaves_at_line_ends("f() {\n goto x;\n return 0; }\ng() {\n return 1;\n}") ==
          Texts{"return 1;"});
}

}  // namespace
}  // namespace tipls::testing

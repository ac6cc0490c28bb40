/// Errors as a beginner meets them: one message for one mistake, in the right place.

#include <doctest/doctest.h>

#include "analysis/document.hpp"
#include "tests/support/sample.hpp"

namespace tipls::testing {
namespace {

/// The text has exactly one syntax error, at its `«…»`, and the message contains `words`.
void expect_error(std::string text, std::string_view words, Language language = Language::tip) {
    INFO(text);
    const auto take_mark = [&](std::string_view mark) {
        const std::size_t at = text.find(mark);
        text.erase(at, mark.size());
        return static_cast<Offset>(at);
    };
    const Range marked{take_mark("«"), take_mark("»")};
    std::vector<Finding> errors = Document(text, language).blocking_errors();
    std::erase_if(errors, [](const Finding& error) { return error.code == Code::undeclared_name; });
    REQUIRE(!errors.empty());
    INFO(errors.front().message, " … ", errors.back().message);
    CHECK(errors.size() == 1);
    CHECK(errors[0].range == marked);
    CHECK(errors[0].message.find(words) != std::string::npos);
}

void expect_error_in_main(const std::string& lines, std::string_view words) {
    expect_error("main() {\n  var x, y;\n  " + lines + "\n  return x + y;\n}\n", words);
}

void expect_error_in_while(const std::string& text, std::string_view words) {
    expect_error(text, words, Language::while_language);
}

TEST_CASE("a missing `;` is blamed on the statement that lacks it") {
    for (const std::string next : {"", "y = 2;", "x++;", "*x = 2;", "(*x).f = 2;", "output x;"}) {
        expect_error_in_main("x = «y»\n  " + next, "A `;` is missing");
    }
    expect_error_in_main("if (x) { y = «1» }", "A `;` is missing");
    expect_error_in_main("if (x) y = «1» else y = 2;", "A `;` is missing");
    expect_error_in_main("do x--; while (x«)»", "A `;` is missing after `do … while`");
}

TEST_CASE("an error says what was expected") {
    expect_error_in_main("x = 2 «y»;", "Expected `;`, but found `y`");
    expect_error_in_main("x = y + «;»", "Expected a value after `+`");
    expect_error_in_main("x = (y + 1«;»", "Expected an operator or `)`");
    expect_error_in_main("x = y ? 1«;»", "Expected `:`");
    expect_error_in_main("x = y.«;»", "a field's name");
    expect_error_in_main("x = {f «=» 1};", "as in `{x: 1}`");
    expect_error_in_main("x = {«1», 2};", "a field's name");
    expect_error_in_main("x = {f: 1 «g»: 2};", "`,` or `}` in this record");
    expect_error_in_main("x = [1 «2»];", "`,` or `]` in this array");
    expect_error_in_main("x = [1 of 2«;»", "`]` to close this array");
    expect_error_in_main("x = y[1«;»", "`]` after the index");
    expect_error_in_main("x = y(1«;»", "`,` or `)` in this call");
    expect_error_in_main("«x»", "Expected `=` after `x`");
    expect_error_in_main("x + 1«;»", "Expected `=` and a value");
    expect_error_in_main("«=» 1;", "Expected a statement");
    expect_error_in_main("var a «b»;", "Expected `,` or `;`");
    expect_error_in_main("if «x» > 0 { y = 1; }", "`(` before the condition");
    expect_error_in_main("if (x > 0 «{» y = 1; }", "Expected `)`");
    expect_error_in_main("for (x = 0«,» x < 3, x++) {}", "after the first part of `for`");
    expect_error_in_main("for (x = 0; x < 3«)» {}", "after the test of `for`");
    expect_error("output «-»", "but the file ends here");
}

TEST_CASE("a habit from another language gets advice") {
    expect_error_in_main("x «+=» 1;", "Write it out");
    expect_error_in_main("«++x»;", "goes after the variable");
    expect_error_in_main("«--»x;", "goes after the variable");
    expect_error_in_main("x = «y++»;", "has no value");
    expect_error_in_main("x = «y--»;", "has no value");
    expect_error_in_main("x «= y =» 1;", "An assignment has no value");
    expect_error_in_main("x «:=» 1;", "TIP assigns with `=`");
    expect_error_in_main("«x <-» 1;", "TIP assigns with `=`");
    expect_error_in_main("«x == 1»;", "To assign, write one `=`");
    expect_error_in_main("«int z» = 1;", "`var x;`");
    expect_error_in_main("var z «=» 1;", "`var` only declares");
    expect_error_in_main("var «input»;", "is a keyword");
    expect_error_in_main("«print x»;", "`output x;`");
    expect_error_in_main("«printf(»\"%d; {\", x);", "`output x;`");
    expect_error_in_main("«input x»;", "`x = input;`");
    expect_error_in_main("«main()»;", "A call cannot stand alone");
    expect_error_in_main("«main()»", "result must be assigned");
    expect_error_in_main("x = «new y»;", "`alloc`");
    expect_error_in_main("x = y«->»f;", "`(*p).f`");
    expect_error_in_main("x = «1.5»;", "All numbers are integers");
    expect_error_in_main("x = «y ^» 2;", "no power operator");
    expect_error_in_main("«#» note", "A comment starts with `//`");
}

TEST_CASE("a mistake in a branch or loop gets advice") {
    expect_error_in_main("if (x «=» 0) y = 1;", "To compare, write `==`");
    expect_error_in_main("if (x «=>» 0) y = 1;", "`>=`");
    expect_error_in_main("if (x «<>» 0) y = 1;", "`!=`");
    expect_error_in_main("if (x «===» 0) y = 1;", "one `=` too many");
    expect_error_in_main("if («x &» y) y = 1;", "`&&`");
    expect_error_in_main("if (x «|» y) y = 1;", "`||`");
    expect_error_in_main("if (x) «&&» (y) y = 1;", "one pair of parentheses");
    expect_error_in_main("if (x)«)» { y = 1; }", "has no `(` to close");
    expect_error_in_main("if (x) «then y» = 1;", "no `then`");
    expect_error_in_main("if (x) {}; «else» {}", "a stray `;`");
    expect_error_in_main("if (x) {} «elif (»y) {}", "`else if`");
    expect_error_in_main("if (x) {} else «(y)» {}", "An `if` or `while` is missing");
    expect_error_in_main("«whle (x)» {}", "`whle` is not `if` or `while`");
    expect_error_in_main("«switch (»x) {}", "no `switch`");
    expect_error_in_main("while (x) { «break;» }", "no `break`");
    expect_error_in_main("while (x) do { x--; } «y» = 1;", "needs no `do`");
    expect_error_in_main("for «(var i» = 0; i < 3; i++) {}", "without `var`");
    expect_error_in_main("for («x in y») {}", "`for (x : array)`");
}

TEST_CASE("a character that has no place is named") {
    expect_error_in_main("gr«ö»ße = 1;", "`ö` can only be used in a comment");
    expect_error_in_main("output «\"a b\"»;", "no strings");
    expect_error_in_main("x = «`»;", "A backtick");
    expect_error_in_main("x = «\x01»;", "U+0001");
    expect_error_in_main("x = «\xC3»;", "`\uFFFD`");
    expect_error_in_main("/* a /* b */ «*/»", "Comments cannot be nested");
}

TEST_CASE("a mistake in a function's frame causes no further errors") {
    expect_error("«int» main() { return 0; }", "starts with its name");
    expect_error("«def main»():", "no word before its name");
    expect_error("main «{» return 0; }", "`(` after the function's name");
    expect_error("main«(int x») { return x; }", "without `var` or a type");
    expect_error("main(x«:» int) { return x; }", "`,` or `)` after the parameter");
    expect_error("main(x,«)» { return x; }", "a parameter's name");
    expect_error("f(«output») { return 0; }", "is a keyword");
    expect_error("f() {\n  return 0«;»\nmain() { return f(); }", "A `}` is missing");
    expect_error("main() { return 0; }«}»", "has no `{` to close");
    expect_error_in_main("if (x) { «/*» open", "never closed");
    expect_error_in_main("if (x «/*» open", "never closed");
}

TEST_CASE("indentation tells which bracket has no partner") {
    expect_error_in_main("if (x) {\n    y = 1«;»\n  x = 2;", "A `}` is missing");
    expect_error_in_main("while (x) {\n    if (y) «{»\n    x = 2;\n  }", "A `}` is missing");
    expect_error_in_main("if (x) {\n    y = 1«;»\n  else {\n    y = 2;\n  }", "A `}` is missing");
    expect_error_in_main("if (x)\n    y = 1;\n  «}»\n  x = 2;", "has no `{` to close");
    expect_error_in_main("if (x) {\n    y = «{»f: 1\n  }", "never closed");
    expect_error_in_main("while (x > «{»\n    y = 1;\n  }", "Expected a value");
    expect_error_in_main("«/*» a note\n   * that goes on\n  y = 1;", "never closed");
    // Where the braces balance, the layout has no say.
    CHECK(Document("main() {\n  if (input) {\n  output 1;\n}\n    return 0;\n  }")
              .blocking_errors()
              .empty());

    expect_error_in_while("while x > 0 do\n  if y > 0 then\n    y := 1«;»\n  x := 0\nod",
                          "such as `fi`");
    expect_error_in_while("while x > 0 do (\n  x := «(»x - 1\n)", "never closed");
    expect_error_in_while("while x > 0 do (\n  y := 1;\n  «else» x := 0\n)", "has no `if`");
    expect_error_in_while("while x > 0 «du» (\n  y := 1;\n  x := 0\n)", "Expected `do`");
}

TEST_CASE("errors in WHILE") {
    expect_error_in_while("«x =» 1", "WHILE assigns with `:=`");
    expect_error_in_while("x := «1»\ny := x", "A `;` is missing between");
    expect_error_in_while("if x > 0 «y» := 1 else y := 2", "Expected `then`");
    expect_error_in_while("while x > 0 «{» x := x - 1 }", "Expected `do`");
    expect_error_in_while("if x > 0 then y := 1; z := 1 «else» y := 2", "need `(` and `)`");
    expect_error_in_while("while x > 0 do (x := «1»", "A `)` is missing");
    expect_error_in_while("while x > 0 do x := 1 «fi»", "Expected `od`");
    expect_error_in_while("if x > 0 then x := 1 «done»", "Expected `fi`");
    expect_error_in_while("x := 1«)»", "belongs to nothing");
    expect_error_in_while("«output x»", "write `print x`");
    expect_error_in_while("[x := 1«;» skip", "`]` to close this block");
    expect_error_in_while("[x := 1]¹; [skip]«1»", "already has the label 1");
    expect_error_in_while("[x := 1]^«0»", "a label from 1");
    expect_error_in_while("[x := 1]^1; [skip]^«1»", "already has the label 1");
}

TEST_CASE("no example has an error") {
    for (const Sample& sample : examples()) {
        CHECK_MESSAGE(Document(sample.text, sample.language).blocking_errors().empty(),
                      sample.name);
    }
}

CORPUS_TEST_CASE("no valid file of the corpus has an error") {
    for (const Sample& sample : corpus()) {
        CHECK_MESSAGE(Document(sample.text, sample.language).blocking_errors().empty(),
                      sample.name);
    }
}

}  // namespace
}  // namespace tipls::testing

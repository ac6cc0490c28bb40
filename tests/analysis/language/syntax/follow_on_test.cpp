/// One mistake gets one finding of any depth and level, and it says what to write.

#include <doctest/doctest.h>

#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

void expect_only(const std::string& text, std::string_view words,
                 Language language = Language::tip) {
    std::string all;
    const std::vector<Finding> findings = Document(text, language).findings(Depth::full).shown;
    for (const Finding& finding : findings) all += finding.message + "\n";
    INFO(text, "\n", all);
    CHECK(findings.size() == 1);
    CHECK(all.find(words) != std::string::npos);
}

void expect_only_in_main(const std::string& lines, std::string_view words) {
    expect_only("f(a) { return a + 1; }\nmain(x) {\n  var y;\n  " + lines +
                    "\n  output y;\n  return x;\n}\n",
                words);
}

TEST_CASE("the names of a declaration from another language are not called undeclared") {
    for (const std::string line : {"int z;", "float z = f(1), w;", "int *z;", "int *z = &x;",
                                   "int[] z;", "int z[3];", "const z = 1;", "Var z;"}) {
        expect_only_in_main(line + " z = 1; y = z;", "`var x;`");
    }
    expect_only_in_main("y = 0; for (var i = 0; i < 3; i++) { y = y + i; }", "`var i;`");
    expect_only_in_main("y = 0; for (int i : 0 .. 3) y = y + i;", "`var i;`");
    expect_only_in_main("y = f(2); var z = f(y); y = z;", "`var` only declares");
    expect_findings("main() { «syntax-error|int z»; return z + «undeclared-name|w»; }");
}

TEST_CASE("a name is undeclared again when its broken declaration goes") {
    Document document("main() { int z; return z; }");
    CHECK(document.findings(Depth::quick).shown.at(0).code == Code::syntax_error);
    document.apply({{9, 15}, ""});
    CHECK(document.findings(Depth::quick).shown.at(0).code == Code::undeclared_name);
}

TEST_CASE("a misspelt branch keeps its `else`") {
    for (const std::string arm :
         {"elif (x > 1) { y = 2; }", "elseif (x > 1) y = 2;", "elif x > 1 { y = 2; }"}) {
        expect_only_in_main("if (x) { y = 1; } " + arm + " else { y = 3; }", "`else if`");
    }
    expect_only_in_main("if (x) y = 1; else (x > 1) { y = 2; } else y = 3;",
                        "`if` or `while` is missing");
    expect_only_in_main("If (x) { y = 1; } else if (x > 1) y = 2; else y = 3;", "`If` is not");
    expect_only("if x > 0 then y := 1 elif x < 0 then y := 2 else y := 3", "`else if`",
                Language::while_language);
}

TEST_CASE("a broken statement ends where its author ended it") {
    for (const std::string list : {"{{}, 1}", "{{1}, {2}}", "{1, 2}", "{x, x}"}) {
        expect_only_in_main("y = " + list + ";", "An array is written `[1, 2]`");
    }
    expect_only_in_main("y = {error: 1};", "is a keyword");
    expect_only_in_main("y = x.output;", "is a keyword");
    expect_only_in_main("y = 0; for x = 0; x < 3; x++ { y = y + x; }", "`(` after `for`");
    expect_only_in_main("y = 0; for i in 0..3 { y = y + i; }", "`for (x : 0 .. n)`");
    expect_only("for i := 1 to 3 do x := x + i", "no `for`", Language::while_language);
    expect_only_in_main("y = x == NULL;", "Write `null`");
    expect_only_in_main("y = 1; free x;", "no statement that frees");
    expect_only_in_main("y = 1; free(x);", "no statement that frees");
    expect_only_in_main("y = 1; assert x = 1;", "write `==`");
}

TEST_CASE("a keyword of WHILE that is used as a variable gets one error") {
    for (const std::string text :
         {"start := 1; end := 5; while start < end do start := start + 1",
          "while i < end do i := i + 1 od", "end := 5; while end > 0 do end := end - 1 end",
          "do := 1; x := do + 1", "skip := 1; (skip; x := skip)",
          "[fi := 1]^1; if [fi > 0]^2 then x := 1 else x := (fi)"}) {
        expect_only(text, "is a keyword", Language::while_language);
    }
}

TEST_CASE("`end` after a variable `and` or `or` still closes its body") {
    CHECK(
        Document("if x > 0 then x := and end; while x > 0 do x := or end", Language::while_language)
            .blocking_errors()
            .empty());
}

TEST_CASE("an invalid target gets no type error besides") {
    for (const std::string line :
         {"f = 5; y = 1;", "f++; y = 1;", "y = &f;", "f(1) = null; y = 1;"}) {
        expect_only_in_main(line, ", so it ");
    }
}

TEST_CASE("a global variable gets one error in each function that uses it") {
    for (const std::string outside : {"var g;", "var g; g = 0;", "g = 0;"}) {
        expect_only(outside + " f() { g = 1; return g; } main() { return f(); }",
                    "no global variables");
    }
    expect_findings(
        "var g; f() { return «undeclared-name|g» + g; } h() { return «undeclared-name|g»; }");

    Document document("var g; f() { return g; }");
    CHECK(document.blocking_errors().at(0).message.starts_with("There are no global"));
    document.apply({{0, 6}, ""});
    CHECK(document.blocking_errors().at(0).message == "`g` is not declared");
}

TEST_CASE("a habit that only types reveal gets advice") {
    const std::string pointer = "var p; p = alloc 1; y = 0; ";
    expect_only_in_main(pointer + "while (p) { p = null; }",
                        "but a condition needs `int`; to test a pointer, write `p != null`");
    expect_only_in_main(pointer + "if (!p) y = 1;", "`p == null`");
    expect_only_in_main(pointer + "if (x && p) y = 1;", "`p != null`");
    expect_only_in_main(pointer + "assert p;", "`p != null`");
    expect_only_in_main(pointer + "if (p == 0) y = 1;", "is written `null`");
    expect_only("last(p) { while (p) p = (*p).next; return 0; }", "`p != null`");
    expect_only("f(p) { if (p) output 1; return 0; } main() { return f(alloc 1); }", "`p != null`");
    expect_only_in_main("y = input();", "write `input` without `()`");
    expect_only_in_main("y = malloc(4);", "write `malloc` without `()`");
}

TEST_CASE("a type error never names one expression as both of its sides") {
    const std::string pointer = "var p; p = alloc 1; y = 0; ";
    expect_only_in_main(pointer + "p++; output *p;", "but `++` needs `int`");
    expect_only_in_main(pointer + "for (y : p) output y;", "but the loop needs `[α]`");
    expect_only_in_main("y = f(f);", "but its parameter needs `int`");
    const std::string name(45, 'p');
    expect_only(name + " = null; output " + name + ";", "but this statement needs `int`");
}

TEST_CASE("no finding rests on points-to sets while the file has a type error") {
    expect_only("main() { var p; p = alloc {f: 1}; *p = {f: 2}; return *p.f; }", "write `(*p).f`");
    const std::string text =
        "set(p) { *p = {f: 2}; return 0; }\n"
        "main() { var p; p = alloc {f: 1}; output set(p); return *p.f; }";
    expect_only(text, "write `(*p).f`");
    Document document(text);
    CHECK(document.fix_all().empty());
    CHECK(document.optimize().text == text);

    // Once nothing reads the cell, the store in the other function is dead after all.
    const auto read = static_cast<Offset>(text.find("*p.f"));
    document.apply({{read, read + 4}, "0"});
    CHECK(document.findings(Depth::full).shown.at(0).code == Code::dead_assignment);
    document.apply({{read, read + 1}, "*p.f"});
    CHECK(document.findings(Depth::full).shown.size() == 1);
    CHECK(document.findings(Depth::full).shown.at(0).code == Code::type_error);
}

}  // namespace
}  // namespace tipls::testing

#include "analysis/ide/rename.hpp"

#include <doctest/doctest.h>

#include <utility>

#include "analysis/ide/navigation/mentions.hpp"
#include "tests/analysis/ide/navigation/at_cursor.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

/// The text afterwards, or the reason for refusing.
std::string renamed(const std::string& marked, const std::string& name,
                    Language language = Language::tip) {
    const AtCursor at(marked, language);
    try {
        return apply_edits(at.text, ide::rename_at(at.document, at.cursor, name));
    } catch (const ide::RequestRefused& refusal) {
        return refusal.what();
    }
}

TEST_CASE("rename changes all mentions, and no namesakes or comments") {
    CHECK(renamed("f($x) { /* x */ return x.x; } g(x) { return x; }", "y") ==
          "f(y) { /* x */ return y.x; } g(x) { return x; }");
    CHECK(renamed("$f() { return f; } g(f, h) { return f; }", "h") ==
          "h() { return h; } g(f, h) { return f; }");
    CHECK(renamed("f(r) { return r.$x; } g(y) { return {x: y}; }", "y") ==
          "f(r) { return r.y; } g(y) { return {y: y}; }");
    CHECK(renamed("$a: b = 1; goto a;", "b") == "b: b = 1; goto b;");
    CHECK(renamed("f($x) { return x; } g() { return 0; }", "g") ==
          "f(g) { return g; } g() { return 0; }");
    CHECK(renamed("f($x) { output x + ; x = ", "y") == "f(y) { output y + ; y = ");
    CHECK(renamed("$x := 1", "output", Language::while_language) == "output := 1");
    CHECK(renamed("int $a[2]; read a[0]; print a[1]", "print", Language::while_language) ==
          "int print[2]; read print[0]; print print[1]");
    CHECK(renamed("print $x", "read", Language::while_language) ==
          "`read` takes input in this file");
    CHECK(renamed("$x := read; print x", "read", Language::while_language) ==
          "`read` takes input in this file");
    CHECK(renamed("1: goto $1", "top", Language::while_language) ==
          "A line's number is not a name");
    CHECK(renamed("$x = 1;", "x") == "x = 1;");
    CHECK(renamed("$x = 1; assert x;", "assert") == "assert = 1; assert assert;");
    CHECK(renamed("f($x) { return x; }", "malloc") == "f(malloc) { return malloc; }");
    CHECK(renamed("f($x) { return malloc; }", "malloc") == "`malloc` is a keyword");
}

TEST_CASE("renaming the second of two functions is how to tell them apart") {
    CHECK(renamed("f() { return f(); } $f() { return 2; }", "g") ==
          "f() { return f(); } g() { return 2; }");
}

TEST_CASE("rename refuses what is no name") {
    CHECK(renamed("$x = 1;", "while") == "`while` is a keyword");
    CHECK(renamed("$x = 1;", "true") == "`true` is a keyword");
    CHECK(renamed("$x := 1", "od", Language::while_language) == "`od` is a keyword");
    CHECK(renamed("$x = 1;", "") == "The new name is empty");
    for (const char* name : {"1x", "a b", " a", "a-b", "é", "a//"}) {
        CHECK(renamed("$x = 1;", name).find("is not a name") != std::string::npos);
    }
    CHECK(renamed("x = $1;", "y") ==
          "There is no variable, function, label or field here to rename");
    CHECK(renamed("$M[0] = 1;", "y") == "`M` is the built-in memory");
    CHECK(renamed("var x; $y = 1;", "z") == "`y` is not declared");
}

TEST_CASE("rename refuses a clash or a capture") {
    CHECK(renamed("var $x,\n y;", "y") == "`y` is already a variable, on line 2");
    CHECK(renamed("f(a) { var $x; return 0; }", "a") == "`a` is already a parameter, on line 1");
    CHECK(renamed("f($x) {\n return f(x); }", "f") ==
          "`f` would hide the function that line 2 uses");
    CHECK(renamed("f($x) { return y; }", "y") == "`y` would capture the undeclared name on line 1");
    CHECK(renamed("var $x; M[0] = x;", "M") == "`M` would hide the memory used on line 1");
    CHECK(renamed("$a = [1]; a[0] = 2;", "M") ==
          "`M` names the memory where variables are not declared");
    CHECK(renamed("$x = 1;\nf() { return 0; }", "f") == "`f` is already a function, on line 2");
    CHECK(renamed("$f() { return 0; }\ng() { return 0; }", "g") ==
          "`g` is already a function, on line 2");
    CHECK(renamed("$f() { return 0; }\ng(a) { return f(); }", "a") ==
          "`a` is already a parameter, on line 2");
    CHECK(renamed("$f() { return 0; }\nx = 1;", "x") == "`x` is already a variable, on line 2");
    CHECK(renamed("$a: ; b: ;", "b") == "`b` is already a label, on line 1");
    CHECK(renamed("r = {$a: 1}; s = {b: 2};", "b") == "`b` is already a field, on line 1");
}

TEST_CASE("rename refuses where a stray brace hides the rest of a function") {
    CHECK(renamed("f($x) { if (x) output 1; }\n output x;\n}", "y") ==
          "Fix the error on line 3 first: it may hide uses of this name");
}

TEST_CASE("rename keeps `live-at-exit` comments in step") {
    CHECK(renamed("// tipls: live-at-exit exit, x -- x matters\n$x = 1; exit = 2;", "y") ==
          "// tipls: live-at-exit exit, y -- x matters\ny = 1; exit = 2;");
    CHECK(renamed("// tipls: live-at-exit all\n$all = 1;", "y") ==
          "// tipls: live-at-exit all\ny = 1;");
    CHECK(renamed("// tipls: live-at-exit x\nx = 1; f($x) { return x; }", "y") ==
          "// tipls: live-at-exit x\nx = 1; f(y) { return y; }");
    CHECK(renamed("// tipls: live-at-exit x\n$x = 1;", "none") ==
          "`none` is a keyword in the `live-at-exit` comment");
    CHECK(renamed("// tipls: live-at-exit y\n$x = 1;", "y") ==
          "`y` is already listed in a `live-at-exit` comment");
}

/// For each mention, its role and the number of the first mention that means the same.
std::vector<std::pair<ide::Role, std::size_t>> bindings_in(const Program& program) {
    const auto mentions = ide::mentions_touching(program, {0, program.text().size()});
    std::vector<std::pair<ide::Role, std::size_t>> bindings;
    for (const ide::Mention& mention : mentions) {
        std::size_t first = 0;
        while (!ide::mean_the_same(program, mentions[first], mention)) ++first;
        bindings.emplace_back(mention.role, first);
    }
    return bindings;
}

TEST_CASE("a rename to any name of the program is refused, or keeps what each name means") {
    int done = 0;
    int refused = 0;
    for (const std::uint64_t seed : seeds(60)) {
        const Sample sample = random_program(seed, {.statements = 6});
        const Document document(sample.text, sample.language);
        const Program& program = document.program();
        const auto mentions = ide::mentions_touching(program, {0, program.text().size()});
        const auto before = bindings_in(program);
        Random random(seed);
        for (int round = 0; round < 8 && !mentions.empty(); ++round) {
            const Offset cursor = random.pick(mentions).range().begin;
            const std::string name(round == 0 ? "fresh" : random.pick(mentions).text());
            INFO(sample.text, "\nat ", cursor, " to ", name);
            try {
                const Edits edits = ide::rename_at(document, cursor, name);
                CHECK(bindings_in(Program(apply_edits(sample.text, edits), sample.language)) ==
                      before);
                done += edits.empty() ? 0 : 1;
            } catch (const ide::RequestRefused&) {
                ++refused;
            }
        }
    }
    CHECK(done > 0);
    CHECK(refused > 0);
}

TEST_CASE("a variable may be called `read` or `input` unless that changes what takes input") {
    const auto to = [](const std::string& name, const std::string& marked) {
        return renamed(marked, name, Language::while_language);
    };
    CHECK(to("input", "y := $a + 1") == "y := input + 1");
    CHECK(to("read", "y := $a; z := a * 2") == "y := read; z := read * 2");
    CHECK(to("read", "$a := read(); y := a") == "read := read(); y := read");
    CHECK(to("read", "x := input; y := $a + 1") == "x := input; y := read + 1");
    for (const char* marked : {"y := $a", "x := read; y := $a + 1", "y := $a + 1; print y"}) {
        CAPTURE(marked);
        CHECK(to("read", marked) == "`read` takes input in this file");
    }
}

}  // namespace
}  // namespace tipls::testing

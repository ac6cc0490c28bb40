#include "analysis/ide/references.hpp"

#include <doctest/doctest.h>

#include "tests/analysis/ide/navigation/at_cursor.hpp"

namespace tipls::testing {
namespace {

std::string with_found(const AtCursor& at, decltype(ide::references_at) find) {
    std::vector<Range> ranges;
    for (const auto& found : find(at.document, at.cursor).value_or(ide::NameTokens{})) {
        ranges.push_back(found.range);
    }
    return at.marking(ranges);
}

std::string with_references(const std::string& marked, Language language = Language::tip) {
    return with_found(AtCursor(marked, language), ide::references_at);
}

std::string with_definitions(const std::string& marked) {
    return with_found(AtCursor(marked), ide::definitions_at);
}

/// One letter for each mention: declaration, read or write.
std::string accesses_of(const std::string& marked) {
    const AtCursor at(marked);
    std::string letters;
    const auto names = ide::references_at(at.document, at.cursor);
    for (const ide::NameToken& name : *names) letters += "drw"[static_cast<int>(name.access)];
    return letters;
}

TEST_CASE("variables, functions, fields and labels of one name are told apart") {
    CHECK(with_references("x(a) { return x(a); } g(x) { x: x$ = {x: x.x}; goto x; return x; }") ==
          "x(a) { return x(a); } g(<x>) { x: <x> = {x: <x>.x}; goto x; return <x>; }");
    CHECK(with_references("$x(a) { return x(a); } g(x) { return x; } h() { return x; }") ==
          "<x>(a) { return <x>(a); } g(x) { return x; } h() { return <x>; }");
    CHECK(with_references("f(x) { return x.$x; } g(x) { x: return {x: x}; }") ==
          "f(x) { return x.<x>; } g(x) { x: return {<x>: x}; }");
    CHECK(with_references("f(x) { x: goto $x; return x; } g() { x: return 0; }") ==
          "f(x) { <x>: goto <x>; return x; } g() { x: return 0; }");
    CHECK(with_references("[$x := 1]^1; while x > 0 do x := y", Language::while_language) ==
          "[<x> := 1]^1; while <x> > 0 do <x> := y");
}

TEST_CASE("references reach into statements that do not parse") {
    CHECK(with_references("f($x) { y = {x: x, z: r.x + ; if (x > ) output x") ==
          "f(<x>) { y = {x: <x>, z: r.x + ; if (<x> > ) output <x>");
    CHECK(with_references("f(r) { r = {x: 1 + }; return r.$x; }") ==
          "f(r) { r = {<x>: 1 + }; return r.<x>; }");
    CHECK(with_references("f(a) { $a: goto a\n return a; }") ==
          "f(a) { <a>: goto <a>\n return a; }");
    CHECK(with_references("x = a $and ;") == "x = a and ;");
}

TEST_CASE("a definition is the declaration, or else the nearest thing to one") {
    CHECK(with_definitions("f(a) { var x; x = a; return $x; }") ==
          "f(a) { var <x>; x = a; return x; }");
    CHECK(with_definitions("f(a) { return a$; }") == "f(<a>) { return a; }");
    CHECK(with_definitions("f() { return $g(); } g() { return 1; } g() { return 2; }") ==
          "f() { return g(); } <g>() { return 1; } g() { return 2; }");
    CHECK(with_definitions("goto $end; end: ;") == "goto end; <end>: ;");
    CHECK(with_definitions("y = 0; x = 1; x = 2; output $x;") ==
          "y = 0; <x> = 1; x = 2; output x;");
    CHECK(with_definitions("r = {f: 1}; r.f = 2; output r.$f;") ==
          "r = {<f>: 1}; r.f = 2; output r.f;");
    CHECK(with_definitions("r = {}; r.f = 2; output r.$f;") == "r = {}; r.<f> = 2; output r.f;");
    CHECK(with_definitions("f() { return $x; }") == "f() { return x; }");
}

TEST_CASE("only an assignment to the name itself is a write") {
    CHECK(accesses_of("var $x; x = x; (x) = 1; x++; for (x : x) *x = 1; x[0] = &x;") ==
          "dwrwwwrrrr");
    CHECK(accesses_of("r = {$f: 1}; r.f = r.f; r.f.g = 2;") == "dwrr");
}

}  // namespace
}  // namespace tipls::testing

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "analysis/interprocedural/whole_program.hpp"
#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

const Setting only_types{.depth = Depth::full, .only = {Code::type_error, Code::too_large}};

std::string type_of_first(std::string_view text, std::string_view variable = "") {
    const Program program(text);
    Types types(program);
    const Function& function = *program.functions().front();
    for (const Function* each : program.functions()) CHECK(types.errors_in(*each).empty());
    return variable.empty() ? types.type_of(function)
                            : types.type_of(function, *function.scope().find(variable));
}

std::string type_error_in(std::string_view text) {
    return first_finding(text, Code::type_error, only_types).message;
}

TEST_CASE("each form has its type, in readable notation") {
    CHECK(type_of_first("f(a, b) { return a + b; }") == "(int, int) -> int");
    CHECK(type_of_first("f(p) { return *p; }") == "(&α) -> α");
    CHECK(type_of_first("f(g, x) { return g(x); }") == "((α) -> β, α) -> β");
    CHECK(type_of_first("f(r) { r.y = null; return r.x > 0; }") == "({x: int, y: &α}) -> int");
    CHECK(type_of_first("f(a) { var e; for (e : a) {} return [#a of &e]; }") == "([α]) -> [&α]");
    CHECK(type_of_first("f() { return alloc g; } g() { return true; }") == "() -> &(() -> int)");
    CHECK(type_of_first("f(l) { l = (*l).next; return 0; }") == "(μα.&{next: α}) -> int");
    CHECK(type_of_first("f(a, b) { var p; p = &b; return a; }", "p") == "&β");
    CHECK(type_of_first("main(a) { return 0; }") == "(int) -> int");
    CHECK(type_of_first("x = M[i];", "i") == "int");
}

TEST_CASE("recursive types, open records and polymorphism are no errors") {
    for (const char* text : {
             "main() { var p; p = &p; return 0; }",
             "f(g) { return g(g); }",
             "main() { var r; r = {a: 1}; r = {b: null}; r.c = 2; return r.a; }",
             "id(x) { return x; } main() { return *id(alloc id(1)); }",
             "main() { return *id(alloc id(1)); } id(x) { return x; }",
             "even(n) { return n == 0 or odd(n - 1); } odd(n) { return not even(n); }",
             "f(f) { return f + 1; } main() { return f(1); }",
         }) {
        expect_findings(text, only_types);
    }
}

TEST_CASE("a type error names both places, and links the other") {
    const std::string text = "main() { var x, p; p = &x; x = 1; return p + 1; }";
    const Finding error = first_finding(text, Code::type_error, only_types);
    CHECK(error.message == "`p` has type `&int` (from `p = &x`), but `p + 1` needs `int`");
    CHECK(error.range.begin == text.find("p + 1"));
    REQUIRE(error.links.size() == 1);
    CHECK(error.links[0].range.begin == text.find("&x"));

    CHECK(type_error_in("x = 1; x = null;") ==
          "`null` has type `&α`, but `x` has type `int` (from `x = 1`)");
    CHECK(type_error_in("inc(n) { return n + 1; } main() { return inc(null); }") ==
          "`null` has type `&α`, but `inc` needs `int` (from `return n + 1`)");
    CHECK(type_error_in("main() { return null; }") ==
          "`null` has type `&α`, but `return null` needs `int` (from `main()`)");
    CHECK(type_error_in("p = alloc {a: 1}; q = alloc {a: null, b: 2}; p = q;") ==
          "`q` has type `&{a: &α, b: int}` (from `q = alloc {a: null, b: 2}`), but `p` has type "
          "`&{a: int}` (from `p = alloc {a: 1}`)");
}

TEST_CASE("every rule can fail") {
    for (const char* text : {
             "output «type-error|null»;",
             "if («type-error|[]») {}",
             "x = 1; y = *«type-error|x»;",
             "x = 1; y = «type-error|x».f;",
             "x = 1; y = «type-error|x»(2);",
             "x = 1; y = #«type-error|x»;",
             "a = [1]; y = a[«type-error|a»];",
             "a = [1, «type-error|null»];",
             "a = [«type-error|null» of 1];",
             "x = c ? 1 : «type-error|null»;",
             "x = 1 == «type-error|null»;",
             "p = null; «type-error|p»++;",
             "p = null; for («type-error|p» : 1 .. 2) {}",
             "for (x : «type-error|3») {}",
             "M[0] = «type-error|null»;",
         }) {
        expect_findings(text, only_types);
    }
}

TEST_CASE("a wrong number of arguments has a message of its own") {
    const std::string text = "f(a, b) { return a; } main() { return f(1); }";
    const Finding error = first_finding(text, Code::type_error, only_types);
    CHECK(error.message == "`f` takes 2 arguments, but is called with 1");
    CHECK(error.links.at(0).range == Range{0, 1});
    CHECK(type_error_in("f(g) { return g(1) + g(); }") ==
          "`g` takes 1 argument, but is called with 0");
}

TEST_CASE("one mistake gets one error") {
    expect_findings("p = null; output «type-error|p»; output p + 1; p = 2;", only_types);
    expect_findings("f(p) { return *p + «type-error|p»; } main() { return f(1); }", only_types);
    expect_findings("f(p) { p = ; return *q; } main() { return f(1); }", only_types);
}

TEST_CASE("`*p.f` offers its parentheses where only the other reading has a type") {
    const auto fixed = [](const std::string& text) { return after_action(text, "Change to"); };
    CHECK(type_error_in("p = alloc {f: 1}; output *p.f;")
              .ends_with("; in `*p.f` the field is taken first, so write `(*p).f`"));
    CHECK(fixed("p = alloc {f: 1}; *p.f = 2;") == "p = alloc {f: 1}; (*p).f = 2;");
    CHECK(fixed("p = alloc alloc {}; output **p.f.g;") == "p = alloc alloc {}; output (**p).f.g;");
    CHECK(fixed("get(p) { return *p.f; } main() { return get(alloc {f: 1}); }") ==
          "get(p) { return (*p).f; } main() { return get(alloc {f: 1}); }");
    CHECK(fixed("p = alloc 1; output *p.f;") == "not offered");
    CHECK(fixed("p = alloc {f: 1}; output p.f;") == "not offered");
    expect_findings("r = {f: alloc 1}; output *r.f;", only_types);
}

TEST_CASE("types that double with each function hit a limit, once") {
    std::string text = "f0(x) { return {a: x, b: x}; }\n";
    for (int level = 1; level < 60; ++level) {
        text += fmt::format("f{0}(x) {{ return f{1}(f{1}(x)); }}\n", level, level - 1);
    }
    Document document(text);
    const Findings findings = document.findings(Depth::full);
    REQUIRE(findings.shown.size() == 1);
    CHECK(findings.shown[0].code == Code::too_large);
    CHECK(document.blocking_errors().empty());
    const Function& large = *document.program().function_named("f8");
    CHECK(document.whole_program().types().type_of(large).size() < 500);
}

TEST_CASE("two variables have one type only if merging them constrains nothing") {
    const Program program(
        "f(a, b, r, s) { var i, j, p, q; i = r.x; j = s.x + i; p = &i; q = alloc 1; return 0; }");
    Types types(program);
    const Function& function = *program.function_named("f");
    const auto have_one_type = [&](std::string_view one, std::string_view other) {
        return types.have_one_type(function, *function.scope().find(one),
                                   *function.scope().find(other));
    };
    CHECK(have_one_type("i", "j"));
    CHECK(have_one_type("p", "q"));
    CHECK_FALSE(have_one_type("i", "p"));
    CHECK_FALSE(have_one_type("a", "b"));
    CHECK_FALSE(have_one_type("r", "s"));
}

}  // namespace
}  // namespace tipls::testing

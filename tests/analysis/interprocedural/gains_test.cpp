/// What points-to sets and summaries gain, each with and without the alias that forbids it.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include "analysis/dataflow/analyses/available_expressions.hpp"
#include "analysis/dataflow/analyses/constant_propagation.hpp"
#include "analysis/interprocedural/whole_program.hpp"
#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

const Setting only_dead{.depth = Depth::full, .only = {Code::dead_assignment}};

/// `main` calls the helpers, so that they are no library functions.
std::string with_helpers(std::string_view statements) {
    return fmt::format(
        "set(p, v) {{ *p = v; return 0; }} get(p) {{ return *p; }}\n"
        "main() {{ var x, y, p, q, r, s, d, z; d = set(&z, 1); output get(&z) + d; {} }}",
        statements);
}

/// Asks of the expression that `main` returns.
template <class Answer>
auto at_return(std::string_view text, Answer answer) {
    Document document(text);
    const Function& function = *document.program().function_named("main");
    return answer(document.facts(function), *function.body().children.back());
}

bool result_is_available(std::string_view statements) {
    return at_return(with_helpers(statements), [](Facts& facts, const Statement& last) {
        return facts.of<AvailableExpressions>().before(last.node).contains(last.exprs[0].id);
    });
}

std::optional<std::int64_t> constant_returned(std::string_view text) {
    return at_return(text, [](Facts& facts, const Statement& last) {
        const auto before = facts.of<Constants>().before(last.node);
        return Constants::value_of(last.exprs[0], facts.flow().node(last.node), before).known();
    });
}

TEST_CASE("a store that nobody reads is dead") {
    for (const char* statements : {
             "p = &x; y = 1; q = &y; «dead-assignment|*p = 2;» return *q;",
             "p = alloc 1; «dead-assignment|*p = 2;» return 0;",
             "r = {a: 1, b: 2}; «dead-assignment|r.a = 3;» return r.b;",
             "r = [1, 2]; s = [3]; «dead-assignment|r[0] = 3;» return s[0];",
             "«dead-assignment|x = 1;» y = 2; output get(&y); x = 3; return get(&x);",
         }) {
        const Marked marked(with_helpers(statements));
        const auto findings = Document(marked.text).findings(Depth::full).shown;
        INFO(marked.text);
        CHECK(std::ranges::count(findings, marked.marks.at(0).first, &Finding::range) == 1);
    }
    expect_findings(
        "f(r) { «dead-assignment|r.a = 1;» r.b = 2; return 0; }"
        "main() { var r; r = {a: 0, b: 0}; output f(r); return r.b; }",
        only_dead);
}

TEST_CASE("a store that may be read through an alias is not") {
    for (const char* statements : {
             "p = &x; q = p; *p = 2; return *q;",
             "p = &x; *p = 2; return x;",
             "p = alloc 1; *p = 2; return get(p);",
             "r = {a: 1}; s = r; s.a = 2; return r.a;",
             "r = {a: 1}; r.a = 2; s = r; return s.a;",
             "r = {a: 1}; s = {a: 2}; r.a = 2; return r == s;",
             "r = {a: 1}; p = &r.a; r = {a: 2}; return *p;",
             "r = [1]; r[0] = 2; for (x : r) output x; return 0;",
             "M[0] = 1; return 0;",
         }) {
        expect_findings(with_helpers(statements), only_dead);
    }
}

TEST_CASE("a store that is always overwritten is dead") {
    for (const char* text : {
             "p = alloc 0; «dead-assignment|*p = 1;» if (c) *p = 2; else *p = 3; output *p;",
             "p = alloc {f: 0}; «dead-assignment|(*p).f = 1;» (*p).f = 2; output (*p).f;",
             "«dead-assignment|M[i] = 1;» output i; M[i] = 2;",
             "f(p) { «dead-assignment|*p = 1;» *p = 2; return 0; }",
             "p = alloc 0; *p = 1; if (c) *p = 2; output *p;",
             "p = alloc 0; q = p; *p = 1; *p = *q + 2; output *p;",
             "M[i] = 1; i++; M[i] = 2;",
             "M[M[0]] = 1; M[M[0]] = 2;",
             "M[input] = 1; M[input] = 2;",
             "M[0] = input; M[0] = 2;",
         }) {
        expect_findings(text, only_dead);
    }
    const std::string text = "p = alloc 0; *p = 1; *p = 2; output *p;";
    CHECK(apply_edits(text, Document(text).fix_all()) == "p = alloc 0; *p = 2; output *p;");
}

TEST_CASE("a store that outlives its function is not dead") {
    for (const char* text : {
             "library(p) { *p = 1; return 0; }",
             "library() { var p; p = alloc 0; *p = 1; return p; }",
             "f() { var x; x = 1; return &x; } main() { return *f(); }",
             "f(p, n) { var x; *p = 1; x = 0; if (n) output f(&x, 0); output x; x = 2; return 0; }"
             "main() { return f(alloc 0, 1); }",
             "f(p) { *p = 1; return 0; } main() { var p; p = alloc 0; output f(p); output *p p; "
             "return 0; }",
             "p = alloc 0; *p = 1; // tipls: live-at-exit p",
         }) {
        expect_findings(text, only_dead);
    }
}

TEST_CASE("a dead call of a harmless function can be removed") {
    const auto is_removed = [](std::string_view callee) {
        const std::string text = fmt::format("{} main() {{ var d; d = f(1); return 0; }}", callee);
        Document document(text);
        return apply_edits(text, document.fix_all()).find("f(1)") == std::string::npos;
    };
    CHECK(is_removed("f(n) { return n * n; }"));
    CHECK(is_removed("f(n) { var p; p = alloc n; *p = *p + 1; return *p; }"));
    CHECK(is_removed(
        "f(n) { var s, i; s = 0; for (i : 0 .. n) s = s + g(i); return s; } g(i) { return i; }"));
    CHECK_FALSE(is_removed("f(n) { output n; return 0; }"));
    CHECK_FALSE(is_removed("f(n) { return g(); } g() { return input; }"));
    CHECK_FALSE(is_removed("f(n) { if (n) error 1; return 0; }"));
    CHECK_FALSE(is_removed("f(n) { return 1 / n; }"));
    CHECK_FALSE(is_removed("f(n) { var p; p = null; if (n) p = &n; return *p; }"));
    CHECK_FALSE(is_removed("f(n) { while (n) n = n + 2; return 0; }"));
    CHECK_FALSE(is_removed("f(n) { return g(f); } g(h) { return h(0); }"));
    CHECK_FALSE(is_removed("f(n) { M[n] = 1; return 0; }"));
    CHECK_FALSE(is_removed("f(n) { n = ; return 0; }"));

    expect_findings(with_helpers("«dead-assignment|d = set(&x, 1);» return 0;"), only_dead);
    expect_findings(with_helpers("d = set(&x, 1); return x;"), only_dead);
}

TEST_CASE("a load stays available across stores and calls that cannot touch it") {
    const std::string start = "x = input; y = input; p = &x; q = &y; output *p; ";
    CHECK(result_is_available(start + "*q = 1; return *p;"));
    CHECK(result_is_available(start + "d = set(q, 1) + set(alloc 0, get(p)); return *p;"));
    CHECK_FALSE(result_is_available(start + "if (y) q = p; *q = 1; return *p;"));
    CHECK_FALSE(result_is_available(start + "d = set(p, 1); return *p;"));
    CHECK_FALSE(result_is_available(start + "x = 1; return *p;"));

    CHECK(result_is_available("r = {a: 1, b: 2}; output r.a; r.b = 3; return r.a;"));
    CHECK_FALSE(result_is_available("r = {a: 1}; s = r; output r.a; s.a = 3; return r.a;"));
}

TEST_CASE("a constant survives stores and calls that cannot touch it") {
    const std::string start = "x = 5; p = &x; q = &y; ";
    CHECK(constant_returned(with_helpers(start + "*q = 1; return x;")) == 5);
    CHECK(constant_returned(with_helpers(start + "d = set(q, get(p)); return x;")) == 5);
    CHECK_FALSE(constant_returned(with_helpers(start + "*p = 1; return x;")));
    CHECK_FALSE(constant_returned(with_helpers(start + "d = set(p, 1); return x;")));
}

TEST_CASE("a call of a function with a constant result is that constant") {
    const auto result_of = [](std::string_view callee) {
        return constant_returned(fmt::format("{} main(n) {{ return f(n) + 1; }}", callee));
    };
    CHECK(result_of("f(n) { var x; x = 2; output n; x = x * g(); return x; } g() { return 3; }") ==
          7);
    CHECK(result_of("f(n) { var r; if (n > 0) r = f(n - 1); else r = 4; return r; }") == 5);
    CHECK_FALSE(result_of("f(n) { var r; if (n > 0) r = f(n - 1) + 1; else r = 4; return r; }"));
    CHECK_FALSE(result_of("f(n) { return n > 0 ? 1 : f(n) + 1; }"));
    CHECK_FALSE(result_of(
        "f(n) { var g; g = n ? a : b; return g(); } a() { return 1; } b() { return 2; }"));
}

}  // namespace
}  // namespace tipls::testing

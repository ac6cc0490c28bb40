// `uninitialized` and `missing-field`, where not every path is a run.

#include <doctest/doctest.h>

#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

void expect_early_reads(const std::string& statements) {
    expect_findings(
        "fail() { error 1; return 0; } spin() { while (1) {} return 0; } main(a, b) { var x, y, "
        "p; " +
            statements + " return 0; }",
        {.depth = Depth::full, .only = {Code::uninitialized}});
}

void expect_missing_fields(std::string_view marked) {
    expect_findings(marked, {.depth = Depth::full, .only = {Code::missing_field}});
}

TEST_CASE("the first iteration of a range loop is told from the later ones") {
    expect_early_reads("for (a : 0 .. 5) { if (a > 0) output x; x = a; }");
    expect_early_reads("for (a : 5 .. 0 by -1) { if (a != 5) output x; x = a; } output x;");
    expect_early_reads("for (a : 0 .. 5) { if (a >= 0) output «uninitialized|x»; x = a; }");
    expect_early_reads("for (a : 0 .. b) x = a; output «uninitialized|x»;");
}

TEST_CASE("no run goes on after a call that does not return") {
    expect_early_reads("if (a) x = 1; else y = fail(); output x;");
    expect_early_reads("if (a) x = 1; else y = spin(); output x;");
    expect_early_reads("y = fail(); output x;");
    expect_early_reads("if (a) x = 1; else y = b && fail(); output «uninitialized|x»;");
}

TEST_CASE("a repeated test goes as it did, until one of its variables changes") {
    expect_early_reads("if (a == 0) x = 1; if (a != 0) x = 2; output x;");
    expect_early_reads("if (a > b) x = 1; if (b < a) output x;");
    expect_early_reads("if (a + b != 3) x = 1; output a + b != 3 && x;");
    expect_early_reads("if (a && b > 1) x = 1; if (a && b > 1) output x;");
    expect_early_reads("if (a > b) x = 1; if (a >= b) output «uninitialized|x»;");
    expect_early_reads("if (a > b) x = 1; b = input; if (a > b) output «uninitialized|x»;");
    expect_early_reads("p = &b; if (a > b) x = 1; *p = 0; if (a > b) output «uninitialized|x»;");
}

TEST_CASE("a new pointer is not null") {
    expect_early_reads("p = alloc 1; if (p != null) x = *p; output x;");
    expect_early_reads("y = &a; p = y; if (null == p) {} else x = 1; output x;");
    expect_early_reads("p = null; if (a) p = &a; if (p != null) x = 1; output «uninitialized|x»;");
}

TEST_CASE("a field that the record surely lacks is missing") {
    expect_missing_fields("main() { var r; r = {a: 1}; return «missing-field|r.b»; }");
    expect_missing_fields("r = {a: 1}; if (c) output «missing-field|r.b»; r.b = 2;");
    expect_missing_fields(
        "p = alloc {a: 1}; if (c) p = alloc {a: 2}; output «missing-field|(*p).b»;");
    expect_missing_fields("get(r) { return «missing-field|r.b»; } main() { return get({a: 1}); }");
}

TEST_CASE("a field that some run may have, or may not read, is not") {
    expect_missing_fields("r = {a: 1}; r.b = 2; output r.b;");
    expect_missing_fields("r = {a: 1}; if (c) r = {b: 1}; output r.b;");
    expect_missing_fields("r = {a: 1}; s = r; s.b = 2; output r.b;");
    expect_missing_fields("add(r) { r.b = 2; return 0; } r = {a: 1}; output add(r) + r.b;");
    expect_missing_fields("r = {tag: 0}; if (r.tag == 1) output r.b;");
    expect_missing_fields(
        "get(r) { return r.b; } main(c) { if (c) output get({a: 1}); return 0; }");
}

}  // namespace
}  // namespace tipls::testing

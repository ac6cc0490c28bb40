#include "analysis/ide/completion.hpp"

#include <doctest/doctest.h>

#include "analysis/ide/signature_help.hpp"
#include "tests/analysis/ide/navigation/at_cursor.hpp"

namespace tipls::testing {
namespace {

/// The labels, in order. A snippet's ends in `…`.
std::string offered(const std::string& marked, Language language = Language::tip) {
    const AtCursor at(marked, language);
    std::string labels;
    for (const auto& item : ide::completions_at(at.document, at.cursor).items) {
        labels += (labels.empty() ? "" : " ") + item.label + (item.snippet.empty() ? "" : "…");
    }
    return labels;
}

std::string call_at(const std::string& marked) {
    AtCursor at("f(a, b) { return a; }\ng() { return 0; }\n" + marked);
    const auto help = ide::signature_help_at(at.document, at.cursor);
    return help ? help->signature + " " + std::to_string(help->argument) : "";
}

TEST_CASE("no word is offered that the target lacks") {
    CHECK(offered("/* tipls: target tipc */ f(b) { b = $ }") == "b input null alloc f");
    CHECK(offered("/* tipls: target tipc */ f(b) { $ }").find("for") == std::string::npos);
    CHECK(offered("/* tipls: target sipc */ f(b) { $ }").find("for…") != std::string::npos);
}

TEST_CASE("a value can be a variable in scope, a keyword or a function") {
    CHECK(offered("f(b) { var a; a = $ } g(c) { return c; }") ==
          "a b input null alloc malloc true false not f g");
    CHECK(offered("f(g) { return $; } g() { return 0; }") ==
          "g input null alloc malloc true false not f");
    CHECK(offered("f(maxSum, m) { if (ms$") == "maxSum");
    CHECK(offered("f(n) {\n  output\n    $").starts_with("n input"));
    CHECK(offered("f(n) { for (n = 0; $").starts_with("n input"));
    CHECK(offered("f(n) { for (n = 0; $; n++) ; return 0; }").starts_with("n input"));
}

TEST_CASE("a statement can start with a variable, a keyword or a snippet") {
    for (const std::string before : {"", "output 1; ", "if (1) ", "if (1 +) ", "if (1) ; else ",
                                     "{ } ", "again: ", "output 1\n", "do { "}) {
        CAPTURE(before);
        CHECK(offered("f(whole) { " + before + "wh$\n return 0; }") == "whole while while…");
    }
    CHECK(offered("f() { return 0; }\nma$") == "main…");
    CHECK(offered("f() { ma$ return 0; }").empty());
    CHECK(offered("f() {\n  retu$") == "return");
    CHECK(offered("retu$").empty());
}

TEST_CASE("a half-typed word is not offered as its own completion") {
    CHECK(offered("count = 1; output cou$;") == "count");
    CHECK(offered("count = 1; output count$;") == "count");
    CHECK(offered("r = {next: 1}; output r.ne$;") == "next");
}

TEST_CASE("fields follow a dot or open a record, and labels follow goto") {
    CHECK(offered("f(r) { r.b = 1; return {a: 1}; } g(s) { output s.$") == "a b");
    CHECK(offered("var r, x; r = {a: 1};\noutput r.$\nx = 1;") == "a");
    CHECK(offered("var r; r.a = 1; r = {b: 2, $") == "a b");
    CHECK(offered("var r; r.a = 1; r = {a: $").starts_with("r input"));
    CHECK(offered("top: ; end: goto $") == "end top");
}

TEST_CASE("nothing is offered for a new name, in a number or in a comment") {
    for (const char* marked : {"f(a) { var b, $", "f(a, $) { return a; }", "x = 1$", "x = 1; // $",
                               "x = /* $ */ 1;", "x = 1; /* $"}) {
        CAPTURE(marked);
        CHECK(offered(marked).empty());
    }
    CHECK(offered("x = 1; output x $") == "and or of by");
}

TEST_CASE("WHILE has its own keywords and snippets") {
    const Language language = Language::while_language;
    const std::string statements =
        "x if while skip print write read int var begin goto halt if… while…";
    CHECK(offered("x := 1; $", language) == statements);
    CHECK(offered("x := 1; if x > 0 then $", language) == statements);
    CHECK(offered("1: x := 1\n2: $", language).ends_with("goto halt if…"));
    CHECK(offered("x := 1; print $", language) == "x true false not read input");
    CHECK(offered("int x, $", language).empty());
    CHECK(offered("x := 1; print \"a $", language).empty());
    CHECK(offered("x := 1; while $", language) == "x true false not");
    CHECK(offered("x := 1; x := $", language) == "x true false not read input");
    CHECK(offered("x := 1; x := read$", language) == "read");
    CHECK(offered("x := 1; x := x + $", language) == "x true false not");
    CHECK(offered("x := input + 1; x := $", language) == "input x true false not read");
    CHECK(offered("x := 1; if x > 0 th$", language) == "then");
    const AtCursor closed("while x > 0 do x := 0 od; wh$", language);
    CHECK(ide::completions_at(closed.document, closed.cursor).items.back().snippet.ends_with("od"));
}

TEST_CASE("a long list of completions is cut short, and typing on finds the rest") {
    std::string declarations = "var v";
    for (int i = 0; i < 1000; ++i) declarations += ", v" + std::to_string(i);
    const AtCursor at(declarations + "; v$");
    CHECK(ide::completions_at(at.document, at.cursor).is_cut_short);
    CHECK(offered(declarations + "; v999$") == "v999");
}

TEST_CASE("the open call and its argument are found before the call is finished") {
    CHECK(call_at("x = f($") == "f(a, b) 0");
    CHECK(call_at("x = f(1, $);") == "f(a, b) 1");
    CHECK(call_at("if (f([1, 2], {c: 3, d: $") == "f(a, b) 1");
    CHECK(call_at("x = f(/* , */ (1 + $") == "f(a, b) 0");
    CHECK(call_at("x = f(1,\n g($));") == "g() 0");
    CHECK(call_at("x = f(g(), $);") == "f(a, b) 1");
    CHECK(call_at("x = f(1, 2)$;").empty());
    CHECK(call_at("x = f(1; $").empty());
    CHECK(call_at("x = r.f($").empty());
    CHECK(call_at("h(f) { return f($); }").empty());
    CHECK(call_at("h($) { return 0; }").empty());
}

}  // namespace
}  // namespace tipls::testing

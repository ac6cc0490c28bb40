/// No bulk rewrite hands out a text that fails its last check.

#include <doctest/doctest.h>

#include "analysis/document.hpp"
#include "analysis/language/syntax/syntax_tree.hpp"
#include "analysis/transform/editing/seams.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls::testing {
namespace {

const char* faulty_replacement = "";

/// A pass that is broken on purpose: it puts `faulty_replacement` in place of each 42.
void replace_carelessly(PassContext& context, const Statement& statement) {
    for (const Expr& expr : statement.all_exprs) {
        if (expr.kind != ExprKind::integer || expr.text != "42") continue;
        context.offer(
            {statement.range_of(expr), "Break it", "it is a test",
             [&](Rewriter& rewriter) { rewriter.replace(statement, expr, {faulty_replacement}); }});
    }
}

std::string outcome_of_writing(const char* replacement, Target target = Target::any) {
    faulty_replacement = replacement;
    const Pass careless{"careless", replace_carelessly};
    try {
        return Document("main(a) { output 42; return a; }", Language::tip, {target})
            .optimize({{&careless}})
            .text;
    } catch (const RejectedRewrite& error) {
        return error.what();
    }
}

bool joins_tokens(const std::string& text, const Edits& edits) {
    const Seams seams(SyntaxTree(text, Language::tip), edits);
    try {
        seams.check(SyntaxTree(apply_edits(text, edits), Language::tip));
    } catch (const RejectedRewrite&) {
        return true;
    }
    return false;
}

TEST_CASE("a rewrite that brings an error is rejected, and the message says so") {
    CHECK(outcome_of_writing("a") == "main(a) { output a; return a; }");
    CHECK(outcome_of_writing("b") ==
          "Nothing was changed, because the rewritten program would have a new error (`b` is not "
          "declared). This is a fault in tipls, not in your program");
    for (const char* fault : {"1 +", "null", "1; } f() { output 1", "1 // "}) {
        CHECK_MESSAGE(outcome_of_writing(fault).starts_with("Nothing was changed"), fault);
    }
    CHECK(outcome_of_writing("a != 1").find("a larger dialect") != std::string::npos);
    CHECK(outcome_of_writing("a < 1", Target::tipc).find("tipc does not accept") !=
          std::string::npos);
}

TEST_CASE("so is one that makes a token or a comment by accident") {
    CHECK(joins_tokens("if (a) ; else(x) = 1;", {{{13, 16}, "x"}}));
    CHECK(joins_tokens("x = a / (*p);", {{{7, 9}, ""}, {{11, 12}, ""}}));
    CHECK(joins_tokens("x = a -(-1);", {{{7, 11}, "-1"}}));
    CHECK(joins_tokens("// why\nx = 1;", {{{6, 7}, " "}}));
    CHECK_FALSE(joins_tokens("x = (a);", {{{4, 7}, "a"}}));
    CHECK_FALSE(joins_tokens("// one two\n", {{{3, 7}, ""}}));
}

}  // namespace
}  // namespace tipls::testing

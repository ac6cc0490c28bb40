#include <doctest/doctest.h>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analysis/document.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/interprocedural/object_names.hpp"

namespace tipls::testing {
namespace {

/// Of the last function, or of the fragment.
std::string points_to_facts(std::string_view text) {
    Document document(text);
    const auto reader =
        ide::analysis_named("points-to")->open(document, *document.program().functions().back());
    return fmt::format("{}", fmt::join(*reader->before(entry_node), " "));
}

std::string callees_in_last(std::string_view text) {
    Document document(text);
    std::string names;
    for (const Call& call :
         document.whole_program().calls_in(*document.program().functions().back())) {
        for (const Function* callee : call.callees) names += callee->name();
        names += call.may_enter_others ? "?;" : ";";
    }
    return names;
}

TEST_CASE("an assignment gives an inclusion, in one direction only") {
    CHECK(points_to_facts("p = alloc null; x = y; x = z; *p = z; p = q; q = &y; x = *p; p = &z;") ==
          "p->alloc@1:5 p->y p->z q->y");
    CHECK(points_to_facts("a = &x; b = &y; p = &a; *p = b; c = *p;") ==
          "a->x a->y b->y c->x c->y p->a");
}

TEST_CASE("fields are told apart, and the elements of an array are not") {
    CHECK(points_to_facts("r = {f: &x, g: &y}; r.h = &z; p = r.f; q = &r.g;") ==
          "p->x q->record@1:5.g r->record@1:5 record@1:5.f->x record@1:5.g->y record@1:5.h->z");
    CHECK(points_to_facts("a = [&x, &y]; p = a[0];") ==
          "a->array@1:5 array@1:5[]->x array@1:5[]->y p->x p->y");
}

TEST_CASE("pointers and functions travel through calls") {
    CHECK(points_to_facts("main() { var x; return *id(&x); } id(p) { return p; }") == "p->main::x");
    CHECK(callees_in_last(
              "a() { return 1; } b() { return 2; } c() { return 3; } id(f) { return f; }"
              "main() { var r; r = {f: a, g: c}; r.f = id(b); return r.f(); }") == "id;ab;");
}

TEST_CASE("a function that main never calls may be given anything") {
    CHECK(points_to_facts("f(p, n) { var q, x; q = &x; return *p + n; }") == "p->? q->x");
    CHECK(points_to_facts(
              "main() { var x; return g(&x); } f(p) { return g(p); } g(p) { return *p; }") ==
          "p->?");
    CHECK(callees_in_last(
              "a(x) { return x; } b() { return 0; } c(x) { return x; }"
              "test() { return apply(a) + apply(b) + c(1); } apply(f) { return f(1); }") == "a?;");
}

TEST_CASE("a set that grows too large becomes the top, and no store is lost") {
    std::string text = "set(p) { *p = 1; return 0; } main() { var x; x = 0; output set(&x);";
    for (std::size_t count = 0; count < PointsToSet::max_size; ++count)
        text += " output set(alloc 0);";
    text += " return x; }";
    Document document(text);
    CHECK(document.findings(Depth::full).shown.empty());
    CHECK_FALSE(
        document.whole_program().constant_result_of(*document.program().function_named("main")));
    CHECK(ide::analysis_named("points-to")
              ->open(document, *document.program().function_named("set"))
              ->before(entry_node) == std::vector<std::string>{"p->?"});
}

TEST_CASE("a summary holds what a function and its callees do to older cells") {
    Document document(
        "copy(p, q) { *p = *q; return 0; }\n"
        "ping(p, q, n) { var own; own = 0; return n > 0 ? pong(&own, q, n) : copy(p, q); }\n"
        "pong(p, q, n) { output n; return ping(alloc 0, q, n - 1); }\n"
        "main() { var x, y; y = 1; return ping(&x, &y, 2) + x; }");
    WholeProgram& whole = document.whole_program();
    const auto function = [&](std::string_view name) -> const Function& {
        return *document.program().function_named(name);
    };
    const auto names = [&](const CellSet& cells) {
        return fmt::format("{}",
                           fmt::join(name_objects(whole, function("main"), cells.ids()), " "));
    };
    CHECK(whole.summary_of(function("copy")).risks == Risks{});
    CHECK(names(whole.summary_of(function("ping")).reads) == "y");
    CHECK(names(whole.summary_of(function("ping")).writes) == "alloc@3:39 x");
    CHECK(whole.summary_of(function("pong")).writes.empty());
    CHECK(whole.summary_of(function("ping")).risks == Risks{.has_io = true, .may_diverge = true});
    CHECK(whole.is_recursive(function("pong")));
    CHECK_FALSE(whole.is_recursive(function("main")));
}

TEST_CASE("the solver's work grows in step with the program") {
    const auto evaluations = [](int functions) {
        std::string text = "id(p) { return p; } f0(p) { return p; }\n";
        for (int index = 1; index <= functions; ++index) {
            text += fmt::format("f{}(p) {{ var q; q = alloc id(p); *q = f{}(q); return *q; }}\n",
                                index, index - 1);
        }
        Document document(text + fmt::format("main() {{ return f{}(null) == null; }}", functions));
        return document.whole_program().points_to().evaluations();
    };
    CHECK(evaluations(3000) < 15 * evaluations(300));
}

}  // namespace
}  // namespace tipls::testing

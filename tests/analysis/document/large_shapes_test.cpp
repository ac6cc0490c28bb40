/// Shapes that no person writes, and that a plain implementation takes quadratic time for.

#include <functional>

#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

/// The pattern once for each number from 0, with that number as {0} and the next as {1}.
std::string numbered(int count, std::string_view pattern) {
    std::string text;
    for (int i = 0; i < count; ++i) text += fmt::format(fmt::runtime(pattern), i, i + 1);
    return text;
}

std::string copies_in_a_loop(int count) {
    return "while (input) {" + numbered(count, "v{0} = v{1};") + "}";
}

std::size_t count_of(Code code, const std::string& text) {
    return std::ranges::count(Document(text).findings(Depth::full).shown, code, &Finding::code);
}

void expect_linear_work(const std::function<std::string(int)>& shape) {
    const auto evaluations = [&](int size) {
        Document document(shape(size));
        CHECK(document.findings(Depth::quick).shown.empty());
        return document.work().evaluations;
    };
    CHECK(evaluations(800) < evaluations(400) * 5 / 2);
}

}  // namespace

TEST_CASE("a chain of copies in a loop takes linear work") {
    expect_linear_work([](int size) { return copies_in_a_loop(size) + "output v0;"; });
}

TEST_CASE("a ladder of jumps takes linear work") {
    expect_linear_work([](int size) {
        return "l0: ;" + numbered(size, "l{1}: output v{0}; if (input) goto l{0};");
    });
}

TEST_CASE("below the limit on growth, the solution is exact") {
    CHECK(count_of(Code::dead_assignment, "z = 1;" + copies_in_a_loop(200) + "output v0;") == 1);
    const std::string heads = numbered(200, "for (i{0} = 0; i{0} < 2; i{0}++) ");
    CHECK(count_of(Code::dead_assignment, heads + "z = 1;") == 1);
}

TEST_CASE("past the limit on growth, no value is taken for known") {
    const std::string zeros = numbered(301, "v{0} = 0;");
    const std::string nulls = numbered(301, "v{0} = null;");
    const std::string loop = "while (input) {" + numbered(300, "v{0} = v{1};");
    CHECK(count_of(Code::null_dereference, nulls + loop + "v300 = alloc 1; } output *v0;") == 0);
    Document document(zeros + loop + "v300 = 1; } output v0;");
    CHECK(document.optimize().text.ends_with("output v0;"));
}

TEST_CASE("edits across the limit on growth give what a fresh document does") {
    Document document(copies_in_a_loop(300));
    const auto findings_after = [&](Edit edit) {
        document.apply(std::move(edit));
        const std::vector<Finding> findings = document.findings(Depth::quick).shown;
        CHECK(findings == Document(document.text().str()).findings(Depth::quick).shown);
        return findings.size();
    };
    const Offset end = document.text().size();
    CHECK(findings_after({{end, end}, "output v100;"}) == 100);
    CHECK(findings_after({{end + 8, end + 10}, ""}) == 0);
    CHECK(findings_after({{0, 0}, "z = 1;"}) == 0);
    CHECK(findings_after({{end + 6, end + 16}, ""}) == 301);
}

TEST_CASE("so do edits across the limit on the rounds of a large loop") {
    const std::string padding = numbered(300, "output {0};");
    const std::string head = "while (input) {" + padding;
    Document document(head + numbered(80, "v{0} = v{1};") + padding + "}");
    const auto findings_after = [&](Edit edit) {
        document.apply(std::move(edit));
        const std::vector<Finding> findings = document.findings(Depth::full).shown;
        CHECK(findings == Document(document.text().str()).findings(Depth::full).shown);
        return findings.size();
    };
    const Offset end = document.text().size();
    const auto middle = static_cast<Offset>(head.size());
    CHECK(findings_after({{end, end}, "output v50;"}) == 50);
    // A use of what is live anyway changes no fact, but may change the round in which it arrives.
    CHECK(findings_after({{middle, middle}, "output v70;"}) == 50);
    CHECK(findings_after({{middle + 8, middle + 10}, "10"}) == 10);
    CHECK(findings_after({{end + 19, end + 21}, "10"}) == 0);
    CHECK(findings_after({{middle + 8, middle + 10}, "45"}) == 10);
}

TEST_CASE("the values of many jumps to one label are all joined") {
    const auto with_zero_at = [](int place) {
        return "x = 1;" + numbered(place, "if (input) goto l;") +
               "x = 0; if (input) goto l; x = 1;" + numbered(70 - place, "if (input) goto l;") +
               "l: if (x) output 1;";
    };
    for (int place = 0; place < 70; place += 3) {
        CHECK(count_of(Code::constant_condition, with_zero_at(place)) == 0);
    }
    const std::string all_one =
        "x = 1;" + numbered(70, "if (input) goto l;") + "l: if (x) output 1;";
    CHECK(count_of(Code::constant_condition, all_one) == 1);
}

TEST_CASE("a call that may write a hundred variables spoils their values each time") {
    const std::string set_up = "f(p) { *p = input; return 0; }" + numbered(100, "r = f(&v{0});");
    const std::string twice = "v7 = 1; r = f(&v7); if (v7) output v7 + 2; output a + b;";
    const std::string text = set_up + twice + twice;
    CHECK(count_of(Code::constant_condition, text) == 0);
    CHECK(first_finding(text, Code::redundant_expression, {.depth = Depth::full}).range.begin ==
          text.rfind("a + b"));
}

TEST_CASE("a record type has room for 2,000 fields, and the others go unchecked") {
    const std::string record = "r = {" + numbered(2000, "f{0}: 1, ") + "late: 1};";
    CHECK(count_of(Code::type_error, record + "output *r.f1999;") == 1);
    CHECK(count_of(Code::type_error, record + "output *r.late;") == 0);
}

}  // namespace tipls::testing

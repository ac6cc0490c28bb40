#include <algorithm>

#include "analysis/language/cfg/program.hpp"
#include "tests/analysis/document/interruption.hpp"
#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

/// Replaces the first `old_text` at or after `from`, and compares with a fresh document.
std::vector<Finding> retype(Document& document, std::string_view old_text, std::string new_text,
                            Offset from = 0) {
    const auto begin = static_cast<Offset>(document.text().str().find(old_text, from));
    document.apply({{begin, static_cast<Offset>(begin + old_text.size())}, std::move(new_text)});
    std::vector<Finding> findings = document.findings(Depth::quick).shown;
    CHECK(findings == Document(document.text().str()).findings(Depth::quick).shown);
    return findings;
}

/// Ten lines at a time, each with a loop and a branch, and no finding.
std::string long_fragment(int lines) {
    std::string text = "var a, b, c;\n";
    for (int group = 0; group < lines / 10; ++group) {
        text += fmt::format(
            "a = input + {0};\nb = a * {0};\nwhile (a > {0}) {{\n  a = a - b;\n}}\nif (b > {0})\n"
            "  c = a;\nelse c = b;\noutput c + {0};\n\n",
            group);
    }
    return text;
}

}  // namespace

TEST_CASE("deleting a variable's last real use in a loop does not leave it live") {
    Document document("x = 0; while (input) { x = x + 1; output x; }");
    CHECK(document.findings(Depth::quick).shown.empty());
    CHECK(retype(document, "output x", "output 1").size() == 2);
    CHECK(retype(document, "output 1", "output x").empty());
}

TEST_CASE("an edit changes the findings of statements that it does not touch") {
    Document document("f() { var x, p; p = alloc 0; x = 1; output *p; return g(); }\n");
    CHECK(retype(document, "\n", "\ng() { return 0; }").at(0).code == Code::dead_assignment);
    CHECK(retype(document, "alloc 0", "&x").empty());
    CHECK(retype(document, "x, p", "p").size() == 2);
}

TEST_CASE("a second occurrence anywhere can make an expression very busy") {
    Document document("if (c) output a + b; output 1; output a - b;");
    CHECK(document.findings(Depth::quick).shown.empty());
    CHECK(retype(document, "-", "+").at(0).links.size() == 2);
    CHECK(retype(document, "output 1", "output a + b").at(0).links.size() == 3);
}

TEST_CASE("a missing part has its place in the order of nodes, though it takes no room") {
    for (const char* text : {"if;", "if", "while;", "do do do", "if (a) while", "if; else if;"}) {
        INFO(std::string(text));
        Document document(text);
        const Function& fragment = document.program().fragment();
        const Graph& graph = fragment.graph();
        std::vector<NodeId> nodes{entry_node};
        for (const Statement* leaf : fragment.leaves()) nodes.push_back(leaf->node);
        nodes.push_back(exit_node);

        const auto rank = [&](NodeId node) { return graph.rank(node); };
        REQUIRE(std::ranges::adjacent_find(nodes, {}, rank) != nodes.end());
        for (std::size_t one = 0; one < nodes.size(); ++one) {
            for (std::size_t other = 0; other < nodes.size(); ++other) {
                CHECK(graph.precedes(nodes[one], nodes[other]) == (one < other));
            }
        }
    }
}

TEST_CASE("a check that is cancelled while a type error is briefly gone loses no finding") {
    const std::string text = "f(p) { return *p / 0; } main() { return f(alloc 1) + null; }";
    const auto at = static_cast<Offset>(text.find("null"));
    const std::vector<Finding> expected = Document(text).findings(Depth::full).shown;
    bool was_cancelled = true;
    for (std::size_t allocations = 0; was_cancelled; allocations += 3) {
        Document document(text);
        document.findings(Depth::full);
        document.apply({{at, at + 4}, "1234"});
        try {
            const InterruptAfterAllocations soon(allocations);
            document.findings(Depth::full);
            was_cancelled = false;
        } catch (const Cancelled&) {
            was_cancelled = true;
        }
        document.apply({{at, at + 4}, "null"});
        REQUIRE(document.findings(Depth::full).shown == expected);
    }
}

TEST_CASE("a store is no longer dead once a comment makes its variable a result") {
    const std::string text = "q = &y; *q = 1; // tipls: live-at-exit q0, a\na = 2;";
    Document document(text);
    const auto dead = [&] {
        return std::ranges::count(document.findings(Depth::full).shown, Code::dead_assignment,
                                  &Finding::code);
    };
    REQUIRE(dead() > 0);
    const auto at = static_cast<Offset>(text.find("q0"));
    document.apply({{at, at + 2}, "y"});
    CHECK(dead() == 0);
}

TEST_CASE("a new use of a parameter in a long function costs the quick checks little") {
    Document document("f(n) {" + long_fragment(5'000) + "return 0; }");
    REQUIRE(document.findings(Depth::quick).shown.empty());
    const Work before = document.work();
    CHECK(retype(document, "return 0", "return n").empty());
    CHECK(document.work().evaluations - before.evaluations < 50);

    CHECK(retype(document, "a = input", "n = 1; a = input").empty());
    CHECK(retype(document, "return n", "return 0").size() == 1);
}

TEST_CASE("a slow finding at an edit is found before all that the edit changes further on") {
    std::string text;
    for (int line = 0; line < 2'000; ++line) text += "c = input; output c;\n";
    Document document(text);
    REQUIRE(document.findings(Depth::full).shown.empty());
    const Offset at = 11;
    const Work before = document.work();
    document.apply({{at, at}, "c = c / 0; "});
    const auto codes_at = [&](Depth depth) {
        std::vector<Code> codes;
        for (const Finding& finding : document.findings(depth).shown) codes.push_back(finding.code);
        return codes;
    };
    CHECK(codes_at(Depth::edited) == std::vector{Code::division_by_zero});
    CHECK(document.work().slow_checks_run == before.slow_checks_run);
    CHECK(codes_at(Depth::full) == std::vector{Code::division_by_zero, Code::unreachable_code});
}

TEST_CASE("in a long function, a broken statement keeps alive what it names or closely follows") {
    const std::string filler = long_fragment(1'000);
    Document document("var far, near;" + filler.substr(0, filler.find('\n')) + "far = 1;" +
                      filler.substr(filler.find('\n')) + "near = 2; output far + near;");
    const auto dead_after = [&](std::string_view old_text, std::string new_text) {
        return std::ranges::count(retype(document, old_text, std::move(new_text)),
                                  Code::dead_assignment, &Finding::code);
    };
    CHECK(dead_after("far + near;", "far + ") == 0);
    CHECK(dead_after("output far + ", "output ") == 1);
}

TEST_CASE("a local edit does the same work in 1,000 lines and in 100,000") {
    const auto work_of_edits = [](int lines) {
        const std::string text = long_fragment(lines);
        Document document(text);
        REQUIRE(document.findings(Depth::quick).shown.empty());
        const Work before = document.work();
        const auto middle = static_cast<Offset>(text.find("a = a - b", text.size() / 2));
        const auto findings_after = [&](Range range, const char* replacement) {
            document.apply({range, replacement});
            return document.findings(Depth::quick).shown.size();
        };
        CHECK(findings_after({middle, middle}, "c = 7; ") == 1);
        CHECK(findings_after({middle, middle + 7}, "") == 0);
        CHECK(findings_after({middle + 8, middle + 9}, "c") == 0);
        CHECK(findings_after({middle + 9, middle + 9}, "q") == 1);
        const Work after = document.work();
        return Work{after.statements_parsed - before.statements_parsed,
                    after.evaluations - before.evaluations, after.checks_run - before.checks_run};
    };
    const Work small = work_of_edits(1'000);
    const Work large = work_of_edits(100'000);
    CHECK(small.evaluations > 0);
    CHECK(small.evaluations < 200);
    CHECK(large.statements_parsed <= 2 * small.statements_parsed);
    CHECK(large.evaluations <= 2 * small.evaluations);
    CHECK(large.checks_run <= 2 * small.checks_run);
}

TEST_CASE("stores to fields survive an interruption at every point") {
    // Only a set with ids beyond the first 64 owns memory, so the program needs many constraints.
    std::string text;
    for (int count = 0; count < 8; ++count) {
        text += fmt::format("f{}() {{ var r; r = {{a: 1}}; r.a = input; return r.a; }}\n", count);
    }
    const std::vector<Finding> expected = Document(text).findings(Depth::full).shown;

    bool was_interrupted = true;
    for (std::size_t allocations = 0; was_interrupted; ++allocations) {
        Document document(text);
        document.findings(Depth::quick);
        try {
            const InterruptAfterAllocations soon(allocations);
            document.findings(Depth::full);
            was_interrupted = false;
        } catch (const Cancelled&) {
        }
        REQUIRE(document.findings(Depth::full).shown == expected);
    }
}

}  // namespace tipls::testing

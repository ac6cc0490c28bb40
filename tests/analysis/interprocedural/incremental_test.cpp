/// An edit in one function changes the findings in others, and costs only what it changes.

#include <doctest/doctest.h>

#include <algorithm>
#include <string>

#include "analysis/document.hpp"
#include "analysis/language/cfg/program.hpp"
#include "tests/analysis/interprocedural/heap_programs.hpp"
#include "tests/support/random_editor.hpp"
#include "tests/support/snapshot.hpp"

namespace tipls::testing {
namespace {

class EditedProgram {
public:
    explicit EditedProgram(std::string_view text) : document_(text) {
        document_.findings(Depth::full);
    }

    /// Returns the work that it took to bring all findings up to date.
    Work replace(std::string_view old_part, const std::string& new_part) {
        const Work before = document_.work();
        const std::size_t begin = document_.text().str().find(old_part);
        REQUIRE(begin != std::string::npos);
        document_.apply({Range{Offset(begin), Offset(begin + old_part.size())}, new_part});
        CHECK(snapshot(document_.findings(Depth::full).shown) ==
              snapshot(Document(document_.text().str()).findings(Depth::full).shown));
        const Work after = document_.work();
        return {.functions_typed = after.functions_typed - before.functions_typed,
                .functions_analysed = after.functions_analysed - before.functions_analysed};
    }

    bool main_has(Code code) {
        const Range main = document_.program().function_named("main")->statement().range();
        return std::ranges::any_of(document_.findings(Depth::full).shown,
                                   [&](const Finding& finding) {
                                       return finding.code == code && main.contains(finding.range);
                                   });
    }

private:
    Document document_;
};

constexpr std::string_view three_levels =
    "leaf(p) { var t; t = 1; return *p + t; }\n"
    "middle(p) { return leaf(p); }\n"
    "main() { var x, d; x = 1; d = middle(&x); return 0; }";

TEST_CASE("an edit to a callee changes the findings in its callers") {
    EditedProgram program(three_levels);
    CHECK(program.main_has(Code::dead_assignment));
    program.replace("t = 1;", "t = input;");
    CHECK_FALSE(program.main_has(Code::dead_assignment));
    program.replace("*p + t", "t");
    CHECK(program.main_has(Code::dead_assignment));
    program.replace("return t", "return p + t");
    CHECK(program.main_has(Code::type_error));
    program.replace("return p + t", "return t");
    CHECK_FALSE(program.main_has(Code::type_error));

    EditedProgram values("f() { return 1; } g() { return alloc 1; } main() { return *g() / f(); }");
    values.replace("return 1", "return 0");
    CHECK(values.main_has(Code::division_by_zero));
    values.replace("alloc 1", "null");
    CHECK(values.main_has(Code::null_dereference));
}

TEST_CASE("an edit that leaves a function's type and summary alone re-analyses no caller") {
    EditedProgram program(three_levels);
    for (const auto& [old_part, new_part] : {
             std::pair{"t = 1;", "t = 2 * 3;"},
             std::pair{"t = 2 * 3;", "t = *alloc 4;"},  // This one has new points-to sets.
             std::pair{"leaf(p) { var t;", "leaf(q) { var p, t; p = q;"},
         }) {
        const Work work = program.replace(old_part, new_part);
        CHECK(work.functions_typed <= 2);
        CHECK(work.functions_analysed == 1);
    }
    CHECK(program.replace("t = *alloc 4;", "t = 4;").functions_typed == 1);
    CHECK(program.replace("t = 4;", "t = input;").functions_analysed == 3);
    CHECK(program.replace("*p + t", "t").functions_typed == 3);
}

TEST_CASE("after random edits to programs full of pointers, the findings equal a fresh open's") {
    std::size_t changed_elsewhere = 0;
    for (const std::uint64_t seed : costly_seeds(100)) {
        const Sample sample = heap_program(seed);
        Document edited(sample.text, sample.language);
        RandomEditor editor(sample, seed);
        for (int count = 0; count < 40; ++count) {
            const std::size_t analysed = edited.work().functions_analysed;
            edited.apply(editor.next());
            INFO(sample.name, "\n", editor.text());
            REQUIRE(
                first_difference(
                    snapshot(edited.findings(Depth::full).shown),
                    snapshot(
                        Document(editor.text(), sample.language).findings(Depth::full).shown)) ==
                "");
            if (count > 0 && edited.work().functions_analysed > analysed + 1) ++changed_elsewhere;
        }
    }
    CHECK(changed_elsewhere > 0);
}

}  // namespace
}  // namespace tipls::testing

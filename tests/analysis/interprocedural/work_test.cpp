/// A local edit costs the interprocedural analyses the same in a large program as in a small one.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <vector>

#include "analysis/interprocedural/whole_program.hpp"

namespace tipls::testing {
namespace {

/// Recursive modules of five functions, all chained by calls through a variable. The function in
/// the middle is called `edited`.
std::string chain_of_modules(int functions) {
    const auto name = [&](int index) {
        return index == functions / 2 ? "edited" : fmt::format("f{}", index);
    };
    std::string text;
    for (int index = 0; index < functions; ++index) {
        text += fmt::format(
            "{}(n, p) {{\n  var w, q, r, g, t;\n  w = n;\n  q = alloc *p;\n"
            "  r = {{cell: &w}};\n  g = {};\n  if (n > 0) w = w + g(n - 1, q);\n"
            "  if (n > 1) *q = {}(w, r.cell);\n  *p = *p + 1;\n  return w + *q;\n}}\n",
            name(index), name(std::max(index - 1, 0)), name(index / 5 * 5 + (index + 2) % 5));
    }
    return text + fmt::format("main(n) {{ return {}(n, alloc n); }}\n", name(functions - 1));
}

/// A function of integer assignments and copies, with a few loads and calls.
std::string long_function(int lines) {
    std::string text = "get(p) { return *p; }\nedited(n) {\n  var w, x, y, p;\n  p = alloc 1;\n";
    for (int line = 0; line < lines; ++line) {
        text += line % 100 == 0 ? "  w = get(p) + *p;\n"
                : line % 2 == 0 ? "  x = y;\n"
                                : "  y = n + w;\n";
        if (line == lines / 2) text += "  w = n;\n";
    }
    return text + "  return x;\n}\nmain(n) { return edited(n); }\n";
}

/// Edits the function `edited`.
class WorkMeter {
public:
    explicit WorkMeter(const std::string& text) : program_(text) { ask_about_all(); }

    /// Replaces the first `old_part` from the function's start on.
    void replace(std::string_view old_part, const std::string& new_part) {
        const std::string text = program_.text().str();
        const std::size_t begin = text.find(old_part, text.find("\nedited("));
        REQUIRE(begin != std::string::npos);
        program_.apply({Range{Offset(begin), Offset(begin + old_part.size())}, new_part});
    }

    // These return the work that they took.
    std::size_t ask_about_all() { return ask_about(program_.functions()); }
    std::size_t ask_about(const std::vector<const Function*>& functions) {
        whole_.invalidate(program_.take_changed());
        const std::size_t before = whole_.evaluations();
        for (const Function* function : functions) whole_.revision_of(*function);
        return whole_.evaluations() - before;
    }

    const Function& function(std::string_view name) { return *program_.function_named(name); }
    WholeProgram& whole() { return whole_; }

private:
    Program program_;
    WholeProgram whole_{program_};
};

using Replacements = std::vector<std::pair<std::string, std::string>>;

void check_equal_work(const std::string& small_text, const std::string& large_text,
                      const Replacements& replacements) {
    WorkMeter small(small_text);
    WorkMeter large(large_text);
    const auto check = [&](const std::string& old_part, const std::string& new_part) {
        INFO(old_part, " becomes ", new_part);
        small.replace(old_part, new_part);
        large.replace(old_part, new_part);
        const std::size_t work = small.ask_about_all();
        CHECK(work > 0);
        CHECK(large.ask_about_all() <= 2 * work);
    };
    for (const auto& [old_part, new_part] : replacements) {
        check(old_part, new_part);
        check(new_part, old_part);
    }
}

TEST_CASE("a local edit to pointers costs the same in 1,000 lines as in 100,000") {
    check_equal_work(chain_of_modules(90), chain_of_modules(9000),
                     {{"w = n;", "w = n; t = *p;"},
                      {"w = n;", "w = n; t = alloc p; **t = 1;"},
                      {"w = n;", "w = edited(n, &w);"},
                      {"*p = *p + 1;", "w = 2;"},
                      {"*q;\n}", "*q;\n}\nadded(p) { return *p; }"},
                      {"q = alloc *p;", "t = alloc 1; q = t;"},
                      {"g(n - 1, q)", "g(n, q)"},
                      {"g(n - 1, q)", "(*alloc *alloc g)(n - 1, q)"},
                      {"edited(n, p) {\n  var w,", "edited(n, s) {\n  var p; p = s; var w,"}});
}

TEST_CASE("an edit to a long function costs the same in 1,000 lines as in 100,000") {
    check_equal_work(long_function(1000), long_function(100'000),
                     {{"w = n;", "w = n + 1;"},
                      {"w = n;", "w = y;"},
                      {"w = n;", "w = ;"},
                      {"w = n;", "*p = get(alloc w);"}});
}

TEST_CASE("the callers of a function learn of its effects only when they are asked about") {
    const auto work_to_ask = [](int functions) {
        WorkMeter meter(chain_of_modules(functions));
        const std::uint64_t of_main = meter.whole().revision_of(meter.function("main"));
        const std::uint64_t of_callee = meter.whole().revision_of(meter.function("f0"));
        meter.replace("w = n;", "w = input;");
        const std::size_t work = meter.ask_about({&meter.function("edited")});
        CHECK(meter.whole().revision_of(meter.function("main")) != of_main);
        CHECK(meter.whole().revision_of(meter.function("f0")) == of_callee);
        meter.ask_about_all();
        CHECK(meter.ask_about_all() == 0);
        return work;
    };
    CHECK(work_to_ask(900) <= 2 * work_to_ask(90));
}

TEST_CASE("in a long program, a half-typed statement leaves the sets of its callees alone") {
    const auto work_to_ask = [](int functions) {
        WorkMeter meter(chain_of_modules(functions));
        meter.replace("w = n;", "w = n +;");
        meter.ask_about_all();
        meter.replace("w = n +;", "w = n + 1;");
        return meter.ask_about({&meter.function("edited")});
    };
    CHECK(work_to_ask(6000) <= 2 * work_to_ask(600));
}

TEST_CASE("a function keeps its facts through edits that leave the model's answers alone") {
    WorkMeter meter(long_function(1000));
    const Function& edited = meter.function("edited");
    const std::uint64_t revision = meter.whole().revision_of(edited);
    const std::uint64_t generation = meter.whole().facts_of(edited).generation();
    for (const auto& [old_part, new_part] :
         Replacements{{"w = n;", "w = *;"}, {"w = *;", "w = *p;"}, {"alloc 1", "alloc 12"}}) {
        meter.replace(old_part, new_part);
        meter.ask_about_all();
    }
    CHECK(meter.whole().revision_of(edited) == revision);
    CHECK(meter.whole().facts_of(edited).generation() == generation);
}

TEST_CASE("the constraints that edits leave behind do not pile up") {
    WorkMeter meter(chain_of_modules(10));
    ConstraintId most = 0;
    for (int count = 0; count < 1000; ++count) {
        meter.replace(count % 2 == 0 ? "(n, p)" : "(n,  p)", count % 2 == 0 ? "(n,  p)" : "(n, p)");
        meter.ask_about_all();
        most = std::max(most, meter.whole().points_to().constraints().size());
    }
    CHECK(most < 10'000);
    CHECK(meter.whole().is_recursive(meter.function("edited")));
}

}  // namespace
}  // namespace tipls::testing

/// An edit costs what it changes, however long the program is.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/document.hpp"
#include "analysis/ide/hover.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"
#include "analysis/language/cfg/program.hpp"
#include "tests/support/large_program.hpp"

namespace tipls::testing {
namespace {

/// Each kind of work, by name.
using Costs = std::map<std::string, std::size_t>;

/// A large program with the same few lines in its middle, whatever its size. They have variables
/// of their own, so the facts that an edit there changes are the same too.
class Island {
public:
    explicit Island(const LargeProgram& program)
        : syntax_(*program.shape.syntax),
          document_(text_of(program),
                    &syntax_ == &in_while ? Language::while_language : Language::tip) {
        ask_everything();
    }

    /// Types a statement one character at a time, and takes it back, with all questions in between.
    Costs type(const std::string& statement) {
        costs_.clear();
        for (const char key : statement) {
            edit({{cursor_, cursor_}, {key}});
            ++cursor_;
        }
        const auto size = static_cast<Offset>(statement.size());
        edit({{cursor_ - size, cursor_}, ""});
        cursor_ -= size;
        return costs_;
    }

    std::string assignment(std::string_view target, std::string_view value) const {
        return fmt::format("{} {} {};", target, syntax_.becomes, value);
    }

private:
    std::string text_of(const LargeProgram& program) {
        const auto middle = std::find_if(
            program.assignments.begin() + std::ssize(program.assignments) / 2,
            program.assignments.end(), [](const AssignmentLine& line) { return !line.is_nested; });
        const auto line = [](std::string_view pattern, std::string_view operand) {
            return fmt::format(fmt::runtime(pattern), operand) + '\n';
        };
        // No fact of the surroundings gets through the padding, nor does a broken statement's
        // reach.
        std::string padding;
        for (int count = 0; count < 120; ++count) padding += line(syntax_.output, "0");
        const std::string values = assignment("a", "input") + assignment("b", "input") + '\n';
        const std::string before = padding + values + line(syntax_.if_head, "a > b");
        const std::string after = '\n' + line(syntax_.output, "a + b") + std::string(syntax_.end) +
                                  '\n' + line(syntax_.output, "a * b") + values +
                                  line(syntax_.output, "a - b") + padding;

        std::string text = program.text.substr(0, middle->offset) + before;
        if (&syntax_ != &in_while) text.insert(text.rfind("var ") + 4, "a, b, ");
        cursor_ = static_cast<Offset>(text.size());
        return text + after + program.text.substr(middle->offset);
    }

    void edit(Edit edit) {
        const Work before = document_.work();
        document_.apply(std::move(edit));
        ask_everything();
        const Work after = document_.work();
        costs_["parsing"] += after.statements_parsed - before.statements_parsed;
        costs_["quick evaluations"] += after.evaluations - before.evaluations;
        costs_["quick checks"] += after.checks_run - before.checks_run;
        costs_["slow checks"] += after.slow_checks_run - before.slow_checks_run;
    }

    bool is_whole() const {
        return document_.program().function_at(cursor_).opaque_nodes().empty();
    }

    void ask_everything() {
        const Function& function = document_.program().function_at(cursor_);
        const auto count = [&](std::string_view kind, auto&& ask) {
            const std::size_t before = document_.facts(function).evaluations();
            ask();
            costs_[std::string(kind)] += document_.facts(function).evaluations() - before;
        };
        for (const ide::AnalysisInfo& analysis : ide::all_analyses()) {
            if (!is_whole() || !analysis.has_equations()) continue;
            count(analysis.name, [&] {
                analysis.open(document_, function)
                    ->before(analysis.is_forward ? exit_node : entry_node);
            });
        }
        count("slow checks, hover and actions", [&] {
            document_.findings(Depth::edited);
            ide::hover_at(document_, cursor_ + 10);
            document_.actions({cursor_, cursor_});
        });
    }

    const LargeSyntax& syntax_;
    Offset cursor_ = 0;
    Document document_;
    Costs costs_;
};

/// Writes the loop around the whole function with a label and a `goto`.
void turn_loop_into_jump(LargeProgram& program) {
    std::string& text = program.text;
    const std::size_t head = text.find("while (");
    text.replace(head, 7, "l: if (");
    text.insert(text.rfind('}', text.rfind("return")), "goto l; ");
}

void expect_same_work(const LargeShape& shape, void (*rewrite)(LargeProgram&) = nullptr) {
    const auto costs_at = [&](std::size_t lines) {
        LargeProgram program = large_program(shape.with_lines(lines), 1);
        if (rewrite != nullptr) rewrite(program);
        Island island(program);
        const std::string statement = island.assignment("a", "b / 0 + a");
        island.type(statement);  // Whatever it asks for the first time is solved in full.
        return island.type(statement);
    };
    const Costs small = costs_at(1'000);
#ifdef TIPLS_SANITIZED
    const Costs large = costs_at(5'000);
#else
    const Costs large = costs_at(100'000);
#endif
    for (const auto& cost : small) {
        INFO(cost.first);
        CHECK(cost.second > 0);
        CHECK(large.at(cost.first) <= 2 * cost.second);
    }
}

}  // namespace

TEST_CASE("typing does the same work in 1,000 lines and in 100,000") {
    SUBCASE("functions of 50 lines") {
        expect_same_work(large::functions);
    }
    SUBCASE("functions rich in pointers") {
        expect_same_work(large::pointers);
    }
    SUBCASE("one function") {
        expect_same_work(large::function);
    }
    SUBCASE("one loop") {
        expect_same_work(large::loop);
    }
    SUBCASE("one cycle of jumps") {
        expect_same_work(large::loop, turn_loop_into_jump);
    }
    SUBCASE("WHILE") {
        expect_same_work(large::while_program);
    }
}

}  // namespace tipls::testing

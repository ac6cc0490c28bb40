#include "tests/support/large_program.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <random>
#include <set>

namespace tipls::testing {
namespace {

using VariableNumber = std::size_t;

std::string numbered_variable(VariableNumber variable) {
    return fmt::format("v{}", variable);
}

/// Each statement adds to its target, so none is dead. Calls are guarded, so recursion may end.
constexpr auto pointer_statements = std::to_array<std::string_view>({
    "*p = *p + {value};",
    "*q = *q + *p * {value};",
    "*(r.cell) = *(r.cell) + {value};",
    "r.count = r.count + *q - {value};",
    "if (n > {limit}) w = w + f{callee}({value}, p);",
    "if (n > {limit}) w = w + f{callee}({value}, q);",
    "if (n > {limit}) *q = *q + f{callee}({value}, r.cell);",
});

/// Functions call any other in their module, and so share pointers and recurse in cycles.
constexpr std::size_t module_size = 20;

std::string spelled(std::string_view pattern, std::string_view operand) {
    return fmt::format(fmt::runtime(pattern), operand);
}

void append_line(LargeProgram& program, std::string_view line) {
    program.text.append(line).push_back('\n');
    ++program.lines;
}

/// What TIP has built in, or needs no declaration for.
void append_c_declarations(LargeProgram& program, std::size_t functions) {
    append_line(program, "void output(long);");
    if (!program.shape.calls_and_pointers) return;
    append_line(program, "long *alloc(long); struct record { long *cell, count; };");
    std::string prototypes = "typedef long function(long, long *); function f0";
    for (std::size_t index = 1; index < functions; ++index)
        prototypes += fmt::format(", f{}", index);
    append_line(program, prototypes + ';');
}

/// Writes a function from its last line to its first, keeping the set of live variables and
/// assigning only to those. So nothing is dead by accident, yet liveness differs on every line.
class LargeFunctionWriter {
public:
    LargeFunctionWriter(const LargeShape& shape, std::mt19937& random, std::size_t index,
                        std::size_t count)
        : shape_(shape), syntax_(*shape.syntax), random_(random), index_(index), count_(count) {}

    void write(std::size_t length, LargeProgram& program) {
        const char* pointed_to = shape_.calls_and_pointers ? " + *q + w + r.count" : "";
        const std::string result = read(any_variable()) + pointed_to;
        add_line(spelled(&syntax_ == &in_while ? syntax_.output : "return {};", result));
        if (shape_.one_loop) {
            add_loop([&](VariableNumber) { add_statements(length); });
        } else {
            add_statements(length);
        }
        for (const VariableNumber variable : live_) {
            const bool could_sink = needed_on_one_side_.contains(variable);
            add_line(assigning(numbered_variable(variable),
                               could_sink ? "n" : fmt::format("n * {}", constant())));
        }
        if (shape_.shared_constant) add_line(assigning("k", "3"));
        if (shape_.calls_and_pointers) add_pointer_setup();
        append_to(program);
    }

private:
    struct Line {
        std::string text;
        std::optional<AssignmentLine> assignment;
    };

    std::size_t below(std::size_t limit) { return random_() % limit; }
    std::size_t constant() { return 2 + below(shape_.constants); }
    VariableNumber any_variable() { return below(shape_.variables); }

    VariableNumber any_variable_but(VariableNumber avoided) {
        return (avoided + 1 + below(shape_.variables - 1)) % shape_.variables;
    }

    std::string read(VariableNumber variable) {
        live_.insert(variable);
        needed_on_one_side_.erase(variable);
        used_.insert(variable);
        return numbered_variable(variable);
    }

    std::string assigning(std::string_view target, std::string_view value) const {
        return fmt::format("{} {} {};", target, syntax_.becomes, value);
    }

    void add_line(const std::string& text, std::optional<AssignmentLine> assignment = {}) {
        lines_.push_back({std::string(indent_, ' ') + text, std::move(assignment)});
    }

    /// Leaves room for the header, and for a line that initialises each live variable.
    void add_statements(std::size_t length) {
        while (lines_.size() + live_.size() + (shape_.calls_and_pointers ? 8 : 3) < length) {
            if (shape_.calls_and_pointers && below(2) == 0) {
                add_pointer_statement();
            } else if (below(7) != 0) {
                add_assignment();
            } else if (below(3) == 0) {
                add_loop([&](VariableNumber counter) { add_block(counter); });
            } else {
                add_branch();
            }
        }
    }

    /// A live variable that both sides of the next branch need, or else the assignment could sink.
    std::optional<VariableNumber> pick_target(std::optional<VariableNumber> counter) {
        auto next = live_.lower_bound(any_variable());
        for (std::size_t tried = 0; tried < live_.size(); ++tried, ++next) {
            if (next == live_.end()) next = live_.begin();
            if (*next != counter && !needed_on_one_side_.contains(*next)) return *next;
        }
        return std::nullopt;
    }

    /// In a loop the product uses the induction variable, so that nothing is invariant.
    void add_assignment(std::optional<VariableNumber> counter = {}) {
        const std::optional<VariableNumber> picked = pick_target(counter);
        if (!picked) return;
        const VariableNumber target = *picked;
        live_.erase(target);
        const VariableNumber operand = counter ? *counter : any_variable_but(target);
        const VariableNumber other = any_variable_but(target);
        VariableNumber substitute = other;
        while (substitute == operand || substitute == target) substitute = any_variable();
        used_.insert(substitute);
        const AssignmentLine assignment{.indent = indent_,
                                        .function = static_cast<std::uint32_t>(index_),
                                        .is_nested = indent_ > (shape_.one_loop ? 4 : 2),
                                        .target = numbered_variable(target),
                                        .operand = read(operand),
                                        .other = read(other),
                                        .substitute = numbered_variable(substitute)};
        const std::size_t number = constant();
        const std::string factor =
            shape_.shared_constant && number % 10 == 0 ? "k" : std::to_string(number);
        add_line(assigning(assignment.target, fmt::format("{} * {} + {}", assignment.operand,
                                                          factor, assignment.other)),
                 assignment);
        if (shape_.dead_every != 0 && lines_.size() >= (dead_ + 1) * shape_.dead_every) {
            ++dead_;
            add_line(assigning(assignment.target, std::to_string(constant())));
        }
    }

    void add_pointer_statement() {
        const std::size_t first = index_ - index_ % module_size;
        const std::size_t callee = first + below(std::min(module_size, count_ - first));
        const std::string_view pattern = pointer_statements.at(below(pointer_statements.size()));
        const std::string value = read(any_variable());
        add_line(fmt::format(fmt::runtime(pattern), fmt::arg("value", value),
                             fmt::arg("limit", constant()), fmt::arg("callee", callee)));
    }

    /// Each function calls the one before it through a variable, so `main` reaches them all.
    void add_pointer_setup() {
        add_line("if (n > 0) w = w + g(n - 1, q);");
        add_line(fmt::format("g = f{};", index_ == 0 ? 0 : index_ - 1));
        add_line(&syntax_ == &in_c ? "r = (struct record){&w, n};" : "r = {cell: &w, count: n};");
        add_line(assigning("q", spelled(syntax_.alloc, "*p")));
        add_line("w = n;");
    }

    void add_block(std::optional<VariableNumber> counter = {}) {
        for (std::size_t count = 1 + below(3); count > 0; --count) add_assignment(counter);
    }

    template <class Body>
    void indented(const Body& add_body) {
        indent_ += 2;
        add_body();
        indent_ -= 2;
    }

    void add_branch() {
        std::set<VariableNumber> other_way = live_;
        add_line(std::string(syntax_.end));
        indented([&] { add_block(); });
        if (below(2) == 0) {
            std::swap(other_way, live_);
            add_line(std::string(syntax_.else_line));
            indented([&] { add_block(); });
        }
        std::ranges::set_symmetric_difference(
            live_, other_way, std::inserter(needed_on_one_side_, needed_on_one_side_.end()));
        live_.merge(other_way);
        const std::string tested = read(any_variable());
        add_line(spelled(syntax_.if_head, fmt::format("{} > {}", tested, constant())));
    }

    template <class Body>
    void add_loop(const Body& add_body) {
        const VariableNumber counted = any_variable();
        const std::string counter = read(counted);
        std::set<VariableNumber> skipped = live_;
        add_line(std::string(syntax_.end));
        indented([&] {
            add_line(assigning(counter, fmt::format("{} - {}", counter, constant())));
            add_body(counted);
        });
        live_.merge(skipped);
        add_line(spelled(syntax_.while_head, fmt::format("{} > {}", counter, constant())));
    }

    std::vector<std::string> head() const {
        if (&syntax_ == &in_while) return {"read n;"};
        std::vector<std::string> names;
        names.reserve(used_.size());
        for (const VariableNumber variable : used_) names.push_back(numbered_variable(variable));
        if (shape_.shared_constant) names.emplace_back("k");
        const bool pointers = shape_.calls_and_pointers;
        if (&syntax_ == &in_c) {
            return {fmt::format("long f{}(long n{}) {{", index_, pointers ? ", long *p" : ""),
                    fmt::format("  long {}{};", fmt::join(names, ", "),
                                pointers ? ", w, *q; struct record r; function *g" : "")};
        }
        return {fmt::format("f{}(n{}) {{", index_, pointers ? ", p" : ""),
                fmt::format("  var {}{};", fmt::join(names, ", "), pointers ? ", w, q, r, g" : "")};
    }

    void append_to(LargeProgram& program) {
        for (const std::string& line : head()) append_line(program, line);
        std::reverse(lines_.begin(), lines_.end());
        for (Line& line : lines_) {
            if (line.assignment) {
                line.assignment->line = program.lines;
                line.assignment->offset = program.text.size();
                program.assignments.push_back(std::move(*line.assignment));
            }
            append_line(program, line.text);
        }
        if (&syntax_ != &in_while) append_line(program, "}");
    }

    const LargeShape& shape_;
    const LargeSyntax& syntax_;
    std::mt19937& random_;
    std::size_t index_;
    std::size_t count_;
    std::vector<Line> lines_;
    std::set<VariableNumber> live_;
    std::set<VariableNumber> needed_on_one_side_;
    std::set<VariableNumber> used_;
    std::uint32_t indent_ = 2;
    std::size_t dead_ = 0;
};

}  // namespace

LargeProgram large_program(const LargeShape& shape, std::uint32_t seed) {
    std::mt19937 random(seed);
    LargeProgram program{shape};
    const std::size_t length = shape.function_lines != 0 ? shape.function_lines : shape.lines;
    const std::size_t count = std::max<std::size_t>(1, shape.lines / length);
    if (shape.syntax == &in_c) append_c_declarations(program, count);
    for (std::size_t index = 0; index < count; ++index) {
        LargeFunctionWriter(shape, random, index, count).write(length, program);
    }
    if (shape.calls_and_pointers) {
        append_line(program,
                    fmt::format("{} {{ return f{}(n, {}); }}",
                                shape.syntax == &in_c ? "int main(int n, char **words)" : "main(n)",
                                count - 1, spelled(shape.syntax->alloc, "n")));
    }
    return program;
}

}  // namespace tipls::testing

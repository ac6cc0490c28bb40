#include "tests/benchmarks/generator.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <random>
#include <set>

namespace tipls::benchmark {
namespace {

using Variable = std::size_t;

std::string variable_name(Variable variable) {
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

/// Writes a function from its last line to its first, keeping the set of live variables and
/// assigning only to those. So nothing is dead by accident, yet liveness differs on every line.
class FunctionWriter {
public:
    FunctionWriter(const Shape& shape, std::mt19937& random, std::size_t index, std::size_t count)
        : shape_(shape), random_(random), index_(index), count_(count) {}

    void write(std::size_t length, Twins& twins) {
        const char* pointed_to = shape_.calls_and_pointers ? " + *q + w + r.count" : "";
        add_line(fmt::format("return {}{};", read(any_variable()), pointed_to));
        if (shape_.one_loop) {
            add_loop([&](Variable) { add_statements(length); });
        } else {
            add_statements(length);
        }
        for (const Variable variable : live_) {
            const bool could_sink = needed_on_one_side_.contains(variable);
            add_line(fmt::format("{} = n{};", variable_name(variable),
                                 could_sink ? "" : fmt::format(" * {}", constant())));
        }
        if (shape_.calls_and_pointers) add_pointer_setup();
        append_to(twins);
    }

private:
    struct Line {
        std::string text;
        std::optional<Assignment> assignment;
    };

    std::size_t below(std::size_t limit) { return random_() % limit; }
    std::size_t constant() { return 2 + below(shape_.constants); }
    Variable any_variable() { return below(shape_.variables); }

    Variable any_variable_but(Variable avoided) {
        return (avoided + 1 + below(shape_.variables - 1)) % shape_.variables;
    }

    std::string read(Variable variable) {
        live_.insert(variable);
        needed_on_one_side_.erase(variable);
        used_.insert(variable);
        return variable_name(variable);
    }

    void add_line(const std::string& text, std::optional<Assignment> assignment = {}) {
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
                add_loop([&](Variable counter) { add_block(counter); });
            } else {
                add_branch();
            }
        }
    }

    /// A live variable that both sides of the next branch need, or else the assignment could sink.
    std::optional<Variable> pick_target(std::optional<Variable> counter) {
        auto next = live_.lower_bound(any_variable());
        for (std::size_t tried = 0; tried < live_.size(); ++tried, ++next) {
            if (next == live_.end()) next = live_.begin();
            if (*next != counter && !needed_on_one_side_.contains(*next)) return *next;
        }
        return std::nullopt;
    }

    /// In a loop the product uses the induction variable, so that nothing is invariant.
    void add_assignment(std::optional<Variable> counter = {}) {
        const std::optional<Variable> picked = pick_target(counter);
        if (!picked) return;
        const Variable target = *picked;
        live_.erase(target);
        const Variable operand = counter ? *counter : any_variable_but(target);
        const Variable other = any_variable_but(target);
        Variable substitute = other;
        while (substitute == operand || substitute == target) substitute = any_variable();
        used_.insert(substitute);
        const Assignment assignment{0, indent_, variable_name(target), read(operand),
                                    variable_name(substitute)};
        add_line(fmt::format("{} = {} * {} + {};", assignment.target, assignment.operand,
                             constant(), read(other)),
                 assignment);
        if (shape_.dead_every != 0 && lines_.size() >= (dead_ + 1) * shape_.dead_every) {
            ++dead_;
            add_line(fmt::format("{} = {};", assignment.target, constant()));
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
        add_line("r = {cell: &w, count: n};");
        add_line("q = alloc *p;");
        add_line("w = n;");
    }

    void add_block(std::optional<Variable> counter = {}) {
        for (std::size_t count = 1 + below(3); count > 0; --count) add_assignment(counter);
    }

    template <class Body>
    void indented(const Body& add_body) {
        indent_ += 2;
        add_body();
        indent_ -= 2;
    }

    void add_branch() {
        std::set<Variable> other_way = live_;
        add_line("}");
        indented([&] { add_block(); });
        if (below(2) == 0) {
            std::swap(other_way, live_);
            add_line("} else {");
            indented([&] { add_block(); });
        }
        std::ranges::set_symmetric_difference(
            live_, other_way, std::inserter(needed_on_one_side_, needed_on_one_side_.end()));
        live_.merge(other_way);
        add_line(fmt::format("if ({} > {}) {{", read(any_variable()), constant()));
    }

    template <class Body>
    void add_loop(const Body& add_body) {
        const Variable counted = any_variable();
        const std::string counter = read(counted);
        std::set<Variable> skipped = live_;
        add_line("}");
        indented([&] {
            add_line(fmt::format("{0} = {0} - {1};", counter, constant()));
            add_body(counted);
        });
        live_.merge(skipped);
        add_line(fmt::format("while ({} > {}) {{", counter, constant()));
    }

    void append_to(Twins& twins) {
        std::vector<std::string> names;
        names.reserve(used_.size());
        for (const Variable variable : used_) names.push_back(variable_name(variable));
        if (shape_.calls_and_pointers) names.insert(names.end(), {"w", "q", "r", "g"});
        twins.tip += fmt::format("f{}({}) {{\n  var {};\n", index_,
                                 shape_.calls_and_pointers ? "n, p" : "n", fmt::join(names, ", "));
        twins.c += fmt::format("long f{}(long n) {{\n  long {};\n", index_, fmt::join(names, ", "));
        twins.lines += 2;
        std::reverse(lines_.begin(), lines_.end());
        lines_.push_back({"}"});
        for (Line& line : lines_) {
            twins.tip += line.text + '\n';
            twins.c += line.text + '\n';
            if (line.assignment) {
                line.assignment->line = twins.lines;
                twins.assignments.push_back(std::move(*line.assignment));
            }
            ++twins.lines;
        }
    }

    const Shape& shape_;
    std::mt19937& random_;
    std::size_t index_;
    std::size_t count_;
    std::vector<Line> lines_;
    std::set<Variable> live_;
    std::set<Variable> needed_on_one_side_;
    std::set<Variable> used_;
    std::uint32_t indent_ = 2;
    std::size_t dead_ = 0;
};

}  // namespace

Twins generate(const Shape& shape, std::uint32_t seed) {
    std::mt19937 random(seed);
    Twins twins;
    const std::size_t length = shape.function_lines != 0 ? shape.function_lines : shape.lines;
    const std::size_t count = std::max<std::size_t>(1, shape.lines / length);
    for (std::size_t index = 0; index < count; ++index) {
        FunctionWriter(shape, random, index, count).write(length, twins);
    }
    if (shape.calls_and_pointers) {
        twins.tip += fmt::format("main(n) {{ return f{}(n, alloc n); }}\n", count - 1);
        ++twins.lines;
        twins.c.clear();
    }
    return twins;
}

}  // namespace tipls::benchmark

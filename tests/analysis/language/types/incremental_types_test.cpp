#include <doctest/doctest.h>
#include <fmt/format.h>

#include <array>

#include "analysis/base/cancellation.hpp"
#include "analysis/language/types/types.hpp"
#include "tests/support/typist.hpp"

namespace tipls::testing {
namespace {

/// A program whose types are kept under edits.
struct TypedProgram {
    TypedProgram(std::string_view text, Language language, Target target)
        : program(text, language, {.setting = target}) {}

    void apply(const Edit& edit) {
        program.apply(edit);
        const Program::Changed changed = program.take_changed();
        for (const FunctionId id : changed.removed) types.forget(id);
        for (const Function* function : changed.functions) types.forget(function->id());
    }

    /// All that can be asked. It gives places as lines, so that padding within a line moves none.
    std::string answers() {
        const auto line_of = [&](ExprRef where) {
            return program.text().line_of(where.range().begin);
        };
        std::string all = types.is_well_typed() ? "well typed\n" : "";
        for (const Function* function : program.functions()) {
            all += types.type_of(*function) + '\n';
            for (const char* name : {"c", "d"}) {
                const std::optional<VariableId> id = function->scope().find(name);
                if (id && function->scope().variables().contains(*id))
                    all += types.type_of(*function, *id) + '\n';
            }
            for (const TypeError& error : types.errors_in(*function)) {
                all += fmt::format("{}: {} {}\n", line_of(error.where), error.message,
                                   error.lacks_poly != nullptr);
                for (const auto& [where, message] : error.notes)
                    all += fmt::format("  {}: {}\n", line_of(where), message);
            }
        }
        return all;
    }

    Program program;
    Types types{program};
};

/// Each `#` stands for a variable, and each `@` for a function.
std::string random_typed_statement(Random& random) {
    constexpr std::array patterns{"# = # + 1;",
                                  "# = 2 * (# - #);",
                                  "output #;",
                                  "if (# == 0) # = input;",
                                  "while (# > #) {}",
                                  "# = #;",
                                  "output # == #;",
                                  "# = alloc #;",
                                  "# = *#;",
                                  "# = {x: #};",
                                  "# = #.y;",
                                  "# = @(#, #);",
                                  "# = @(1, 2);",
                                  "output @(#, null);",
                                  "# = # +;",
                                  "c = {x: 1}; output c.x;",
                                  "d = {x: 1}; output d.y;"};
    std::string statement;
    for (const char c : std::string_view(random.pick(patterns))) {
        statement += c == '#'   ? std::string(1, static_cast<char>('a' + random.below(4)))
                     : c == '@' ? fmt::format("f{}", random.below(5))
                                : std::string(1, c);
    }
    return statement + '\n';
}

std::string without_all(std::string text, const std::string& part) {
    for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos;)
        text.erase(at, part.size());
    return text;
}

/// Adds or removes a statement, or else renames a function or gives it `poly`.
Edit random_typed_edit(const Text& text, Random& random, bool should_remove) {
    while (true) {
        const Range line = text.line(random.below(text.line_count() - 1));
        const std::string content = text.slice(line);
        const Offset next = line.end + 1;
        if (content.starts_with('f')) {
            if (!random.percent(10)) continue;
            return {line, fmt::format("f{}(a, b) {}{{", random.below(5),
                                      random.percent(30) ? "poly " : "")};
        }
        if (content.ends_with("return a; }")) continue;
        if (!should_remove) return {{next, next}, random_typed_statement(random)};
        if (!content.starts_with("var") || random.percent(5))
            return {content.starts_with("var") ? Range{next, next} : Range{line.begin, next}, ""};
    }
}

TEST_CASE("after edits and interruptions, types and errors are those of a fresh, small program") {
    std::string padding;
    for (int i = 0; i < 260; ++i) padding += "output 0; output 1; ";

    for (const std::uint64_t seed : seeds(24)) {
        CAPTURE(seed);
        Random random(seed);
        std::string text;
        for (int i = 0; i < 5; ++i) {
            // Half of the programs start with types that have no open part.
            text += fmt::format("f{}(a, b) {{\nvar c, d;\n{}{}return a; }}\n", i,
                                seed % 4 < 2 ? "output a + b;\n" : "", i % 2 == 0 ? padding : "");
        }
        const Target target = seed % 2 == 0 ? Target::any : Target::tipc;
        TypedProgram edited(text, Language::tip, target);
        for (int step = 0; step < 150; ++step) {
            const bool has_errors = !edited.types.is_well_typed();
            do {
                edited.apply(random_typed_edit(edited.program.text(), random,
                                               random.percent(has_errors ? 85 : 30)));
                std::atomic<bool> flag = false;
                std::size_t polls_left = random.below(40);
                const CancellationScope scope(&flag, [&] { flag = flag || polls_left-- == 0; });
                try {
                    edited.types.is_well_typed();
                } catch (const Cancelled&) {
                }
            } while (random.percent(30));

            const std::string unpadded = without_all(edited.program.text().str(), padding);
            CAPTURE(unpadded);
            REQUIRE(edited.answers() == TypedProgram(unpadded, Language::tip, target).answers());
        }
    }
}

/// The steps that types take for the median keystroke, with a hover after each.
std::size_t median_type_steps(const LargeShape& shape, Target target) {
    const LargeProgram large = large_program(shape, 1);
    TypedProgram edited(
        large.text, shape.syntax == &in_while ? Language::while_language : Language::tip, target);
    REQUIRE(edited.types.is_well_typed());
    Typist typist(large, 1);
    std::vector<std::size_t> steps(150);
    for (std::size_t& count : steps) {
        const Keystroke key = typist.next();
        const std::size_t before = edited.types.steps_taken();
        edited.apply({{key.begin.offset, key.end.offset}, key.text});
        edited.types.type_of(edited.program.function_at(key.variable.offset));
        count = edited.types.steps_taken() - before;
    }
    std::ranges::sort(steps);
    return steps[steps.size() / 2];
}

TEST_CASE("a keystroke costs types the same in a program that is ten times as long") {
    for (const LargeShape& shape : large::shapes) {
        for (const Target target : {Target::any, Target::tipc}) {
            CAPTURE(&shape - large::shapes.data());
            CAPTURE(static_cast<int>(target));
            CHECK(median_type_steps(shape.with_lines(10'000), target) <=
                  2 * median_type_steps(shape.with_lines(1000), target));
        }
    }
}

}  // namespace
}  // namespace tipls::testing

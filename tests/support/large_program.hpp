/// Seeded programs of any size, for the benchmark and for tests that count work.

#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace tipls::testing {

/// How a language writes statements. Each `{}` stands for an operand, as in fmt.
struct LargeSyntax {
    std::string_view language;  ///< As LSP names it. It is also the extension of a file.
    std::string_view becomes;
    std::string_view equals;
    std::string_view if_head;
    std::string_view else_line;
    std::string_view while_head;
    std::string_view end;
    std::string_view output;
    std::string_view alloc;
};

inline constexpr LargeSyntax in_tip{"tip",           "=", "==",         "if ({}) {{", "} else {",
                                    "while ({}) {{", "}", "output {};", "alloc {}"};
inline constexpr LargeSyntax in_c{
    "c", "=", "==", "if ({}) {{", "} else {", "while ({}) {{", "}", "output({});", "alloc({})"};
/// WHILE has no pointers, and only one function.
inline constexpr LargeSyntax in_while{
    "while", ":=", "=", "if {} then (", ") else (", "while {} do (", ");", "print {};", ""};

struct LargeShape {
    std::size_t lines = 0;
    std::size_t function_lines = 50;  ///< 0 for one function.
    std::size_t variables = 8;        ///< In each function.
    bool one_loop = false;            ///< Around each function's whole body.
    std::size_t dead_every = 0;       ///< A dead assignment in about so many lines; 0 for none.
    std::size_t constants = 100'000;  ///< With few different ones, expressions recur.
    bool calls_and_pointers = false;
    bool shared_constant = false;  ///< A function starts with `k = 3;` and reads `k` throughout.
    const LargeSyntax* syntax = &in_tip;

    constexpr LargeShape with_lines(std::size_t count) const {
        LargeShape shape = *this;
        shape.lines = count;
        return shape;
    }

    /// With the same seed, a twin is the same program in another language.
    constexpr LargeShape twin(const LargeSyntax& other) const {
        LargeShape shape = *this;
        shape.syntax = &other;
        return shape;
    }
};

/// The five shapes in which typing must be instant.
namespace large {

inline constexpr LargeShape functions{.lines = 100'000};
inline constexpr LargeShape pointers{.lines = 100'000, .calls_and_pointers = true};
inline constexpr LargeShape function{.lines = 100'000, .function_lines = 0, .variables = 64};
inline constexpr LargeShape loop{
    .lines = 100'000, .function_lines = 0, .variables = 64, .one_loop = true};
inline constexpr LargeShape while_program = function.twin(in_while);

inline constexpr std::array shapes{functions, pointers, function, loop, while_program};

}  // namespace large

/// A line `target = operand * constant + other;`, whose value does not read its target.
struct AssignmentLine {
    std::uint32_t line = 0;
    std::uint32_t offset = 0;  ///< Of the start of the line.
    std::uint32_t indent = 0;
    std::uint32_t function = 0;  ///< It stands in `f0`, `f1`, and so on.
    bool is_nested = false;      ///< In a branch or a small loop, which may be unreachable.
    std::string target;
    std::string operand;
    std::string other;
    std::string substitute;  ///< Another variable of the function, and not the target.
};

struct LargeProgram {
    LargeShape shape;
    std::string text;
    std::uint32_t lines = 0;
    std::vector<AssignmentLine> assignments;  ///< In source order.
};

/// The program has no error. Each function has a parameter `n`, which it never assigns.
LargeProgram large_program(const LargeShape& shape, std::uint32_t seed);

}  // namespace tipls::testing

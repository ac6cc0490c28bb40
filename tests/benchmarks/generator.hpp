#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <vector>

/// Seeded TIP programs, each with a line-for-line twin in C.
namespace tipls::benchmark {

struct Shape {
    std::size_t lines = 0;
    std::size_t function_lines = 50;  ///< 0 for one function.
    std::size_t variables = 8;        ///< In each function.
    bool one_loop = false;            ///< Around each function's whole body.
    std::size_t dead_every = 0;       ///< A dead assignment in about so many lines; 0 for none.
    std::size_t constants = 100'000;  ///< With few different ones, expressions recur.
    bool calls_and_pointers = false;  ///< Such a program has no twin.

    constexpr Shape with_lines(std::size_t count) const {
        Shape shape = *this;
        shape.lines = count;
        return shape;
    }
};

/// A line `target = operand * constant + other;`, which is the same text in both languages.
struct Assignment {
    std::uint32_t line = 0;
    std::uint32_t indent = 0;
    std::string target;
    std::string operand;
    std::string substitute;  ///< Another variable of the function, and not the target.
};

struct Twins {
    std::string tip;
    std::string c;
    std::size_t lines = 0;
    std::vector<Assignment> assignments;  ///< Only if the value does not read the target.
};

Twins generate(const Shape& shape, std::uint32_t seed);

}  // namespace tipls::benchmark

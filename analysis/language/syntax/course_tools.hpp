#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string_view>

#include "analysis/language/syntax/language.hpp"

namespace tipls {

/// The course tool that a file is written for.
enum class Target : std::uint8_t { any, aarhus, tipc, sipc };

/// The target as chosen outside the file. The command-line flag overrides a `// tipls: target`
/// comment, which overrides the setting.
struct TargetChoice {
    Target setting = Target::any;
    std::optional<Target> flag;

    bool operator==(const TargetChoice&) const = default;
};

/// What a tool may refuse although its dialect has all the tokens for it.
enum class Construct : std::uint8_t {
    poly,                      ///< f(x) poly { … }
    local_named_as_function,   ///< var main;
    name_with_keyword_prefix,  ///< input1
    literal_past_32_bits,      ///< 3000000000
    least_32_bit_literal,      ///< -2147483648
    double_minus,              ///< a--1
    chained_comparison,        ///< a > b == c
    field_before_product,      ///< r.f * 2
    field_of_value,            ///< f(x).g
    call_of_value,             ///< f(x)(y)
    repeated_field,            ///< {f: 1, f: 2}
    address_of_field,          ///< &r.f
    address_of_dereference,    ///< &*p
    nested_lvalue,             ///< r.a.b = 1
    parenthesised_lvalue,      ///< (x) = 1
};

class ConstructSet {
public:
    constexpr ConstructSet(std::initializer_list<Construct> constructs = {}) {
        for (const Construct construct : constructs) bits_ |= bit_of(construct);
    }

    bool contains(Construct construct) const { return (bits_ & bit_of(construct)) != 0; }

private:
    static constexpr std::uint32_t bit_of(Construct construct) {
        return 1U << static_cast<unsigned>(construct);
    }

    std::uint32_t bits_ = 0;
};

/// What counts the iterations of `for (v : from .. to)`. SIP compilers differ, so findings and
/// rewrites hold for all three.
enum class RangeCounter : std::uint8_t {
    variable,  ///< v itself, which the body can therefore change.
    mirrored,  ///< A hidden counter. Every value is stored in v, even the one past the end.
    hidden,    ///< A hidden counter, which is stored in v only when an iteration begins.
};

/// How a tool runs a program.
struct Semantics {
    int integer_bits = 64;
    bool arguments_right_to_left = false;
    bool records_are_values = false;
    /// Locals, and records outside `alloc`, are gone when their function returns.
    bool frees_frames = false;
    /// If this is false, an unwritten variable reads as 0.
    bool stops_at_unwritten_read = false;
    RangeCounter range_counter = RangeCounter::variable;
};

/// Truncates a number to a two's complement integer of 32 or 64 bits.
inline std::int64_t wrapped(std::int64_t number, int bits) {
    return bits == 32 ? static_cast<std::int32_t>(number) : number;
}

/// Whether every course tool reads this number as a literal and computes with it exactly.
inline bool fits_in_32_bits(std::int64_t number) {
    return -INT32_MAX <= number && number <= INT32_MAX;
}

/// What is true of one tool. The parser, the checks, the rewrites and the interpreter all ask here.
struct Tool {
    Target target;
    std::string_view name;     ///< As users write it: "aarhus".
    std::string_view title;    ///< As a message starts with it: "The Aarhus tool".
    std::string_view summary;  ///< For a menu.

    Dialect dialect;  ///< The largest dialect that it reads.
    /// `a - b - c` is `a - (b - c)`, `a - 1 > b` is `a - (1 > b)`, and `*p.f` is `(*p).f`.
    bool groups_to_the_right = false;
    /// The keywords that the tool reserves and tipls does not.
    std::span<const std::string_view> reserved_words;
    ConstructSet refuses;
    /// The tool compiles only well-typed programs. A function without `poly` then has one type, and
    /// a record has just the fields of its literal.
    bool checks_types = false;
    Semantics semantics;

    bool reserves(std::string_view word) const {
        return std::ranges::count(reserved_words, word) > 0;
    }
};

/// One tool for each Target, in that order.
std::span<const Tool> all_tools();
const Tool& tool_of(Target target);
std::optional<Target> target_named(std::string_view name);

}  // namespace tipls

#include "analysis/language/syntax/course_tools.hpp"

#include <algorithm>
#include <array>

namespace tipls {
namespace {

using enum Construct;

constexpr auto words_of_tipc = std::to_array<std::string_view>({"poly"});
constexpr auto words_of_sipc = std::to_array<std::string_view>(
    {"poly", "and", "by", "false", "for", "not", "of", "or", "true"});

constexpr auto tool_table = std::to_array<Tool>({
    {
        .target = Target::any,
        .name = "any",
        .title = "tipls",
        .summary = "Accept what any tool accepts, and read it as tipc does",
        .dialect = Dialect::textbook,
    },
    {
        .target = Target::aarhus,
        .name = "aarhus",
        .title = "The Aarhus tool",
        .summary = "The TIP tool of Aarhus University",
        .dialect = Dialect::minimal,
        .groups_to_the_right = true,
        .refuses = {poly, local_named_as_function, name_with_keyword_prefix, literal_past_32_bits,
                    chained_comparison, field_before_product, field_of_value, call_of_value,
                    repeated_field, address_of_field, address_of_dereference, nested_lvalue,
                    parenthesised_lvalue},
        .semantics = {.integer_bits = 32,
                      .arguments_right_to_left = true,
                      .records_are_values = true,
                      .stops_at_unwritten_read = true},
    },
    {
        .target = Target::tipc,
        .name = "tipc",
        .title = "tipc",
        .summary = "The tipc compiler",
        .dialect = Dialect::plain,
        .reserved_words = words_of_tipc,
        .refuses = {local_named_as_function, literal_past_32_bits, least_32_bit_literal,
                    address_of_dereference, nested_lvalue},
        .checks_types = true,
        .semantics = {.frees_frames = true},
    },
    {
        .target = Target::sipc,
        .name = "sipc",
        .title = "sipc",
        .summary = "tipc with the SIP additions",
        .dialect = Dialect::sip,
        .reserved_words = words_of_sipc,
        .refuses = {local_named_as_function, literal_past_32_bits, least_32_bit_literal,
                    double_minus, address_of_dereference, nested_lvalue},
        .checks_types = true,
        .semantics = {.frees_frames = true},
    },
});

}  // namespace

std::span<const Tool> all_tools() {
    return tool_table;
}

const Tool& tool_of(Target target) {
    return tool_table.at(static_cast<std::size_t>(target));
}

std::optional<Target> target_named(std::string_view name) {
    const auto found = std::ranges::find(tool_table, name, &Tool::name);
    return found == tool_table.end() ? std::nullopt : std::optional(found->target);
}

}  // namespace tipls

#pragma once

#include <cstdint>
#include <string_view>

#include "analysis/dataflow/framework/analysis.hpp"

namespace tipls::ide {

/// What a column of an answer holds; `working` is for sets such as kill and gen. The label's column
/// may hold statements, and the other way round.
enum class ColumnRole : std::uint8_t {
    other,
    working,
    function,
    label,
    line,
    statement,
    before,
    after
};

constexpr ColumnRole role_of_side(bool is_after) {
    return is_after ? ColumnRole::after : ColumnRole::before;
}

/// Takes tipls's own heads and those of the books, in plain spelling: "LV_exit(l)", "in", "[[v]]".
ColumnRole role_of_head(std::string_view head, Direction direction);

/// Whether the head of a column of labels calls them points, as "program point" does.
bool is_head_of_points(std::string_view head);

}  // namespace tipls::ide

/// Finds the tables in an answer, among its titles, remarks and other tables.

#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/ide/marking/row_splitting.hpp"
#include "analysis/language/syntax/range.hpp"

namespace tipls::ide {

struct WrittenCell {
    Range range;
    std::string text;  ///< In plain spelling.
};

/// How a row says which statement it is about. Either part may be missing.
struct RowName {
    std::uint32_t label = 0;
    std::string statement;  ///< Squeezed.
    /// The 3 of `L[3]`, or of a column `point`. In that column it may be a label instead.
    std::optional<std::uint32_t> point;

    bool is_entry_or_exit() const;
};

/// Reads "3", "l3", "3.", "x = 1;", "while (x > 0)", "[x := 1]^3" and "[[x = 1]]".
RowName read_row_name(std::string_view cell);

struct WrittenRow {
    Range range;
    std::uint32_t line = 0;  ///< Of the answer, counted from 1.
    RowName name;
    bool has_cells_left_over = false;

    WrittenCell& operator[](ColumnRole role) { return cells[static_cast<std::size_t>(role)]; }
    const WrittenCell& operator[](ColumnRole role) const {
        return cells[static_cast<std::size_t>(role)];
    }

    /// Of the `other` columns, only a cell that holds a set is kept.
    std::array<WrittenCell, static_cast<std::size_t>(ColumnRole::after) + 1> cells;
};

struct WrittenTable {
    std::string title;  ///< The last line above it.
    Range head;
    std::uint32_t line = 0;  ///< Of the head.
    std::vector<ColumnRole> columns;
    std::vector<WrittenRow> rows;
};

/// The tables that have rows, and a column for at least one side. If no line is such a table's
/// head, the columns are taken to be tipls's own. `is_statement` takes squeezed text.
std::vector<WrittenTable> find_written_tables(std::string_view answer, Direction direction,
                                              const StatementTest& is_statement);

}  // namespace tipls::ide

#include "analysis/ide/marking/written_tables.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "analysis/base/cancellation.hpp"
#include "analysis/ide/marking/plain_spelling.hpp"
#include "analysis/language/syntax/characters.hpp"

namespace tipls::ide {
namespace {

/// In the order in which they are tried. The empty one stands for aligned text.
constexpr std::array<std::string_view, 7> cell_delimiters{"|", "│", "&", "\t", ";", ",", ""};

struct TableLayout {
    std::string_view delimiter;
    bool has_left_border = false;
    std::vector<AlignedColumn> columns;
    bool has_points = false;

    bool has(ColumnRole role) const {
        return std::ranges::count(columns, role, &AlignedColumn::role) > 0;
    }
    bool names_rows() const {
        return has(ColumnRole::label) || has(ColumnRole::statement) || has(ColumnRole::line);
    }
    int sides() const { return int{has(ColumnRole::before)} + int{has(ColumnRole::after)}; }
};

/// Whether the line only separates rows: "--- | ---", "+====+", "\hline".
bool is_rule_line(std::string_view line) {
    line = without_blanks_around(line);
    if (line == "\\hline" || (line.starts_with('\\') && line.ends_with("rule"))) return true;
    const bool is_drawn = line.find("──") != line.npos && words_in(line).empty();
    return is_drawn || (line.find_first_not_of("-=+|: \t") == line.npos &&
                        line.find_first_of("-=") != line.npos);
}

/// tipls prints these tables beside a solution, and they too may have a column such as ⟦v⟧.
bool is_title_of_working(std::string_view title) {
    return title.find(": transfer functions") != title.npos ||
           title.find(": trace of") != title.npos;
}

std::string text_of_cell(std::string_view cell) {
    if (cell.size() < 2 || cell.front() != '"' || cell.back() != '"') return plain_spelling(cell);
    std::string unquoted;
    for (std::size_t at = 1; at + 1 < cell.size(); at += cell[at] == '"' ? 2 : 1)
        unquoted += cell[at];
    return plain_spelling(unquoted);
}

/// 0 if the text is no label. A spreadsheet may have made "3.0" or "3,00" of a 3.
std::uint32_t read_label(std::string_view text) {
    text.remove_prefix(std::min(text.find_first_not_of("lL#_^=([ "), text.size()));
    std::uint32_t label = 0;
    text.remove_prefix(std::from_chars(text.data(), text.data() + text.size(), label).ptr -
                       text.data());
    return text.find_first_not_of(".,:)]0") == text.npos ? label : 0;
}

bool is_zero(std::string_view text) {
    return text.starts_with('0') && text.find_first_not_of(".,:)0") == text.npos;
}

class TableFinder {
public:
    TableFinder(std::string_view answer, Direction direction, const StatementTest& is_statement)
        : answer_(answer), direction_(direction), is_statement_(is_statement) {}

    std::vector<WrittenTable> find(bool guesses_columns) {
        for (rest_ = answer_; !rest_.empty(); ++line_number_) {
            check_cancelled();
            std::string_view taken = first_line_of(rest_);
            if (without_blanks_around(taken).empty()) {
                is_in_other_table_ = false;
            } else if (!is_rule_line(taken)) {
                if (guesses_columns && tables_.empty()) guess_layout(taken);
                taken = read_row_or_other(taken);
            }
            line_number_ += std::ranges::count(taken, '\n');
            rest_ = text_after(taken);
        }
        std::erase_if(tables_, [](const WrittenTable& table) { return table.rows.empty(); });
        return std::move(tables_);
    }

private:
    /// Returns the text that it has read, which is more than the line if a quoted cell goes on.
    std::string_view read_row_or_other(std::string_view line) {
        if (!layout_) {
            read_other(line);
            return line;
        }
        const DelimitedRow split = split_row(*layout_);
        WrittenRow row = row_of(split);
        if (row.name.is_entry_or_exit() && !is_statement_(row.name.statement)) return split.text;
        const bool is_named = row.name.label != 0 || row.name.point ||
                              is_statement_(row.name.statement) ||
                              is_all_digits(row[ColumnRole::line].text);
        if (!is_named) {
            // A misnamed row is kept, so that it is reported. A remark has no facts.
            if (read_other(line) || !looks_filled_in(row)) return line;
        }
        tables_.back().rows.push_back(std::move(row));
        title_ = {};
        return split.text;
    }

    /// Reads a line that names no statement. Returns whether it begins or ends a table.
    bool read_other(std::string_view line) {
        const bool is_underlined = is_rule_line(first_line_of(text_after(line)));
        if (is_in_other_table_ && !is_underlined) return false;
        const std::optional<TableLayout> head = layout_of_head(line);
        if (head && head->sides() > 0 && !is_title_of_working(title_)) {
            begin_table(*head, line);
            return true;
        }
        const std::string_view start = without_blanks_around(line);
        if (!start.starts_with('\\') && !words_in(line).empty()) title_ = line;
        if (!head && !is_underlined && !start.starts_with("\\end")) return false;
        const bool has_columns =
            line.find_first_of("|&") != line.npos || split_at_gaps(line).size() > 1;
        is_in_other_table_ = head.has_value() || (is_underlined && has_columns);
        layout_.reset();
        return true;
    }

    void begin_table(const TableLayout& layout, std::string_view head) {
        WrittenTable& table = tables_.emplace_back(
            WrittenTable{plain_spelling(title_), range_of(head), line_number_});
        for (const AlignedColumn& column : layout.columns) table.columns.push_back(column.role);
        layout_ = layout;
        is_in_other_table_ = false;
    }

    /// Nullopt unless the line is the head of a table with a row for each statement.
    std::optional<TableLayout> layout_of_head(std::string_view line) const {
        const auto layout_of = [&](std::string_view delimiter, const RowCells& heads) {
            TableLayout layout{delimiter, has_border(line, delimiter)};
            for (const std::string_view head : heads) {
                const std::string text = text_of_cell(without_blanks_around(head));
                const ColumnRole role = role_of_head(text, direction_);
                const bool may_hold_labels = role == ColumnRole::label ||
                                             (role == ColumnRole::other && layout.columns.empty());
                layout.has_points |= may_hold_labels && is_head_of_points(text);
                layout.columns.push_back({role, screen_position(line, head)});
            }
            return layout;
        };
        for (const std::string_view delimiter : cell_delimiters) {
            const RowCells heads = split_row({delimiter, has_border(line, delimiter)}).cells;
            if (heads.size() < 2 || heads.size() > max_columns) continue;
            // Heads that are several tabs apart were lined up by hand.
            if (delimiter == "\t" && without_blanks_around(line).find("\t\t") != line.npos)
                continue;
            TableLayout layout = layout_of(delimiter, heads);
            // The first column names the rows, whatever it is called.
            if (!layout.names_rows() && layout.sides() > 0 &&
                layout.columns.front().role == ColumnRole::other &&
                words_in(heads.front()).size() <= 2) {
                layout.columns.front().role = ColumnRole::label;
            }
            if (layout.names_rows()) return layout;
        }
        // Heads that are only one blank apart must all be known, or any title could pass.
        const RowCells words = split_delimited(without_blanks_around(line), " ", 0).cells;
        if (words.size() > max_columns) return std::nullopt;
        const TableLayout layout = layout_of("", words);
        const bool is_head =
            layout.names_rows() && layout.sides() > 0 && !layout.has(ColumnRole::other);
        return is_head ? std::optional(layout) : std::nullopt;
    }

    /// For an answer without a head, whose first row has a label and both sides.
    void guess_layout(std::string_view line) {
        for (const std::string_view delimiter : cell_delimiters) {
            TableLayout layout{delimiter, has_border(line, delimiter)};
            RowCells cells = split_row(layout).cells;
            if (layout.has_left_border) cells.pop_back();
            if (cells.size() < 3 || cells.size() > 5) continue;
            if (read_label(text_of_cell(without_blanks_around(cells.front()))) == 0) continue;
            if (names_statement(cells[cells.size() - 2])) continue;
            std::vector<ColumnRole> roles{ColumnRole::label, ColumnRole::before, ColumnRole::after};
            if (cells.size() > 3) roles.insert(roles.begin() + 1, ColumnRole::statement);
            if (cells.size() > 4) roles.insert(roles.begin() + 1, ColumnRole::line);
            for (std::size_t index = 0; index < cells.size(); ++index) {
                layout.columns.push_back({roles[index], screen_position(line, cells[index])});
            }
            return begin_table(layout, line);
        }
    }

    DelimitedRow split_row(const TableLayout& layout) const {
        const std::string_view line = first_line_of(rest_);
        const auto as_aligned = [&]() -> DelimitedRow {
            if (layout.columns.empty()) return {split_at_gaps(line), line};
            const auto is_name = [&](std::string_view text) { return names_statement(text); };
            return {split_aligned(line, layout.columns, is_name), line};
        };
        if (layout.delimiter.empty()) return as_aligned();

        const bool skips_border = layout.has_left_border && has_border(line, layout.delimiter);
        DelimitedRow row = split_delimited(rest_, layout.delimiter,
                                           layout.columns.size() + (skips_border ? 1 : 0));
        if (skips_border) row.cells.erase(row.cells.begin());
        // A spreadsheet puts one tab between cells, but a person as many as line them up.
        const bool is_lined_up = layout.delimiter == "\t" && !layout.columns.empty() &&
                                 row.cells.size() > layout.columns.size() && !line.ends_with('\t');
        return is_lined_up ? as_aligned() : row;
    }

    WrittenRow row_of(const DelimitedRow& split) const {
        WrittenRow row{range_of(split.text), line_number_};
        const std::vector<AlignedColumn>& columns = layout_->columns;
        for (std::size_t index = 0; index < std::max(columns.size(), split.cells.size()); ++index) {
            const std::string_view padded = index < split.cells.size()
                                                ? split.cells[index]
                                                : split.text.substr(split.text.size());
            std::string_view cell = without_blanks_around(padded);
            if (cell.empty()) cell = padded.substr(padded.empty() ? 0 : 1, 0);
            WrittenCell written{range_of(cell), text_of_cell(cell)};
            if (index >= columns.size()) {
                row.has_cells_left_over |= !written.text.empty();
            } else if (columns[index].role != ColumnRole::other || written.text.starts_with('{')) {
                row[columns[index].role] = std::move(written);
            }
        }
        const std::string& label = row[ColumnRole::label].text;
        row.name = read_row_name(label);
        if (layout_->has_points && (row.name.label != 0 || is_zero(label)))
            row.name = {.label = row.name.label, .point = row.name.label};
        const std::string& statement = row[ColumnRole::statement].text;
        // A test such as `while (1)` looks like a label.
        RowName more = (row.name.label != 0 || row.name.point) && is_statement_(statement)
                           ? RowName{0, statement}
                           : read_row_name(statement);
        if (row.name.label == 0) row.name.label = more.label;
        if (!more.statement.empty()) row.name.statement = std::move(more.statement);
        return row;
    }

    bool looks_filled_in(const WrittenRow& row) const {
        return std::ranges::any_of(
            std::array{ColumnRole::before, ColumnRole::after}, [&](auto side) {
                return row[side].text.starts_with('{') || row[side].text.starts_with('[');
            });
    }

    bool names_statement(std::string_view cell) const {
        const RowName name = read_row_name(text_of_cell(without_blanks_around(cell)));
        return is_statement_(name.statement) || name.is_entry_or_exit();
    }

    static bool has_border(std::string_view line, std::string_view delimiter) {
        return (delimiter == "|" || delimiter == "│") &&
               without_blanks_around(line).starts_with(delimiter);
    }

    /// What follows the line end after `part`.
    std::string_view text_after(std::string_view part) const {
        const std::string_view rest = answer_.substr(range_of(part).end);
        return rest.substr(rest.starts_with("\r\n") ? 2 : std::min<std::size_t>(rest.size(), 1));
    }

    Range range_of(std::string_view part) const {
        const auto begin = static_cast<Offset>(part.data() - answer_.data());
        return {begin, begin + static_cast<Offset>(part.size())};
    }

    std::string_view answer_;
    Direction direction_;
    const StatementTest& is_statement_;

    std::string_view rest_;  ///< From the start of the current line.
    std::uint32_t line_number_ = 1;
    std::string_view title_;
    std::optional<TableLayout> layout_;  ///< Of the last table, until that has ended.
    bool is_in_other_table_ = false;
    std::vector<WrittenTable> tables_;
};

}  // namespace

bool RowName::is_entry_or_exit() const {
    const std::string name = in_lower_case(statement);
    return name == "entry" || name == "exit";
}

RowName read_row_name(std::string_view cell) {
    if (const std::uint32_t label = read_label(cell)) return {label};
    RowName name{0, squeezed(cell)};
    std::string& text = name.statement;
    const auto unwrap = [&](std::size_t opening) {
        const std::size_t closing = closing_bracket(text, opening);
        if (closing == text.npos) return;
        const std::string tail = text.substr(closing + 1);
        if (!tail.empty() && read_label(tail) == 0) return;
        name.label = std::max(name.label, read_label(tail));
        text = text.substr(opening + 1, closing - opening - 1);
    };
    if (text.starts_with("[[")) unwrap(0);
    if (text.starts_with('[')) unwrap(0);
    if (text.ends_with(';')) text.pop_back();
    if (const std::size_t at = text.rfind('@'); at != text.npos) {
        name.label = read_label(text.substr(at + 1));
        text.resize(at);
    }
    for (const std::string_view word : {"if", "while"}) {
        if (!text.starts_with(word)) continue;
        if (text[word.size()] == '(')
            unwrap(word.size());
        else if (text[word.size()] == ' ')
            text.erase(0, word.size() + 1);
        break;
    }
    return name;
}

std::vector<WrittenTable> find_written_tables(std::string_view answer, Direction direction,
                                              const StatementTest& is_statement) {
    std::vector<WrittenTable> tables = TableFinder(answer, direction, is_statement).find(false);
    return tables.empty() ? TableFinder(answer, direction, is_statement).find(true) : tables;
}

}  // namespace tipls::ide

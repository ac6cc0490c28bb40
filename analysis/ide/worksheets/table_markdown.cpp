#include <string_view>

#include "analysis/ide/tables.hpp"

namespace tipls::ide {
namespace {

std::string markdown_table_words(std::string_view text) {
    std::string out;
    for (const char c : text) {
        if (std::string_view("\\`*_[]<>|&#~$").find(c) != std::string_view::npos) out += '\\';
        out += c;
    }
    return out;
}

/// Even inside a code span, a bar would end the cell.
std::string markdown_table_code(std::string_view text) {
    if (text.find_first_of("`\\") != std::string_view::npos) return markdown_table_words(text);
    std::string out = "`";
    for (const char c : text) out += c == '|' ? "\\|" : std::string(1, c);
    return out + '`';
}

std::string markdown_table_row(const std::vector<TableCell>& cells) {
    std::string out = "|";
    for (const TableCell& cell : cells) {
        out += ' ';
        for (const CellPart& part : cell.parts) {
            const std::string text = plain_text_of({{part}});
            if (part.kind == CellPart::Kind::indent) {
                out += "&emsp;";
            } else if (part.kind == CellPart::Kind::code || part.facts) {
                out += markdown_table_code(text);
            } else {
                out += markdown_table_words(text);
            }
        }
        out += " |";
    }
    return out + '\n';
}

}  // namespace

std::string as_markdown(std::span<const Table> tables) {
    std::string out;
    for (const Table& table : tables) {
        if (!out.empty()) out += '\n';
        out += "### " + markdown_table_words(table.title) + "\n\n" + markdown_table_row(table.head);
        out +=
            markdown_table_row(std::vector<TableCell>(table.head.size(), TableCell::words("---")));
        for (const std::vector<TableCell>& row : table.rows) out += markdown_table_row(row);
        if (!table.remark.empty()) out += '\n' + markdown_table_words(table.remark) + '\n';
    }
    return out;
}

}  // namespace tipls::ide

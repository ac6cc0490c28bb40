/// Tables that can be printed as text, Markdown or LaTeX.

#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace tipls::ide {

/// Sorted facts such as "x", "a+b", "(x,1)" and "i=[0,9]". Nullopt if no path leads here.
using FactList = std::optional<std::vector<std::string>>;

struct CellPart {
    enum class Kind : std::uint8_t {
        words,   ///< Fixed text, with nothing in it that LaTeX reads as markup.
        code,    ///< Program text, which no format may take for markup.
        math,    ///< Signs such as "∪", and unknowns such as "X_3".
        set,     ///< The `facts` between braces, or ⊥.
        indent,  ///< One level of a tree.
    };

    Kind kind;
    std::string text;
    FactList facts;
};

/// A run of parts, built up with `+`.
struct TableCell {
    static TableCell words(std::string text) {
        return {{{CellPart::Kind::words, std::move(text)}}};
    }
    static TableCell number(std::size_t number) { return words(std::to_string(number)); }
    static TableCell code(std::string text) { return {{{CellPart::Kind::code, std::move(text)}}}; }
    static TableCell math(std::string text) { return {{{CellPart::Kind::math, std::move(text)}}}; }
    static TableCell set(FactList facts) { return {{{CellPart::Kind::set, {}, std::move(facts)}}}; }
    static TableCell indent(std::size_t levels) {
        return {std::vector<CellPart>(levels, {CellPart::Kind::indent})};
    }

    friend TableCell operator+(TableCell a, const TableCell& b) {
        a.parts.insert(a.parts.end(), b.parts.begin(), b.parts.end());
        return a;
    }

    std::vector<CellPart> parts;
};

struct Table {
    std::string name;  ///< The table's key in JSON: "transfer".
    std::string title;
    std::vector<TableCell> head;
    std::vector<std::vector<TableCell>> rows;
    std::string remark;  ///< Printed below the table.
};

std::string plain_text_of(const TableCell& cell);

std::string as_aligned_text(std::span<const Table> tables);
std::string as_markdown(std::span<const Table> tables);
/// The LaTeX needs no package.
std::string as_latex(std::span<const Table> tables);

}  // namespace tipls::ide

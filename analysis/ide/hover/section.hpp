#pragma once

#include <string_view>
#include <vector>

#include "analysis/document.hpp"
#include "analysis/ide/prose.hpp"
#include "analysis/language/cfg/program.hpp"
#include "analysis/language/semantics/use.hpp"

/// A section of the hover is one file in this folder and one line in hover.cpp.
namespace tipls::ide {

/// What the pointer rests on.
struct Hovered {
    Document& document;
    const Function& function;
    /// The leaf whose dataflow facts apply. Null on a declaration or a function's head, and where
    /// an error in the function leaves the facts in doubt.
    const Statement* leaf = nullptr;
    /// The statement that holds `name`, or else the one that is hovered.
    const Statement& statement;
    /// Of the kind `name` or `word`. Null on any other part of a statement.
    const Expr* name = nullptr;
    Use use = Use::value;
    /// The function that `name` stands for or defines, if any.
    const Function* named_function = nullptr;

    bool is_variable() const { return name != nullptr && name->meaning == Meaning::variable; }
    /// What to call `leaf`.
    std::string_view leaf_noun() const {
        return leaf->kind == StatementKind::test ? "test" : "statement";
    }
};

/// Adds its paragraphs, if it has anything to say. May throw Cancelled.
using HoverSection = void (*)(const Hovered&, std::vector<Prose>& paragraphs);

}  // namespace tipls::ide

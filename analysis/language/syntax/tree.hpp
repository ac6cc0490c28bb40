#pragma once

#include <cstdint>

#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/base/ids.hpp"
#include "analysis/language/syntax/language.hpp"
#include "analysis/language/syntax/text.hpp"

namespace tipls {

// Ids within one function. Their numbers depend on past edits, so never sort by them for output.
/// Numbers a name. The names of fields, labels and callees get one too.
enum VariableId : std::uint32_t {};
/// Numbers an operation or load whose value could be reused, such as `a + b` or `*p`. All its
/// occurrences share the id.
enum ExpressionId : std::uint32_t {};
/// Numbers a node of the control-flow graph.
enum NodeId : std::uint32_t {};

/// Each kind is shown with its operands, in their order.
enum class ExprKind : std::uint8_t {
    integer,      ///< 42, -7
    boolean,      ///< true
    null,         ///< null
    input,        ///< input
    name,         ///< x
    word,         ///< A name that is not looked up: a field, a label, a function's own name.
    parenthesis,  ///< (e)
    unary,        ///< -e, not e
    binary,       ///< a + b
    conditional,  ///< c ? a : b
    alloc,        ///< alloc e, or with no operand: alloc, malloc
    address,      ///< &target
    dereference,  ///< *e
    field,        ///< e.word
    index,        ///< a[i]
    length,       ///< #a
    call,         ///< f(a, b)
    record,       ///< {word: a, word: b}
    array,        ///< [a, b]
    array_fill,   ///< [count of value]
};

enum class Operator : std::uint8_t {
    none,
    negate,
    logical_not,
    multiply,
    divide,
    remainder,
    add,
    subtract,
    less,
    less_equal,
    greater,
    greater_equal,
    equal,
    not_equal,
    eager_and,  ///< `and`, which evaluates both sides.
    and_then,   ///< `&&`
    eager_or,   ///< `or`, which evaluates both sides.
    or_else,    ///< `||`
};

/// How tightly an expression binds, loosest first.
enum class Precedence : std::uint8_t {
    alloc,
    conditional,
    disjunction,
    conjunction,
    equality,
    ordering,
    sum,
    product,
    prefix,
    postfix,
};

/// What a name stands for.
enum class Meaning : std::uint8_t { undeclared, variable, function, memory };

struct Expr {
    ExprKind kind = ExprKind::null;
    Operator op = Operator::none;
    /// For parentheses that only a tool which groups to the right needs, so that print() keeps
    /// them.
    bool is_needed = false;
    // These three are filled in by semantics/.
    mutable Meaning meaning = Meaning::undeclared;  ///< Of a name.
    mutable VariableId variable = no_id;            ///< Of a name or a word.
    mutable ExpressionId id = no_id;  ///< Parentheses have none: ask what is inside them.
    std::string_view text;            ///< As the user wrote it.
    std::span<const Expr> operands;

    const Expr& operator[](std::size_t index) const { return operands[index]; }
};

/// Each kind is shown with its expressions or its children, in their order.
enum class StatementKind : std::uint8_t {
    // Leaves have expressions and no children. Each is one node of a control-flow graph.
    declaration,   ///< var name, name;
    assignment,    ///< target = value;
    increment,     ///< target++;
    decrement,     ///< target--;
    output,        ///< output e;
    error,         ///< error e;
    assertion,     ///< assert e;
    return_value,  ///< return e;
    jump,          ///< goto word;
    skip,          ///< `;`, `skip`, or a part left out of a `for`.
    test,          ///< The condition of a branch or loop. That of `for (;;)` has no expression.
    loop_bind,     ///< The target of a for-each loop, which takes the next value here.
    loop_next,     ///< The `:` of a for-each loop, which tests whether a value is left.
    loop_source,   ///< array, or from .. to, or from .. to by step
    broken,        ///< Text that is no statement.

    block,       ///< { statement statement }
    branch,      ///< if (test) then, and perhaps: else otherwise
    while_loop,  ///< while (test) body. Also any broken head with a body, since it may be a loop.
    do_loop,     ///< do body while (test);
    for_loop,    ///< for (init; test; step) body
    for_each,    ///< for (loop_bind loop_next loop_source) body
    labelled,    ///< One word as its expression, and one child.
    function,    ///< Its word and its parameters as expressions, and one block as its child.
    file,        ///< Functions, and the statements of a fragment.
};

struct SyntaxError {
    enum class Kind : std::uint8_t {
        local,
        missing_semicolon,  ///< It belongs just after the error's range.
        declaration,        ///< It was meant to declare its names, as `int x;` is.
        structure,          ///< What belongs to which block is a guess.
        too_large,
        too_deep,  ///< The rest of the file was not read.
    };

    Kind kind = Kind::local;
    std::string message;
    /// From the statement's end for an unclosed block, and otherwise from its start.
    std::int64_t distance = 0;
    Offset size = 0;
};

struct Statement;
using StatementPtr = std::unique_ptr<Statement>;

/// A statement keeps its address for as long as no edit touches it.
struct Statement {
    Statement(StatementKind of_kind, const Text& text, Range range)
        : kind(of_kind), span(text, range) {}

    StatementKind kind;
    Dialect dialect = Dialect::minimal;  ///< The smallest that covers it, its children aside.
    /// It ends in its own `;` or `}`, so no later text but an `else` can change how it parses.
    bool is_terminated = false;
    bool bracketed = false;       ///< For a block: false for a bare sequence in WHILE.
    bool is_poly = false;         ///< For a function.
    std::uint32_t label = 0;      ///< The 1 of `[x := 5]^1`, or 0.
    mutable NodeId node = no_id;  ///< Of a leaf. It is filled in by cfg/.
    MovingRange span;

    Statement* parent = nullptr;
    Statement* next = nullptr;  ///< The following sibling.
    std::vector<StatementPtr> children;

    /// With an error, expect no particular shape: mostly they are just the names that occur.
    std::span<const Expr> exprs;
    std::unique_ptr<SyntaxError> error;

    /// What the expressions point into: a copy of the text from the statement's start, so that
    /// their positions are relative, and all expression nodes, the outermost first.
    std::string source;
    std::vector<Expr> all_exprs;

    bool is_leaf() const { return kind < StatementKind::block; }
    const Statement& child(std::size_t index) const { return *children[index]; }
    Range range() const { return span.range(); }
    Range range_of(const Expr& expr) const;
};

Precedence precedence_of(Operator op);
Precedence precedence_of(const Expr& expr, Language language = Language::tip);
/// What the right operand needs, since binary operators group to the left.
Precedence precedence_right_of(Operator op);
/// The smallest that has this operator.
Dialect dialect_of(Operator op);
bool is_comparison(Operator op);
/// A comparison or a logical operator: its result is 0 or 1.
bool is_boolean(Operator op);

const Expr& without_parentheses(const Expr& expr);
/// An integer, a boolean or `null`.
bool is_literal(const Expr& expr);
std::int64_t literal_value(const Expr& literal);
/// The expression that has this one as an operand, or null.
const Expr* parent_of(const Statement& leaf, const Expr& expr);

bool is_loop(const Statement& statement);
/// A `for (v : from .. to)`.
bool is_range_loop(const Statement& statement);
/// Whether it is the leaf that starts such a loop, or the one that steps it.
bool is_range_loop_control(const Statement& leaf);
/// A `t++` or `t--`, which reads its target too.
bool is_update(const Statement& statement);
/// Whether it holds any number of statements in a row.
bool is_list(const Statement& statement);
/// The body of a loop of any kind.
const Statement& body_of(const Statement& loop);
/// What a leaf writes to, without parentheses, or null.
const Expr* target_of(const Statement& statement);
/// The function around a statement, or else the file.
const Statement& owner_of(const Statement& statement);
/// Whether a statement comes before another in source order.
bool precedes(const Statement& statement, const Statement& other);
/// The children of `parent` that touch `range`.
std::span<const StatementPtr> children_touching(const Statement& parent, Range range);
/// The innermost statement that touches `offset`, or else `outer`. Of two, the later one.
const Statement& statement_at(const Statement& outer, Offset offset);

/// Visits a statement and all below it, in source order.
template <class Visit>
void for_each_statement(const Statement& statement, Visit&& visit) {
    visit(statement);
    for (const StatementPtr& child : statement.children) for_each_statement(*child, visit);
}

/// Visits an expression and all below it, the outer before the inner.
template <class Visit>
void for_each_subexpression(const Expr& expr, Visit&& visit) {
    visit(expr);
    for (const Expr& operand : expr.operands) for_each_subexpression(operand, visit);
}

}  // namespace tipls

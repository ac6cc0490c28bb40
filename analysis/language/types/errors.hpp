#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/language/types/type_graph.hpp"

namespace tipls {

struct TypeError {
    struct Note {
        ExprRef where;
        std::string message;
    };
    /// A `*p.f` that has a type only as `(*p).f`.
    struct Regrouping {
        ExprRef whole;
        const Expr* pointer;  ///< The `p`.

        Edits edits() const;
        std::string regrouped() const;
    };

    ExprRef where;
    std::string message;
    std::vector<Note> notes;
    std::optional<Regrouping> regrouping;
    bool is_over_limit = false;
    /// Which extra rule of a type-checking tool is broken, if tipls itself accepts the code.
    enum class ToolRule : std::uint8_t { none, one_type, closed_records } rule = ToolRule::none;
    const Statement* lacks_poly = nullptr;  ///< The function for which `poly` is likely to help.
};

/// The type that an expression must have where it stands.
struct ExpectedType {
    enum class Reason : bool {
        needs,  ///< `by` is the operation or function that takes it.
        has,    ///< `by` is the other side of an assignment or comparison.
    };

    TypeId type;
    Reason reason;
    const Expr* by;  ///< Null for the statement itself.
};

TypeError mismatch_error(TypeGraph& graph, ExprRef where, TypeId found,
                         const ExpectedType& expected, TypeGraph::Clash clash);
TypeError arity_error(ExprRef call, const Type& callee);
TypeError absent_field_error(ExprRef access, const Type& record);
TypeError size_error(ExprRef function_name);

}  // namespace tipls

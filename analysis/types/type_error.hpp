#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/types/type_graph.hpp"

namespace tipls {

struct TypeError {
    struct Note {
        Spot spot;
        std::string message;
    };
    /// A `*p.f` that has a type only as `(*p).f`.
    struct Regrouping {
        Spot whole;
        const Expr* pointer;  ///< The `p`.

        Edits edits() const;
        std::string regrouped() const;
    };

    Spot spot;
    std::string message;
    std::vector<Note> notes;
    std::optional<Regrouping> regrouping;
    bool is_over_limit = false;
};

/// The type that its context wants an expression to have.
struct Expectation {
    enum class Reason : bool {
        needs,  ///< `by` is the operation or function that takes it.
        has,    ///< `by` is the other side of an assignment or comparison.
    };

    TypeId type;
    Reason reason;
    const Expr* by;  ///< Null for the statement itself.
};

TypeError mismatch_error(TypeGraph& graph, Spot spot, TypeId found, const Expectation& expected,
                         TypeGraph::Clash clash);
TypeError arity_error(Spot call, const Type& callee);
TypeError size_error(Spot function_name);

}  // namespace tipls

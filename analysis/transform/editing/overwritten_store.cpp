#include "analysis/transform/editing/overwritten_store.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "analysis/language/semantics/use.hpp"
#include "analysis/language/syntax/printer.hpp"

namespace tipls {
namespace {

constexpr std::size_t max_nodes_between_stores = 32;

/// The place that a node stores to, if it is an assignment that surely ends, unseen.
const Expr* place_stored_to(const Node& node) {
    const Effects& effects = node.effects();
    const bool is_store = node.leaf() != nullptr &&
                          node.leaf()->kind == StatementKind::assignment && !effects.is_opaque &&
                          effects.overwrites == no_id;
    if (!is_store || effects.has_io || effects.may_diverge) return nullptr;
    return target_of(*node.leaf());
}

/// What decides which cell the place is. Nothing if it may be another one straight after the store.
std::optional<VariableSet> inputs_of_place(const Node& store, const Expr& place) {
    bool is_repeatable = true;
    for_each_subexpression(place, [&](const Expr& part) {
        using enum ExprKind;
        constexpr std::array fresh{call, alloc, record, array, array_fill};
        is_repeatable = is_repeatable && std::ranges::count(fresh, part.kind) == 0;
    });
    if (!is_repeatable) return {};
    VariableSet inputs;
    for (const Expr& operand : place.operands)
        inputs |= effects_of(operand, store.flow().model()).reads;

    // `r.f = 1` counts as writing `r`, and `(*p).f = 1` as writing `*p`, but it is the same record.
    const Expr& base = without_parentheses(place[0]);
    const bool keeps_its_record =
        place.kind == ExprKind::field &&
        (base.kind == ExprKind::name || (base.kind == ExprKind::dereference &&
                                         base[0].kind == ExprKind::name && !inputs.contains(heap)));
    if (!keeps_its_record && inputs.intersects(store.writes())) return {};
    return inputs;
}

Effects effects_of_right_side(const Node& store) {
    return effects_of(store.leaf()->exprs[1], store.flow().model());
}

}  // namespace

std::vector<const Statement*> stores_overwriting(const Node& store) {
    const Expr* place = place_stored_to(store);
    const std::optional<VariableSet> inputs =
        place != nullptr ? inputs_of_place(store, *place) : std::nullopt;
    if (!inputs) return {};

    const Flow& flow = store.flow();
    StatementIndex::Statements overwrites;
    std::vector<NodeId> between{store.id()};
    for (std::size_t done = 0; done < between.size(); ++done) {
        if (done == max_nodes_between_stores) return {};
        for (const NodeId id : flow.graph().successors(between[done])) {
            const Node next = flow.node(id);
            const Expr* other = place_stored_to(next);
            if (other != nullptr && next.writes() == store.writes() &&
                print(*other) == print(*place) &&
                !effects_of_right_side(next).reads.intersects(store.writes())) {
                overwrites.insert(next.leaf());
            } else if (id == exit_node || next.reads().intersects(store.writes()) ||
                       next.writes().intersects(*inputs)) {
                return {};
            } else if (std::ranges::count(between, id) == 0) {
                between.push_back(id);
            }
        }
    }
    if (!effects_of_right_side(store).writes.empty()) return {};
    return in_source_order(overwrites);
}

}  // namespace tipls

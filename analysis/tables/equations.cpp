#include "analysis/tables/equations.hpp"

#include <fmt/format.h>

#include <utility>

#include "analysis/syntax/printer.hpp"
#include "analysis/tables/labels.hpp"

namespace tipls {
namespace {

struct Formula {
    Cell cell;
    bool is_compound = false;

    Cell as_operand() const {
        return is_compound ? Cell::math("(") + cell + Cell::math(")") : cell;
    }
    Formula with(const char* sign, const Cell& operand) const {
        return {as_operand() + Cell::math(sign) + operand, true};
    }
};

/// How one kind of analysis writes the parts of an equation.
struct EquationNotation {
    Direction direction;
    const char* join;
    Cell bottom, start;
    std::function<Formula(Edge, const Formula&)> crossing;
};

Table equation_system_table(Facts& facts, const EquationNotation& notation) {
    const bool is_forward = notation.direction == Direction::forward;
    const Graph& graph = facts.flow().graph();
    const auto unknown = [&](NodeId node) {
        return Cell::math(unknown_named(facts.get<Labels>()[node]));
    };
    Table table{.name = "equations",
                .title = fmt::format("equations, where Xn holds {} statement n",
                                     is_forward ? "before" : "after"),
                .head = {Cell::words("unknown"), Cell::words("equals")}};
    for (const Statement* leaf : facts.function().leaves()) {
        std::vector<Formula> terms;
        const auto add_term = [&](Edge edge) {
            terms.push_back(graph.leaf(edge.from) == nullptr
                                ? Formula{notation.start}
                                : notation.crossing(edge, {unknown(edge.from)}));
        };
        if (is_forward) {
            graph.for_each_edge_into(leaf->node, add_term);
        } else {
            for (const NodeId next : graph.successors(leaf->node)) add_term({next, true});
        }
        Cell sum = terms.empty()       ? notation.bottom
                   : terms.size() == 1 ? terms.front().cell
                                       : terms.front().as_operand();
        for (std::size_t index = 1; index < terms.size(); ++index) {
            sum = std::move(sum) + Cell::math(notation.join) + terms[index].as_operand();
        }
        table.rows.push_back({unknown(leaf->node), std::move(sum)});
    }
    return table;
}

/// `columns_for` gives the cells after the label and the statement.
Table transfer_table(Facts& facts, std::vector<Cell> head,
                     const std::function<std::vector<Cell>(const Node&)>& columns_for) {
    head.insert(head.begin(), {Cell::words("label"), Cell::words("statement")});
    Table table{.name = "transfer", .title = "transfer functions", .head = std::move(head)};
    for (const Statement* leaf : facts.function().leaves()) {
        std::vector<Cell>& row =
            table.rows.emplace_back(columns_for(facts.flow().node(leaf->node)));
        row.insert(row.begin(), {Cell::number(facts.get<Labels>()[leaf->node]),
                                 Cell::code(caption_of(facts.function(), leaf->node))});
    }
    return table;
}

/// `X[x ↦ a + b]`, after setting to ⊤ whatever a store or a call may write.
Formula with_values_assigned(const Speller& speller, const Node& node, Formula x) {
    const auto update = [&](const std::string& variable, const Cell& value) {
        x.cell = std::move(x.cell) + Cell::math("[") + Cell::code(variable) + Cell::math(" ↦ ") +
                 value + Cell::math("]");
    };
    const FactList forgotten = speller.set(node.writes() - node.overwrites(), &Speller::variable);
    for (const std::string& variable : *forgotten) update(variable, Cell::math("⊤"));
    if (node.overwrites().empty()) return x;

    const Statement& leaf = *node.leaf();
    const std::string target = speller.variable(node.effects().overwrites);
    if (leaf.kind == StatementKind::assignment) {
        update(target, Cell::code(print(leaf.exprs[1], node.flow().function().tree().language())));
    } else if (leaf.kind == StatementKind::loop_bind) {
        update(target, Cell::words("next value"));
    } else {
        update(target,
               Cell::code(target + (leaf.kind == StatementKind::increment ? " + 1" : " - 1")));
    }
    return x;
}

}  // namespace

std::string unknown_named(std::uint32_t label) {
    return fmt::format("X_{}", label);
}

std::vector<Table> equation_tables(Facts& facts, const SetEquations& equations) {
    const Speller speller{facts};
    const auto spelt = [&](const IdSet& ids) { return speller.set(ids, equations.element); };
    const auto applied = [&](const Node& node, Formula x) {
        const KillGen effect = equations.effect_of(node);
        if (const FactList kill = spelt(effect.kill); !kill->empty())
            x = x.with(" \\ ", Cell::set(kill));
        if (const FactList gen = spelt(effect.gen); !gen->empty())
            x = x.with(" ∪ ", Cell::set(gen));
        return x;
    };
    const auto applied_if_needed = [&](const Node& node, const Formula& x) {
        const FactList gen = spelt(equations.effect_of(node).gen_if_needed);
        if (gen->empty()) return applied(node, x);
        const FactList written = spelt(node.writes());
        const Cell condition = written->size() == 1
                                   ? Cell::code(written->front()) + Cell::math(" ∈ ") + x.cell
                                   : Cell::words("what it writes is in ") + x.cell;
        return applied(node, x).with(" ∪ ", Cell::math("(") + Cell::set(gen) + Cell::words(" if ") +
                                                condition + Cell::math(")"));
    };
    const auto columns_for = [&](const Node& node) {
        const KillGen effect = equations.effect_of(node);
        return std::vector{Cell::set(spelt(effect.kill)), Cell::set(spelt(effect.gen)),
                           applied_if_needed(node, {Cell::math("X")}).cell};
    };
    return {
        transfer_table(facts, {Cell::words("kill"), Cell::words("gen"), Cell::math("f(X)")},
                       columns_for),
        equation_system_table(facts,
                              {.direction = equations.direction,
                               .join = equations.is_must ? " ∩ " : " ∪ ",
                               .bottom = Cell::set(equations.is_must ? FactList{} : spelt({})),
                               .start = Cell::set(spelt(equations.start)),
                               .crossing =
                                   [&](Edge edge, const Formula& x) {
                                       return applied_if_needed(facts.flow().node(edge.from), x);
                                   }}),
    };
}

std::vector<Table> value_equation_tables(Facts& facts) {
    const Speller speller{facts};
    const auto crossing = [&](Edge edge, const Formula& x) -> Formula {
        const Node node = facts.flow().node(edge.from);
        const Formula after = with_values_assigned(speller, node, x);
        if (node.leaf()->kind != StatementKind::test) return after;
        return {Cell::words(edge.when_true ? "if-true" : "if-false") + Cell::math("(") +
                Cell::code(caption_of(facts.function(), edge.from)) + Cell::words(", ") +
                after.cell + Cell::math(")")};
    };
    const auto columns_for = [&](const Node& node) {
        return std::vector{with_values_assigned(speller, node, {Cell::math("X")}).cell};
    };
    return {transfer_table(facts, {Cell::math("f(X)")}, columns_for),
            equation_system_table(facts, {.direction = Direction::forward,
                                          .join = " ⊔ ",
                                          .bottom = Cell::math("⊥"),
                                          .start = Cell::math("⊤"),
                                          .crossing = crossing})};
}

}  // namespace tipls

#pragma once

#include "analysis/dataflow/framework/value_analysis.hpp"
#include "analysis/ide/worksheets/equations.hpp"
#include "analysis/ide/worksheets/exercise.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"

namespace tipls::ide {

/// An analysis that tables can explain: one with gen and kill, or one on abstract values.
template <class A, class Domain = typename A::Domain>
concept Tabulable = Analysis<A> &&
    (HasGenKill<A> || std::same_as<A, ValueAnalysis<typename Domain::Element>>);

template <Tabulable A>
class SolutionReader : public FactReader {
public:
    explicit SolutionReader(Facts& facts) : facts_(facts) {}

    FactList before(NodeId node) override { return print()(facts_.of<A>().before(node)); }
    FactList after(NodeId node) override { return print()(facts_.of<A>().after(node)); }

private:
    FactPrinter print() const { return {facts_, by_line}; }

    Facts& facts_;
};

/// All facts that lectures would list for the function: those at the start, those that some
/// statement generates, and in an analysis of expressions all expressions.
template <HasGenKill A>
auto universe_of(const A& analysis, const Flow& flow) {
    auto universe = analysis.boundary().ids();
    for (const NodeId node : flow.function().nodes_in_order()) {
        if (node != exit_node || A::direction == Direction::backward)
            universe |= analysis.gen(flow.node(node));
    }
    if constexpr (std::same_as<decltype(universe), ExpressionSet>)
        universe |= flow.all_expressions().all;
    return universe;
}

template <Tabulable A>
Worksheet work_out_equations(Facts& facts, const WorksheetOptions& options) {
    using Domain = typename A::Domain;
    const FactPrinter print{facts};
    const A& analysis = facts.of<A>().analysis();
    Exercise<Domain> exercise{{facts.flow(), analysis}, print};
    if constexpr (HasGenKill<A>) exercise.universe = universe_of(analysis, facts.flow());
    Worksheet worksheet = solve_exercise(exercise, options);
    if (!options.equations) return worksheet;

    if constexpr (HasGenKill<A>) {
        const auto kill_gen = [&](const Node& node) {
            KillGen sets{*print(analysis.kill(node, exercise.universe)),
                         *print(analysis.gen(node))};
            if constexpr (HasConditionalGen<A>)
                sets.conditional_gen = *print(analysis.conditional_gen(node));
            return sets;
        };
        const Domain start =
            exercise.equations.transfer(exercise.equations.start(), analysis.boundary());
        worksheet.equations =
            equation_tables(facts, {A::direction, MustLattice<Domain>, print(start), kill_gen});
    } else {
        worksheet.equations = value_equation_tables(facts);
    }
    return worksheet;
}

/// A row for the table of analyses. `conclude` tabulates what follows from the facts.
template <Tabulable A>
constexpr AnalysisInfo row(std::string_view name, std::string_view title,
                           std::string_view description, Table (*conclude)(Facts&) = nullptr) {
    const auto open = [](Document& document,
                         const Function& function) -> std::unique_ptr<FactReader> {
        return std::make_unique<SolutionReader<A>>(document.facts(function));
    };
    return {name, title, description, open, work_out_equations<A>, conclude};
}

}  // namespace tipls::ide

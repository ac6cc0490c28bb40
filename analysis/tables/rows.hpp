/// Makes a row of the table of analyses from an analysis.

#pragma once

#include <memory>
#include <vector>

#include "analysis/tables/conclusions.hpp"
#include "analysis/tables/equations.hpp"
#include "analysis/tables/exercise.hpp"
#include "analysis/tables/spelling.hpp"

namespace tipls {

template <Analysis A, FactList (*spell)(const Speller&, const typename A::Domain&)>
class SolutionReader : public FactReader {
public:
    static std::unique_ptr<FactReader> open(Facts& facts) {
        return std::make_unique<SolutionReader>(facts);
    }

    explicit SolutionReader(Facts& facts) : facts_(facts) {}

    FactList before(NodeId node) override {
        return spell({facts_, by_line}, facts_.of<A>().before(node));
    }
    FactList after(NodeId node) override {
        return spell({facts_, by_line}, facts_.of<A>().after(node));
    }

private:
    Facts& facts_;
};

/// For an analysis on sets, whose transfer functions must be distributive. `element` spells what
/// the sets hold, and `conclude` tabulates what follows from them.
template <Analysis A, Speller::Element element,
          std::vector<Table> (*conclude)(Facts&) = no_conclusions>
class SetRow {
public:
    static constexpr AnalysisInfo named(std::string_view name, std::string_view summary) {
        return {name, summary, SolutionReader<A, spell>::open, work_out};
    }

private:
    using Domain = typename A::Domain;
    static constexpr bool is_must = std::same_as<Domain, MustSet>;

    static FactList spell(const Speller& speller, const Domain& set) {
        return speller.set(set, element);
    }

    static IdSet ids_in(const MaySet& set) { return set; }
    static IdSet ids_in(const MustSet& set) { return set.ids(); }

    static Worksheet work_out(Facts& facts, const WorksheetOptions& options) {
        const Flow& flow = facts.flow();
        const A& analysis = facts.of<A>().analysis();
        const PointEquations<Domain> equations(flow, analysis);
        const IdSet start = ids_in(equations.transfer(equations.start(), analysis.boundary()));
        const auto gen = [&](const Node& node) { return ids_in(analysis.transfer(node, IdSet{})); };

        IdSet universe = start;
        for (const Statement* leaf : flow.function().leaves())
            universe |= gen(flow.node(leaf->node));
        if constexpr (requires { analysis.universe.terms; }) universe |= analysis.universe.terms;

        Worksheet worksheet = solve_exercise<Domain>(
            {equations, [&](const Domain& set) { return spell({facts}, set); }, universe}, options);
        if (options.equations) {
            const auto effect_of = [&](const Node& node) {
                return kill_gen(analysis, node, gen(node), universe);
            };
            worksheet.equations =
                equation_tables(facts, {A::direction, is_must, element, start, effect_of});
        }
        worksheet.conclusions = conclude(facts);
        return worksheet;
    }

    /// A transfer function does not tell what it kills and then generates again. Lectures list
    /// that under kill too, so it has to come from the analysis, or from the kind of its elements.
    static KillGen kill_gen(const A& analysis, const Node& node, const IdSet& gen,
                            const IdSet& universe) {
        if constexpr (requires { analysis.kill(node, universe); }) {
            return {analysis.kill(node, universe), gen};
        } else if constexpr (requires { node.spoils(universe, analysis.universe); }) {
            return {node.spoils(universe, analysis.universe), gen};
        } else if constexpr (A::direction == Direction::backward) {
            const IdSet read_if_needed = analysis.transfer(node, node.writes()) & node.reads();
            return {node.overwrites(), gen, read_if_needed - gen};
        } else {
            return {universe - ids_in(analysis.transfer(node, universe)), gen};
        }
    }
};

template <AbstractValue Value>
class ValueRow {
public:
    static constexpr AnalysisInfo named(std::string_view name, std::string_view summary) {
        return {name, summary, SolutionReader<ValueAnalysis<Value>, spell>::open, work_out};
    }

private:
    using Domain = Environment<Value>;

    static FactList spell(const Speller& speller, const Domain& values) {
        return speller.values(values);
    }

    static Worksheet work_out(Facts& facts, const WorksheetOptions& options) {
        const PointEquations<Domain> equations(facts.flow(), ValueAnalysis<Value>{});
        Worksheet worksheet = solve_exercise<Domain>(
            {equations, [&](const Domain& values) { return spell({facts}, values); }}, options);
        if (options.equations) worksheet.equations = value_equation_tables(facts);
        return worksheet;
    }
};

}  // namespace tipls

#pragma once

#include "analysis/dataflow/framework/by_the_book.hpp"
#include "analysis/dataflow/framework/value_analysis.hpp"
#include "analysis/ide/worksheets/exercise.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/ide/worksheets/typed_answer_key.hpp"

namespace tipls::ide {

/// An analysis that tables can explain: one with gen and kill, or one on abstract values.
template <class A, class Domain = typename A::Domain>
concept Tabulable = Analysis<A> &&
    (HasGenKill<A> || std::same_as<A, ValueAnalysis<typename Domain::Element>>);

template <Tabulable A>
class SolutionReader : public FactReader {
public:
    SolutionReader(Facts& facts, Book book) : facts_(facts), book_(book) {}

    FactList before(NodeId node) override { return print()(facts_.of<A>(book_).before(node)); }
    FactList after(NodeId node) override { return print()(facts_.of<A>(book_).after(node)); }

private:
    FactPrinter print() const { return {facts_, book_, by_line}; }

    Facts& facts_;
    Book book_;
};

inline ExpressionSet expressions_written_in(const Function& function) {
    ExpressionSet written;
    for (const Statement* leaf : function.leaves()) {
        for (const Expr& expr : leaf->all_exprs) {
            if (expr.id != no_id) written.insert(expr.id);
        }
    }
    return written;
}

/// All facts that lectures would list for the function: those at the start, those that some
/// statement generates, and in an analysis of expressions all expressions.
template <Tabulable A>
typename A::Domain universe_of(const A& analysis, Facts& facts, Book book) {
    if constexpr (HasGenKill<A>) {
        auto universe = analysis.boundary().ids();
        for (const NodeId node : facts.function().nodes_in_order()) {
            if (node != exit_node || A::direction == Direction::backward)
                universe |= analysis.gen(facts.flow().node(node));
        }
        if constexpr (std::same_as<decltype(universe), ExpressionSet>)
            universe |= expressions_in(facts, book).all & expressions_written_in(facts.function());
        return universe;
    } else {
        return {};
    }
}

template <HasGenKill A, class Domain>
TransferFunctions gen_kill_functions(const A& analysis, const Exercise<Domain>& exercise) {
    using enum LatticeKind;
    using enum TransferFunctions::Elements;
    using Element = typename Domain::Element;
    const auto effect_of = [&analysis, print = exercise.print,
                            universe = exercise.universe](const Node& node) {
        KillGen sets{*print(analysis.kill(node, universe)), *print(analysis.gen(node))};
        if constexpr (HasConditionalGen<A>)
            sets.conditional_gen = *print(analysis.conditional_gen(node));
        return sets;
    };
    const NodeId start = exercise.equations.unknowns().start();
    return {A::direction, MustLattice<Domain> ? must_set : may_set,
            std::same_as<Element, ExpressionId>   ? expressions
            : std::same_as<Element, DefinitionId> ? definitions
                                                  : other,
            exercise.print(exercise.equations.transfer(start, analysis.boundary())), effect_of};
}

template <Tabulable A>
Worksheet work_out_equations(Facts& facts, const WorksheetOptions& options) {
    using Domain = typename A::Domain;
    const A& analysis = facts.of<A>(options.book).analysis();
    Exercise<Domain> exercise{{facts.flow(), analysis, options.book},
                              {facts, options.book},
                              universe_of(analysis, facts, options.book)};
    Worksheet worksheet = solve_exercise(exercise, options);
    if constexpr (HasGenKill<A>) {
        worksheet.transfer = gen_kill_functions(analysis, exercise);
    } else {
        worksheet.text_of_top = text_of_top<typename Domain::Element>;
    }
    return worksheet;
}

template <Tabulable A>
std::unique_ptr<AnswerKey> make_answer_key(Facts& facts, const AnalysisInfo& info,
                                           const WorksheetOptions& options) {
    using Domain = typename A::Domain;
    Solution<A>& solution = facts.of<A>(options.book);
    Domain all = universe_of(solution.analysis(), facts, options.book);
    // A student may list a variable that no statement generates.
    if constexpr (std::same_as<typename Domain::Element, VariableId>)
        all = all | facts.flow().variables();
    const auto solved = [&solution](AnswerCell cell) {
        return cell.is_after ? solution.after(cell.node) : solution.before(cell.node);
    };
    return std::make_unique<TypedAnswerKey<Domain>>(
        PointEquations<Domain>(facts.flow(), solution.analysis(), options.book,
                               EquationForm::both_sides),
        solved, work_out_equations<A>(facts, options), info, FactPrinter{facts, options.book}, all);
}

template <Tabulable A>
constexpr AnalysisInfo::Variant variant_for() {
    const auto open = [](Document& document, const Function& function,
                         Book book) -> std::unique_ptr<FactReader> {
        return std::make_unique<SolutionReader<A>>(document.facts(function), book);
    };
    return {open, work_out_equations<A>, make_answer_key<A>};
}

/// A row for the table of analyses. The types after A are those that the books use in its place,
/// where they have other lattices.
template <Tabulable A, Tabulable Spa = A, Tabulable Ppa = Spa, Tabulable Seidl = Ppa>
constexpr AnalysisInfo row(std::string_view name, std::string_view title,
                           std::string_view description, AnalysisInfo::Extras extras = {}) {
    return {name,
            title,
            description,
            {variant_for<A>(), variant_for<Spa>(), variant_for<Ppa>(), variant_for<Seidl>()},
            A::direction == Direction::forward,
            FollowsBooks<A>,
            extras};
}

}  // namespace tipls::ide

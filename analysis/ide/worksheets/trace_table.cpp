/// Lays out a solver's steps the way that lectures show each solver.

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>
#include <unordered_map>

#include "analysis/ide/worksheets/equations.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/ide/worksheets/worksheet.hpp"

namespace tipls::ide {
namespace {

class TraceLayout {
public:
    TraceLayout(const Worksheet& worksheet, const Labels& labels)
        : worksheet_(worksheet), labels_(labels) {
        for (const NodeFacts& facts : worksheet.initial) values_[facts.node] = value_in(facts);
    }

    /// With `as_deltas`, a cell shows only what its round has changed.
    Table rounds(bool as_deltas) {
        Table table{.head = {TableCell::words("round")}, .rows = {{TableCell::number(0)}}};
        for (const NodeFacts& column : worksheet_.initial) {
            table.head.push_back(unknown(column.node));
            table.rows.back().push_back(TableCell::set(values_[column.node]));
        }
        auto previous = values_;
        std::string phase;
        for (const SolverStep& step : worksheet_.trace) {
            if (step.kind == Kind::finish) values_[step.facts.node] = value_in(step.facts);
            if (step.kind == Kind::narrowing) phase = " (narrowing)";
            if (step.kind != Kind::round) continue;
            std::vector<TableCell> row{TableCell::words(std::to_string(table.rows.size()) + phase)};
            for (const NodeFacts& column : worksheet_.initial) {
                const FactList& value = values_[column.node];
                row.push_back(as_deltas ? change(previous[column.node], value)
                                        : TableCell::set(value));
            }
            table.rows.push_back(std::move(row));
            previous = values_;
        }
        return table;
    }

    Table worklists() const {
        Table table{.head = {TableCell::words("step"), TableCell::words("unknown"),
                             TableCell::words("value"), TableCell::words("changed"),
                             TableCell::words("worklist")}};
        std::size_t count = 0;
        std::vector<TableCell> row{TableCell::number(0), {}, {}, {}};
        for (const SolverStep& step : worksheet_.trace) {
            if (step.kind == Kind::narrowing) row = {TableCell::words("narrowing"), {}, {}, {}};
            if (step.kind == Kind::finish) {
                row = {TableCell::number(++count), unknown(step.facts.node),
                       TableCell::set(value_in(step.facts)),
                       TableCell::words(step.changed ? "yes" : "no")};
            }
            if (step.kind != Kind::worklist) continue;
            std::vector<std::string> names;
            for (const NodeId node : step.worklist) names.push_back(unknown_named(labels_[node]));
            row.push_back(TableCell::math(fmt::format("[{}]", fmt::join(names, ", "))));
            table.rows.push_back(row);
        }
        return table;
    }

    Table calls() const {
        Table table{.head = {TableCell::words("call"), TableCell::words("value")}};
        std::size_t open_evaluations = 0;
        const auto add = [&](std::size_t levels, const TableCell& call, const TableCell& value) {
            table.rows.push_back({TableCell::indent(levels) + call, value});
        };
        for (const SolverStep& step : worksheet_.trace) {
            const std::size_t level = 2 * open_evaluations;
            if (step.kind == Kind::narrowing) add(0, TableCell::words("narrowing"), {});
            if (step.facts.node == no_id) continue;
            const TableCell x = unknown(step.facts.node);
            if (step.kind == Kind::begin) {
                add(level, TableCell::words("solve ") + x, {});
                ++open_evaluations;
            } else if (step.kind == Kind::read) {
                add(level - 1, TableCell::words("eval ") + x, {});
            } else if (step.kind == Kind::abandon) {
                add(level - 1, x + TableCell::words(" is abandoned"), {});
                --open_evaluations;
            } else {
                add(level - 1, x + TableCell::words(step.changed ? " becomes" : " stays"),
                    TableCell::set(value_in(step.facts)));
                --open_evaluations;
            }
        }
        return table;
    }

private:
    using Kind = SolverStep::Kind;

    const FactList& value_in(const NodeFacts& facts) const {
        return worksheet_.is_forward ? facts.before : facts.after;
    }

    TableCell unknown(NodeId node) const { return TableCell::math(unknown_named(labels_[node])); }

    /// A set only grows, or only shrinks.
    static TableCell change(const FactList& old, const FactList& now) {
        if (old == now) return {};
        if (!old || !now) return TableCell::set(now);
        const bool grows = now->size() > old->size();
        const std::vector<std::string>& smaller = grows ? *old : *now;
        const std::set<std::string> kept(smaller.begin(), smaller.end());
        std::vector<std::string> delta = grows ? *now : *old;
        std::erase_if(delta, [&](const std::string& fact) { return kept.contains(fact); });
        return TableCell::math(grows ? "+" : "−") + TableCell::set(delta);
    }

    const Worksheet& worksheet_;
    const Labels& labels_;
    std::unordered_map<NodeId, FactList> values_;
};

}  // namespace

Table trace_table(const Worksheet& worksheet, Facts& facts, SolverKind solver) {
    TraceLayout layout(worksheet, facts.get<Labels>());
    Table table = solver == SolverKind::recursive ? layout.calls()
                  : solver == SolverKind::worklist
                      ? layout.worklists()
                      : layout.rounds(solver == SolverKind::semi_naive);
    table.name = "trace";
    table.title = fmt::format("trace of the {} solver, where Xn holds {} statement n",
                              solver_names[static_cast<int>(solver)],
                              worksheet.is_forward ? "before" : "after");
    if (worksheet.is_trace_cut_short) table.remark = "The trace is too long, and stops here.";
    return table;
}

}  // namespace tipls::ide

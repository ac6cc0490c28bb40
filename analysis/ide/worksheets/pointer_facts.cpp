#include "analysis/ide/worksheets/pointer_facts.hpp"

#include <fmt/format.h>

#include <map>
#include <stdexcept>

#include "analysis/ide/worksheets/dot.hpp"
#include "analysis/ide/worksheets/fact_printer.hpp"
#include "analysis/interprocedural/object_names.hpp"

namespace tipls {
namespace {

class PointsToReader : public FactReader {
public:
    PointsToReader(WholeProgram& whole, const Function& function)
        : whole_(whole), function_(function) {
        const LinkedConstraints& steps = whole.points_to().steps();
        const ConstraintId first = steps.first_of(whole.index_of(function));
        const Lowering& lowering = whole.lowering_of(function);
        for (const ConstraintId variable : lowering.variables) {
            if (variable != no_id) add_cell(first + variable);
        }
        for (const auto& [made, maker] : lowering.makers) {
            if (steps[first + made].is_cell()) add_cell(first + made);
            steps.for_each_cell_in(first + made, [&](ConstraintId cell) { add_cell(cell); });
        }
        sort_facts(facts_);
    }

    FactList before(NodeId /*node*/) override { return facts_; }
    FactList after(NodeId /*node*/) override { return facts_; }

private:
    void add_cell(ConstraintId cell) {
        check_cancelled();
        const Constraint& step = whole_.points_to().steps()[cell];
        const Targets targets = whole_.points_to()[cell];
        const std::string source = name_object(whole_, function_, cell);
        for (const std::string& target : name_objects(whole_, function_, targets.ids())) {
            facts_.push_back(source + "->" + target);
        }
        if (!targets.is_top()) return;
        if (step.kind != Constraint::Kind::variable ||
            !whole_.types().is_integer(function_, VariableId{step.number})) {
            facts_.push_back(source + "->?");
        }
    }

    WholeProgram& whole_;
    const Function& function_;
    std::vector<std::string> facts_;
};

}  // namespace

std::unique_ptr<FactReader> open_points_to(Facts& facts) {
    if (WholeProgram* whole = WholeProgram::around(facts)) {
        return std::make_unique<PointsToReader>(*whole, facts.function());
    }
    throw std::logic_error("points-to needs the Facts of a WholeProgram");
}

std::string call_graph_dot(WholeProgram& whole) {
    std::string nodes;
    std::string edges;
    bool has_unknown = false;
    for (const Function* caller : whole.program().functions()) {
        const FunctionIndex from = whole.index_of(*caller);
        nodes += fmt::format("  f{} [label={}];\n", from,
                             dot_string(caller->is_fragment() ? "(top level)" : caller->name()));
        std::map<FunctionIndex, bool> is_direct;
        bool calls_unknown = false;
        for (const Call& call : whole.calls_in(*caller)) {
            calls_unknown |= call.may_enter_others;
            for (const Function* callee : call.callees) {
                is_direct[whole.index_of(*callee)] |= call.is_direct();
            }
        }
        for (const auto& [to, direct] : is_direct) {
            edges += fmt::format("  f{} -> f{}{};\n", from, to, direct ? "" : " [style=dashed]");
        }
        if (calls_unknown) edges += fmt::format("  f{} -> unknown [style=dashed];\n", from);
        has_unknown |= calls_unknown;
    }
    if (has_unknown) nodes += "  unknown [label=\"?\", shape=oval];\n";
    return fmt::format("digraph {{\n  node [fontname=monospace, shape=box];\n{}{}}}\n", nodes,
                       edges);
}

}  // namespace tipls

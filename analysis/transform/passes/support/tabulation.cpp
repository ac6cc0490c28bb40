#include "analysis/transform/passes/support/tabulation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/editing/naming.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/loop_parts.hpp"
#include "analysis/transform/passes/support/motion.hpp"
#include "analysis/transform/passes/support/rvalues.hpp"

namespace tipls {
namespace {

class TableSearch {
public:
    TableSearch(PassContext& context, const InductionVariable& counter, Degrees degrees)
        : search_(context),
          counter_(counter),
          degrees_(degrees),
          changing_(footprint_of(context.facts(), *counter.loop).effects.writes -
                    VariableSet{counter.id}) {}

    std::vector<Tabulation> find(std::string (*title)(const std::string&)) {
        for_each_sure_leaf(search_.facts(), *counter_.loop,
                           [&](const SureLeaf& sure) { choose_in(sure.leaf, title); });
        if (tables_.empty()) return {};
        for_each_leaf_in_round(*counter_.loop, [&](const Statement& leaf) { collect_in(leaf); });
        std::erase_if(tables_, [](const Tabulation& table) { return table.occurrences.empty(); });
        return std::move(tables_);
    }

private:
    bool multiplies_counter(const Expr& expr, bool is_factor = false) const {
        if (expr.kind == ExprKind::name) return is_factor && expr.variable == counter_.id;
        return std::ranges::any_of(expr.operands, [&](const Expr& operand) {
            return multiplies_counter(operand, is_factor || expr.op == Operator::multiply);
        });
    }

    std::optional<Polynomial> as_candidate(const Expr& expr) const {
        if (expr.id == no_id || !multiplies_counter(expr) || !is_polynomial(expr)) return {};
        if (search_.flow().reads_of(expr.id).intersects(changing_)) return {};
        Polynomial polynomial = Polynomial::of(expr);
        const int degree = polynomial.degree_in(counter_.name);
        if (degree < degrees_.least || degree > degrees_.most) return {};
        return polynomial;
    }

    bool can_use_table(const Statement& leaf) const {
        return &leaf != counter_.update &&
               search_.flow().effects(leaf.node).reads.contains(counter_.id);
    }

    Tabulation table_of(const Polynomial& polynomial) const {
        Tabulation table{polynomial};
        const Polynomial next = Polynomial::variable(counter_.name) + counter_.step;
        Polynomial row = polynomial;
        for (int order = polynomial.degree_in(counter_.name); order >= 0; --order) {
            table.start_values.push_back(row.with(counter_.name, counter_.start));
            row = row.with(counter_.name, next) - row;
        }
        return table;
    }

    std::string obstacle_to(const Tabulation& table, const Expr& expr) const {
        const Cost cost = cost_of(expr);
        if (std::ssize(table.start_values) - 1 > cost.additions + cost.multiplications) {
            return "It would take more additions than it saves operations";
        }
        for (const Polynomial& value : table.start_values) {
            if (!value.is_valid()) return "Its start values are too large to write down";
            for (const std::string_view name : value.variables()) {
                const VariableId id = *search_.function().scope().find(name);
                if (has_value_before(search_.facts(), id, first_node(*counter_.loop))) continue;
                return fmt::format("`{}` may not have been written before the loop", name);
            }
        }
        return "";
    }

    void choose_in(const Statement& leaf, std::string (*title)(const std::string&)) {
        if (!can_use_table(leaf) || is_dead_code(search_.facts(), leaf)) return;
        Range seen;
        effects_of(leaf, search_.flow().model(), [&](const Evaluation& evaluation) {
            const Expr& expr = evaluation.expr;
            if (!evaluation.is_unconditional || seen.contains(leaf.range_of(expr))) return;
            const std::optional<Polynomial> polynomial = as_candidate(expr);
            if (!polynomial) return;
            seen = leaf.range_of(expr);
            if (indices_.contains(polynomial->as_sum().phrase.text)) return;
            Tabulation table = table_of(*polynomial);
            if (std::string obstacle = obstacle_to(table, expr); !obstacle.empty()) {
                return search_.refuse(seen, title(search_.quoted(expr)), std::move(obstacle));
            }
            indices_.emplace(polynomial->as_sum().phrase.text, tables_.size());
            tables_.push_back(std::move(table));
        });
    }

    void collect_in(const Statement& leaf) {
        if (!can_use_table(leaf)) return;
        take_outermost_values(leaf, [&](const Expr& expr) {
            const std::optional<Polynomial> polynomial = as_candidate(expr);
            const auto index =
                polynomial ? indices_.find(polynomial->as_sum().phrase.text) : indices_.end();
            if (index == indices_.end()) return false;
            tables_[index->second].occurrences.push_back({&leaf, &expr});
            return true;
        });
    }

    PassContext& search_;
    const InductionVariable& counter_;
    Degrees degrees_;
    VariableSet changing_;
    std::vector<Tabulation> tables_;
    std::map<std::string, std::size_t> indices_;  ///< By the text of the polynomial.
};

}  // namespace

std::vector<Tabulation> tables_for(PassContext& context, const InductionVariable& counter,
                                   Degrees degrees, std::string (*title)(const std::string&)) {
    return TableSearch(context, counter, degrees).find(title);
}

TableCode name_table(Rewriter& rewriter, const Tabulation& table) {
    const bool is_linear = table.start_values.size() == 2;
    TableCode code;
    std::string previous;
    for (const Polynomial& value : table.start_values) {
        std::string held = value.as_sum(rewriter.notation()).phrase.text;
        Operator sign = Operator::add;
        if (&value != &table.start_values.back() || !value.is_atom()) {
            const std::string_view own = is_linear ? name_for(*table.occurrences[0].expr) : "value";
            std::string name = rewriter.declarations().add_fresh(previous.empty() ? own : "delta");
            code.set_up.push_back({name, std::exchange(held, name)});
        } else if (value.is_negative_constant()) {
            sign = Operator::subtract;
            held.erase(0, 1);
        }
        if (!previous.empty()) {
            code.updates.push_back(
                {previous, phrase_of(previous, sign, held, rewriter.notation()).text});
        }
        previous = held;
    }
    for (const ExprRef& occurrence : table.occurrences) {
        rewriter.replace(occurrence, code.set_up.front().target);
    }
    return code;
}

void insert_table_code(Rewriter& rewriter, const InductionVariable& counter,
                       const TableCode& code) {
    for (const auto& [target, value] : code.set_up) {
        rewriter.insert_before(*counter.loop, rewriter.assignment(target, value));
    }
    for (const auto& [target, value] : code.updates) {
        if (counter.is_updated_in_head()) {
            rewriter.insert_at_end(body_of(*counter.loop), rewriter.assignment(target, value));
        } else {
            rewriter.insert_after(*counter.update, rewriter.assignment(target, value));
        }
    }
}

PassStep step_for(const InductionVariable& counter, const std::vector<Tabulation>& tables) {
    PassStep step{.place = tables.front().occurrences.front().range(), .loop = counter.loop};
    for (const Tabulation& table : tables) {
        for (const ExprRef& other : table.occurrences) step.claims.push_back(other.range());
    }
    return step;
}

}  // namespace tipls

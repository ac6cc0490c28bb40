/// `merge-variables`: gives one name to variables of one type that are never live together.
///
///     var y, z;                      var y;
///     y = input; output y;    →      y = input; output y;
///     z = input; output z;           y = input; output y;

#include <fmt/format.h>

#include <algorithm>
#include <memory>
#include <unordered_map>

#include "analysis/base/cancellation.hpp"
#include "analysis/dataflow/analyses/liveness.hpp"
#include "analysis/interprocedural/whole_program.hpp"
#include "analysis/language/syntax/lexer.hpp"
#include "analysis/language/syntax/quote.hpp"
#include "analysis/transform/editing/hoist.hpp"
#include "analysis/transform/passes/support/pass_context.hpp"

namespace tipls {
namespace {

/// A variable that fits none of the first so many groups keeps its name.
constexpr std::size_t max_groups = 200;

struct MergedVariable {
    std::vector<ExprRef> mentions;  ///< In source order, so a declaration comes first.
    VariableSet live_where_written;
    VariableId merged_into = no_id;
};

/// Colours the variables greedily, in the order of their first appearance.
class Merges {
public:
    Merges(Facts& facts, Types& types) : facts_(facts), types_(types) {
        const Function& function = facts.function();
        for (const Expr& parameter : function.parameters()) note(function.statement(), parameter);
        Solution<Liveness>& liveness = facts.of<Liveness>();
        liveness.solve_all();
        const VariableSet mergeable =
            function.scope().variables() - function.scope().address_taken();
        for (const Statement* leaf : function.leaves()) {
            for (const Expr& root : leaf->exprs) {
                for_each_subexpression(root, [&](const Expr& expr) { note(*leaf, expr); });
            }
            const VariableSet written = facts.flow().effects(leaf->node).writes & mergeable;
            written.for_each([&](VariableId id) {
                variables_[id].live_where_written |= liveness.after(leaf->node);
            });
        }
        keep_names_ = liveness.before(entry_node) | facts.flow().effects(exit_node).reads |
                      function.parameter_ids();
        for (const VariableId id : in_order_) place(id);
    }

    const MergedVariable& operator[](VariableId id) const { return variables_.at(id); }

private:
    struct Group {
        VariableId leader;
        VariableSet members, live_where_written;
    };

    void note(const Statement& statement, const Expr& expr) {
        if (expr.kind != ExprKind::name || expr.meaning != Meaning::variable) return;
        std::vector<ExprRef>& mentions = variables_[expr.variable].mentions;
        if (mentions.empty()) in_order_.push_back(expr.variable);
        mentions.push_back({&statement, &expr});
    }

    void place(VariableId id) {
        check_cancelled();
        const Function& function = facts_.function();
        if (function.scope().address_taken().contains(id) || !function.scope().is_mentioned(id))
            return;
        if (is_contextual_word(function.scope().name_of(id))) return;
        MergedVariable& variable = variables_.at(id);

        const auto group = std::ranges::find_if(groups_, [&](const Group& other) {
            return !keep_names_.contains(id) && !other.live_where_written.contains(id) &&
                   !other.members.intersects(variable.live_where_written) &&
                   types_.have_one_type(function, other.leader, id);
        });
        if (group == groups_.end()) {
            if (groups_.size() < max_groups)
                groups_.push_back({id, {id}, variable.live_where_written});
            return;
        }
        variable.merged_into = group->leader;
        group->members.insert(id);
        group->live_where_written |= variable.live_where_written;
    }

    Facts& facts_;
    Types& types_;
    std::unordered_map<VariableId, MergedVariable> variables_;
    std::vector<VariableId> in_order_;
    VariableSet keep_names_;  ///< Those that hold something at the entry or the exit.
    std::vector<Group> groups_;
};

/// An edit to another function can change the types here, and leave the Facts as they are.
struct LatestMerges {
    std::uint64_t types_revision = 0;
    std::unique_ptr<Merges> merges;
};

const Merges& merges_for(PassContext& context) {
    Types& types = context.whole_program().types();
    auto& latest = context.facts().get<LatestMerges>();
    if (const std::uint64_t now = types.revision_of(context.function());
        now != latest.types_revision) {
        latest = {now, std::make_unique<Merges>(context.facts(), types)};
    }
    return *latest.merges;
}

void offer_merge(PassContext& context, const Statement& statement, const Expr& name) {
    const MergedVariable& variable = merges_for(context)[name.variable];
    if (variable.merged_into == no_id || variable.mentions.front().expr != &name) return;
    const std::string kept = context.function().scope().name_of(variable.merged_into);
    context.offer(
        {statement.range_of(name), fmt::format("Merge {} into {}", quote(name.text), quote(kept)),
         "they have one type, and are never live together", [&variable, kept](Rewriter& rewriter) {
             for (const ExprRef& mention : variable.mentions) {
                 if (mention.statement->kind == StatementKind::declaration) {
                     rewriter.declarations().remove(*mention.statement, *mention.expr);
                 } else {
                     rewriter.replace(mention, kept);
                 }
             }
         }});
}

}  // namespace

void merge_variables(PassContext& context, const Statement& statement) {
    if (statement.kind == StatementKind::declaration) {
        for (const Expr& name : statement.exprs) offer_merge(context, statement, name);
    } else if (!context.function().scope().needs_declarations()) {
        const Expr* target = target_of(statement);
        if (target != nullptr && target->kind == ExprKind::name)
            offer_merge(context, statement, *target);
    }
}

}  // namespace tipls

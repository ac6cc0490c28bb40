#include "analysis/transform/passes/support/invariant_assignments.hpp"

#include "analysis/language/cfg/control_flow.hpp"
#include "analysis/transform/passes/support/footprint.hpp"
#include "analysis/transform/passes/support/motion.hpp"

namespace tipls {
namespace {

/// Each sweep but the last rules out a variable. A loop that needs more is left as it is.
constexpr int max_sweeps_over_body = 8;

class InvariantAssignments {
public:
    InvariantAssignments(Facts& facts, const Statement& loop)
        : facts_(facts), loop_(loop), written_(footprint_of(facts, loop).effects.writes) {
        for (const StatementPtr& part : loop.children) {
            if (part->is_leaf()) head_ |= facts.flow().effects(part->node);
        }
        varying_ = head_.writes;
    }

    std::vector<const Statement*> find() {
        for (int sweep = 0; sweep < max_sweeps_over_body; ++sweep) {
            const VariableSet varying_before = varying_;
            std::vector<const Statement*> chosen = sweep_over_body();
            if (chosen.empty() || varying_ == varying_before) return chosen;
        }
        return {};
    }

private:
    /// Chooses as if the variables that are not yet known to vary did not.
    std::vector<const Statement*> sweep_over_body() {
        std::vector<const Statement*> chosen;
        VariableSet assigned;
        Footprint staying{.effects = head_};
        for (const StatementPtr& item : body_of(loop_).children) {
            if (!staying.escapes() && can_leave(*item, assigned, staying.effects.reads)) {
                chosen.push_back(item.get());
                assigned |= facts_.flow().effects(item->node).writes;
            } else {
                staying |= footprint_of(facts_, *item);
                varying_ |= staying.effects.writes;
            }
        }
        return chosen;
    }

    bool can_leave(const Statement& item, const VariableSet& assigned,
                   const VariableSet& read_so_far) const {
        if (!only_assigns(facts_.flow(), item)) return false;
        const Effects& effects = facts_.flow().effects(item.node);
        if (varying_.contains(effects.overwrites) || read_so_far.contains(effects.overwrites) ||
            effects.reads.intersects(varying_) || (effects.reads - assigned).intersects(written_)) {
            return false;
        }
        return can_be_repeated(item.exprs[1]) &&
               operands_have_values_before(facts_, item.exprs[1], first_node(loop_), assigned);
    }

    Facts& facts_;
    const Statement& loop_;
    VariableSet written_;
    Effects head_;
    VariableSet varying_;  ///< Written by code that stays.
};

}  // namespace

std::vector<const Statement*> invariant_assignments_of(Facts& facts, const Statement& loop) {
    if (body_of(loop).kind != StatementKind::block) return {};
    return InvariantAssignments(facts, loop).find();
}

}  // namespace tipls

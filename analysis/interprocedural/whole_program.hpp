#pragma once

#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "analysis/dataflow/framework/facts.hpp"
#include "analysis/interprocedural/lowering.hpp"
#include "analysis/interprocedural/summaries.hpp"
#include "analysis/language/cfg/program.hpp"
#include "analysis/language/types/types.hpp"

namespace tipls {

class ReturnConstants;
struct FunctionState;

/// One call, and the functions that it may enter.
struct Call {
    ExprRef expr_ref;
    std::vector<const Function*> callees;  ///< In source order.
    bool may_enter_others = false;         ///< True if the callee may be unknown.

    bool is_direct() const {
        return without_parentheses(ast::Call(*expr_ref.expr).callee()).meaning == Meaning::function;
    }
};

/// The results of the interprocedural analyses. They are computed on demand, in stages. After an
/// edit, each stage is redone only in part:
///
///     Lowering             of the functions that changed
///     PointsTo, Summaries  of the whole program, if any function's constraints changed
///     LocalView            of the functions that changed, or of all after the above
///     ReturnConstants      of the functions whose text, view or callees' results changed
///     Facts                likewise
///
/// Every question may throw Cancelled, and every answer is valid until the next edit.
class WholeProgram {
public:
    explicit WholeProgram(const Program& program);
    ~WholeProgram();
    WholeProgram(const WholeProgram&) = delete;
    WholeProgram& operator=(const WholeProgram&) = delete;

    /// Only marks results as outdated, and so is quick.
    void invalidate(const Program::Changed& changed);
    /// Brings all stages but the Facts up to date. Every question does so first.
    void update();

    const Program& program() const { return program_; }
    Types& types() { return types_; }

    /// The facts under the most precise MemoryModel that the function can have. While the file has
    /// a type error, that is the model that assumes the worst.
    Facts& facts_of(const Function& function);
    bool has_facts_of(const Function& function) const;
    /// Frees the facts. They are computed again if they are asked for.
    void drop_facts_of(const Function& function);
    /// A number that changes whenever the function's facts may have changed.
    std::uint64_t revision_of(const Function& function);

    /// In source order.
    std::vector<Call> calls_in(const Function& function);
    bool is_recursive(const Function& function);
    Summary summary_of(const Function& function);
    /// What the function returns whenever it returns.
    std::optional<std::int64_t> constant_result_of(const Function& function);

    // For showing the points-to sets themselves.
    const PointsTo& points_to();
    const Lowering& lowering_of(const Function& function);
    FunctionIndex index_of(const Function& function);
    const Function& function_at(FunctionIndex index);

private:
    void lower_changed_functions();
    void solve_pointers();
    void update_views();
    void update_call_results();
    void update_well_typedness();
    FunctionState& state_of(const Function& function);
    void outdate_facts(FunctionState& state);

    const Program& program_;
    Types types_{program_};
    std::unordered_map<FunctionId, std::unique_ptr<FunctionState>> states_;
    std::unordered_map<FunctionId, Facts> worst_case_facts_;  ///< These outlast edits.
    std::vector<FunctionState*> in_order_;                    ///< By FunctionIndex.
    /// These are freed by the next update(), since that would take too long for a keystroke.
    std::vector<std::unique_ptr<FunctionState>> outdated_;
    std::unique_ptr<PointsTo> outdated_points_to_;
    std::unique_ptr<PointsTo> points_to_;
    std::unique_ptr<Summaries> summaries_;
    std::unique_ptr<ReturnConstants> results_;
    bool is_current_ = false;
    bool is_well_typed_ = true;
    std::uint64_t last_revision_ = 0;
};

}  // namespace tipls

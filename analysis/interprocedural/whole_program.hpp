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

class ConstantResults;
struct FunctionState;

/// One call, and the functions that it may enter.
struct Call {
    ExprRef spot;
    std::vector<const Function*> callees;  ///< In source order.
    bool may_enter_others = false;         ///< Such as those of whoever uses the file as a library.

    bool is_direct() const {
        return without_parentheses((*spot.expr)[0]).meaning == Meaning::function;
    }
};

/// What is known of each function in the light of all the others. It is worked out when first
/// asked for, in stages, and after an edit each stage keeps what it can:
///
///     Lowering             of the functions that changed
///     PointsTo, Summaries  of the whole program, if any function's steps changed
///     View                 of the functions that changed, or of all after the above
///     constant results     of the functions whose text, view or callees' results changed
///     Facts                likewise
///
/// Every question may throw Cancelled, and every answer is valid until the next edit.
class WholeProgram {
public:
    explicit WholeProgram(const Program& program);
    ~WholeProgram();
    WholeProgram(const WholeProgram&) = delete;
    WholeProgram& operator=(const WholeProgram&) = delete;

    /// Only takes note, and so is quick.
    void invalidate(const Program::Changed& changed);
    /// Does now what the next question would have to do first.
    void update();

    const Program& program() const { return program_; }
    Types& types() { return types_; }

    /// Under the sharpest MemoryModel that the function can have. While the file has a type error,
    /// that is the one that assumes the worst.
    Facts& facts_of(const Function& function);
    bool has_facts_of(const Function& function) const;
    /// Frees them. They are worked out again if they are asked for.
    void drop_facts_of(const Function& function);
    /// Changes whenever the function's facts may have.
    std::uint64_t revision_of(const Function& function);

    /// In source order.
    std::vector<Call> calls_in(const Function& function);
    bool is_recursive(const Function& function);
    Summary summary_of(const Function& function);
    /// What the function returns whenever it returns.
    std::optional<std::int64_t> constant_result_of(const Function& function);

    // For those who want to see the sets themselves.
    const PointsTo& points_to();
    const Lowering& lowering_of(const Function& function);
    FunctionIndex index_of(const Function& function);
    const Function& function_at(FunctionIndex index);

private:
    void lower_changed_functions();
    void solve_pointers();
    void update_views();
    void update_call_results();
    void update_trust();
    FunctionState& state_of(const Function& function);
    void outdate_facts(FunctionState& state);

    const Program& program_;
    Types types_{program_};
    std::unordered_map<FunctionId, std::unique_ptr<FunctionState>> states_;
    std::vector<FunctionState*> in_order_;  ///< By FunctionIndex.
    /// Freeing those of a huge function takes too long for a keystroke.
    std::vector<std::unique_ptr<FunctionState>> outdated_;
    std::unique_ptr<PointsTo> outdated_points_to_;
    std::unique_ptr<PointsTo> points_to_;
    std::unique_ptr<Summaries> summaries_;
    std::unique_ptr<ConstantResults> results_;
    bool is_current_ = false;
    bool is_well_typed_ = true;
    std::uint64_t last_revision_ = 0;
};

}  // namespace tipls

#pragma once

#include <optional>
#include <vector>

#include "analysis/interprocedural/call_graph.hpp"
#include "analysis/interprocedural/reachability.hpp"

namespace tipls {

/// What a call may do. The cells are those that existed before it began.
struct Summary {
    CellSet reads;
    CellSet writes;
    Risks risks;

    bool operator==(const Summary&) const = default;
    friend Summary join(const Summary& a, const Summary& b) {
        return {join(a.reads, b.reads), join(a.writes, b.writes), join(a.risks, b.risks)};
    }
};

/// A Summary for each function and for each call, solved when first asked for:
///
///     summary(f)    ⊒ (own(f) ⊔ ⊔ { summary(call) | the call is in f }) within reach(parameters)
///     summary(call) ⊒ ⊔ { summary(g) | the call may enter g } within reach(arguments)
///
/// Blind spot: every `while` loop and every recursion counts as one that may diverge.
class Summaries {
public:
    explicit Summaries(const PointsTo& points_to);
    Summaries(const Summaries&) = delete;
    Summaries& operator=(const Summaries&) = delete;

    const PointsTo& points_to() const { return points_to_; }
    const CallGraph& call_graph() const { return call_graph_; }
    CellSet cells_at(ConstraintId constraint) const { return reachability_.cells_at(constraint); }

    Summary of_function(FunctionIndex function);
    Summary of_call(ConstraintId call);
    /// The cells that are still reachable when the function has returned.
    CellSet outliving(FunctionIndex function);
    /// False if no statement of the program can read the cell.
    bool is_ever_read(ConstraintId cell) const { return is_ever_read_[cell]; }

private:
    /// The unknowns are the functions, numbered by FunctionIndex, and after them the calls.
    struct Equations {
        using Unknown = std::uint32_t;
        using Value = Summary;

        Summaries& summaries;

        Summary evaluate(Unknown unknown, auto&& get) { return summaries.evaluate(unknown, get); }
    };

    Summary evaluate(std::uint32_t unknown, auto& get);
    Summary evaluate_function(FunctionIndex function);
    const CellSet& reach_of_parameters(FunctionIndex function);
    std::uint32_t unknown_of(ConstraintId call) const;

    const PointsTo& points_to_;
    const LinkedConstraints& constraints_;
    CallGraph call_graph_;
    Reachability reachability_;
    std::vector<ConstraintId> calls_;
    std::vector<std::optional<CellSet>> reach_of_parameters_;
    std::vector<bool> is_ever_read_;
    Equations equations_{*this};
    RecursiveSolver<Equations> solver_{equations_};
};

}  // namespace tipls

#pragma once

#include <span>
#include <vector>

#include "analysis/interprocedural/function_state.hpp"

namespace tipls {

/// The constant that each function returns, whatever its arguments. It is solved on demand. A
/// right-hand side is a constant propagation through one function. The bottom means "does not
/// return", and starting from there is what lets a recursive function come out constant.
class ReturnConstants {
public:
    /// The functions are in the order of their indices, and their views are current.
    ReturnConstants(std::span<FunctionState* const> functions, const Summaries& summaries)
        : equations_{functions, summaries, std::vector<bool>(functions.size())} {}
    ReturnConstants(const ReturnConstants&) = delete;
    ReturnConstants& operator=(const ReturnConstants&) = delete;

    Constant of_function(FunctionIndex function);
    CallResults of_calls_in(const FunctionState& caller);

private:
    struct Equations {
        using Unknown = FunctionIndex;
        using Value = Constant;

        std::span<FunctionState* const> functions;
        const Summaries& summaries;
        std::vector<bool> has_reached_top;

        Constant evaluate(FunctionIndex function, auto&& get) {
            FunctionState& state = *functions[function];
            if (state.lowering.constraints->has_error || has_reached_top[function])
                return Constant::any();
            const Constant result = result_given(state, of_calls_in(state, get));
            has_reached_top[function] = result == Constant::any();
            return result;
        }
        CallResults of_calls_in(const FunctionState& caller, auto&& get) const;
    };

    static Constant result_given(FunctionState& state, CallResults calls);

    Equations equations_;
    RecursiveSolver<Equations> solver_{equations_};
};

}  // namespace tipls

#pragma once

#include "analysis/interprocedural/local_view.hpp"
#include "analysis/interprocedural/return_constants.hpp"

namespace tipls {

/// The MemoryModel that rests on points-to sets and summaries. Its arguments must outlive it.
class PointsToMemoryModel : public MemoryModel {
public:
    PointsToMemoryModel(const Scope& scope, const Lowering& lowering, const LocalView& view,
                        const CallResults& results)
        : MemoryModel(scope), lowering_(lowering), view_(view), results_(results) {}

    VariableSet all_cells() const override { return view_.all_cells; }
    VariableSet cells_of(const Expr& access) const override { return site(access).effects.reads; }
    VariableSet elements_of(const Expr& array) const override {
        return view_.sites[lowering_.site_of_loop(array)].effects.reads;
    }
    VariableSet outliving_cells() const override { return view_.outliving_cells; }
    bool may_trap(const Expr& access, bool /*is_store*/) const override {
        return site(access).effects.may_trap;
    }
    MustFacts must_facts_at(const Expr& expr) const override { return site(expr).must_facts; }
    Effects of_call(const Expr& call) const override { return site(call).effects; }
    std::optional<std::int64_t> constant_result(const Expr& call) const override {
        return results_[lowering_.site_of(call)].known();
    }

    bool never_returns(const Expr& call) const override {
        return results_[lowering_.site_of(call)] == Constant{};
    }

private:
    const LocalView::Site& site(const Expr& expr) const {
        return view_.sites[lowering_.site_of(expr)];
    }

    const Lowering& lowering_;
    const LocalView& view_;
    const CallResults& results_;
};

}  // namespace tipls

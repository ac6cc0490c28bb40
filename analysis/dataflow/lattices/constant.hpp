#pragma once

#include "analysis/dataflow/lattices/arithmetic.hpp"
#include "analysis/dataflow/lattices/flat.hpp"

namespace tipls {

/// The flat lattice of the integers, with arithmetic.
struct Constant : Flat<std::int64_t> {
    static constexpr bool needs_widening = false;

    Constant(Flat value = {}) : Flat(value) {}
    static Constant exactly(std::int64_t number) { return Flat::exactly(number); }
    static Constant any() { return Flat::any(); }

    static Constant apply(Operator op, Constant a, Constant b, int bits = 64) {
        if (a == Constant{} || b == Constant{}) return {};
        if (!a.known() || !b.known()) return any();
        const std::optional<std::int64_t> result = result_of(op, *a.known(), *b.known());
        return result ? exactly(wrapped(*result, bits)) : Constant{};
    }
    Constant refine(Operator comparison, Constant other) const {
        const Constant holds = apply(comparison, *this, other);
        return holds == Constant{} || holds == exactly(0) ? Constant{} : *this;
    }

    friend Constant join(Constant a, Constant b) { return join(Flat(a), Flat(b)); }
};

}  // namespace tipls

#pragma once

#include <cstdint>
#include <optional>

#include "analysis/dataflow/operators.hpp"
#include "analysis/dataflow/value_analysis.hpp"

namespace tipls {

/// The flat lattice: no value, then all the integers side by side, then any value.
class Constant {
public:
    Constant() = default;
    static Constant exactly(std::int64_t number) { return {Level::one, number}; }
    static Constant any() { return {Level::any, 0}; }

    std::optional<std::int64_t> known() const {
        return level_ == Level::one ? std::optional(number_) : std::nullopt;
    }

    static Constant apply(Operator op, Constant a, Constant b, int bits = 64) {
        if (a.level_ == Level::none || b.level_ == Level::none) return {};
        if (!a.known() || !b.known()) return any();
        const std::optional<std::int64_t> result = result_of(op, a.number_, b.number_);
        return result ? exactly(wrapped(*result, bits)) : Constant{};
    }

    Constant where(Operator comparison, Constant other) const {
        const Constant holds = apply(comparison, *this, other);
        return holds == Constant{} || holds == exactly(0) ? Constant{} : *this;
    }

    bool operator==(const Constant&) const = default;
    friend Constant join(Constant a, Constant b) {
        if (a.level_ == Level::none || b.level_ == Level::none) return a == Constant{} ? b : a;
        return a == b ? a : any();
    }

private:
    enum class Level : std::uint8_t { none, one, any };

    Constant(Level level, std::int64_t number) : level_(level), number_(number) {}

    Level level_ = Level::none;
    std::int64_t number_ = 0;
};

/// The variables that have the same value in every run. Branches that cannot be taken are skipped.
/// Blind spot: it is not distributive. After `x = 1; y = 2;` or `x = 2; y = 1;`, `x + y` is
/// unknown.
using Constants = ValueAnalysis<Constant>;

}  // namespace tipls

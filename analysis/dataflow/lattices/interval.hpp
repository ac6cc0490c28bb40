#pragma once

#include <algorithm>
#include <cstdint>
#include <limits>
#include <optional>

#include "analysis/dataflow/lattices/arithmetic.hpp"

namespace tipls {

/// The integers from `low()` to `high()`. The ends of the 64-bit range stand in for infinity.
class Interval {
public:
    static constexpr std::int64_t lowest = std::numeric_limits<std::int64_t>::min();
    static constexpr std::int64_t highest = std::numeric_limits<std::int64_t>::max();

    static constexpr bool needs_widening = true;

    Interval() = default;
    /// Empty if `low` is above `high`.
    Interval(std::int64_t low, std::int64_t high)
        : low_(low <= high ? low : highest), high_(low <= high ? high : lowest) {}
    static Interval exactly(std::int64_t number) { return {number, number}; }
    static Interval any() { return {lowest, highest}; }

    std::int64_t low() const { return low_; }
    std::int64_t high() const { return high_; }
    bool empty() const { return low_ > high_; }
    bool contains(std::int64_t number) const { return low_ <= number && number <= high_; }
    std::optional<std::int64_t> known() const {
        return low_ == high_ ? std::optional(low_) : std::nullopt;
    }
    /// The outcome of a test with this value, if only one is possible.
    std::optional<bool> outcome() const {
        if (empty() || (contains(0) && !known())) return std::nullopt;
        return !contains(0);
    }

    /// Whether a bound is worth showing. After `i < n`, i is below the highest integer. The
    /// analysis needs to know that, but people read it as "no upper bound".
    bool has_lower_bound() const { return known() || low_ > lowest / 2; }
    bool has_upper_bound() const { return known() || high_ < highest / 2; }

    /// A result that may wrap around may be anything.
    static Interval apply(Operator op, Interval a, Interval b, int bits = 64);
    Interval refine(Operator comparison, Interval other) const;

    bool operator==(const Interval&) const = default;
    std::size_t hash() const {
        return 7 * static_cast<std::size_t>(low_) + static_cast<std::size_t>(high_);
    }
    friend Interval join(Interval a, Interval b) {
        return {std::min(a.low_, b.low_), std::max(a.high_, b.high_)};
    }
    friend Interval meet(Interval a, Interval b) {
        return {std::max(a.low_, b.low_), std::min(a.high_, b.high_)};
    }

    /// A bound that has moved jumps to infinity.
    Interval widened(Interval next) const {
        if (empty()) return next;
        return {next.low_ < low_ ? lowest : low_, next.high_ > high_ ? highest : high_};
    }
    /// An infinite bound is replaced by the new one.
    Interval narrowed(Interval next) const {
        if (next.empty()) return next;
        return {low_ == lowest ? next.low_ : low_, high_ == highest ? next.high_ : high_};
    }

private:
    std::int64_t low_ = highest;
    std::int64_t high_ = lowest;
};

}  // namespace tipls

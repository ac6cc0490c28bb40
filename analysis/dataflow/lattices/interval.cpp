#include "analysis/dataflow/lattices/interval.hpp"

namespace tipls {
namespace {

bool wraps_around(Operator op, std::int64_t a, std::int64_t b) {
    std::int64_t result = 0;
    switch (op) {
    case Operator::add: return __builtin_add_overflow(a, b, &result);
    case Operator::subtract: return __builtin_sub_overflow(a, b, &result);
    case Operator::multiply: return __builtin_mul_overflow(a, b, &result);
    default: return a == Interval::lowest && b == -1;
    }
}

/// The result of an operation that takes its extreme values at the bounds of its operands.
Interval between_corners(Operator op, Interval a, Interval b) {
    Interval result;
    if (b.empty()) return result;
    for (const std::int64_t x : {a.low(), a.high()}) {
        for (const std::int64_t y : {b.low(), b.high()}) {
            if (wraps_around(op, x, y)) return Interval::any();
            result = join(result, Interval::exactly(*result_of(op, x, y)));
        }
    }
    return result;
}

/// A remainder lies between 0 and the dividend, and is nearer to 0 than the divisor.
Interval possible_remainders(Interval dividend, Interval divisor) {
    const auto one_nearer = [](std::int64_t bound) { return bound < 0 ? -(bound + 1) : bound - 1; };
    const std::int64_t limit = std::max(one_nearer(divisor.low()), one_nearer(divisor.high()));
    return meet(join(dividend, Interval::exactly(0)), {-limit, limit});
}

Interval apply_in_32_bits(Operator op, Interval a, Interval b) {
    using Limits = std::numeric_limits<std::int32_t>;
    const Interval all(Limits::min(), Limits::max());
    const Interval exact = Interval::apply(op, meet(a, all), meet(b, all));
    if (exact.known()) return Interval::exactly(wrapped(exact.low(), 32));
    return meet(exact, all) == exact ? exact : Interval::any();
}

}  // namespace

Interval Interval::apply(Operator op, Interval a, Interval b, int bits) {
    if (bits == 32) return apply_in_32_bits(op, a, b);
    if (a.empty() || b.empty()) return {};
    if (a.known() && b.known()) {
        const std::optional<std::int64_t> result = result_of(op, a.low_, b.low_);
        return result ? exactly(*result) : Interval{};
    }
    if (op == Operator::remainder) return possible_remainders(a, b);
    if (op != Operator::divide) return between_corners(op, a, b);
    return join(between_corners(op, a, meet(b, {lowest, -1})),
                between_corners(op, a, meet(b, {1, highest})));
}

Interval Interval::refine(Operator comparison, Interval other) const {
    if (other.empty()) return {};
    switch (comparison) {
    case Operator::equal: return meet(*this, other);
    case Operator::less_equal: return meet(*this, {lowest, other.high_});
    case Operator::greater_equal: return meet(*this, {other.low_, highest});
    case Operator::less:
        return other.high_ == lowest ? Interval{} : meet(*this, {lowest, other.high_ - 1});
    case Operator::greater:
        return other.low_ == highest ? Interval{} : meet(*this, {other.low_ + 1, highest});
    default: return join(refine(Operator::less, other), refine(Operator::greater, other));
    }
}

}  // namespace tipls

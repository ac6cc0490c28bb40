/// The three parts of a for-each loop's head, under each RangeCounter.

#include <limits>

#include "analysis/language/interpreter/machine.hpp"

namespace tipls {
namespace {

/// A counter that would wrap around stops at the last integer, and so ends its loop.
std::int64_t saturating_add(std::int64_t counter, std::int64_t step) {
    using Limits = std::numeric_limits<std::int64_t>;
    std::int64_t sum = 0;
    if (!__builtin_add_overflow(counter, step, &sum)) return sum;
    return step < 0 ? Limits::min() : Limits::max();
}

}  // namespace

bool Machine::start_loop(const Statement& loop) {
    const std::span<const Expr> source = loop.child(2).exprs;
    Frame::Loop state;
    if (!is_range_loop(loop)) {
        state.array = &array(source[0]);
        state.end = std::ssize(state.array->cells);
        frame_->loops[&loop] = state;
        return true;
    }

    state.counter = integer(source[0]);
    state.end = integer(source[1]);
    if (source.size() == 3) state.step = integer(source[2]);
    leaf_ = &loop.child(0);
    return test_counter(frame_->loops[&loop] = state);
}

bool Machine::advance_loop(const Statement& loop) {
    // A loop that a `goto` has entered without ever starting it has no values.
    const auto started = frame_->loops.find(&loop);
    if (started == frame_->loops.end()) return has_value_left({});
    Frame::Loop& state = started->second;
    if (!is_range_loop(loop)) return has_value_left(state);

    leaf_ = &loop.child(0);
    if (semantics_.range_counter == RangeCounter::variable) {
        const Expr& target = *target_of(*leaf_);
        state.counter = expect(Value::Kind::integer, target, read(target, state.variable)).integer;
    }
    ++counts_.additions;
    state.counter = saturating_add(state.counter, state.step);
    return test_counter(state);
}

/// Also stores the counter in the loop's variable, unless it is hidden and the loop ends.
bool Machine::test_counter(Frame::Loop& state) {
    const bool has_round = has_value_left(state);
    const bool is_hidden = semantics_.range_counter == RangeCounter::hidden;
    if (is_hidden && !has_round) return false;

    const Expr& target = *target_of(*leaf_);
    if (is_hidden || state.variable.object == nullptr) state.variable = locate(target, true);
    write(target, state.variable, Value::of(state.counter));
    return has_round;
}

void Machine::bind_loop_variable(const Statement& loop) {
    const Expr& target = *target_of(loop.child(0));
    Frame::Loop& state = frame_->loops[&loop];
    if (is_range_loop(loop)) {
        // It has its value already, but for the analyses this is the node that defines it.
        if (observer_ != nullptr) observer_->on_write(*frame_, target, state.variable);
        return;
    }
    const Cell cell = locate(target, true);
    const Cell element{state.array, static_cast<std::uint32_t>(state.counter++)};
    ++counts_.additions;
    write(target, cell, own(read(loop.child(2).exprs[0], element)));
}

bool Machine::has_value_left(const Frame::Loop& state) {
    ++counts_.comparisons;
    return state.step < 0 ? state.counter > state.end : state.counter < state.end;
}

}  // namespace tipls

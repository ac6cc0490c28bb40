#pragma once

#include <optional>
#include <queue>

#include "analysis/solver/equation_system.hpp"

namespace tipls {

/// The RecursiveSolver's bookkeeping: which unknowns are stable, and which to evaluate next.
///
/// Destabilised unknowns wait in a priority queue, in the order in which they first became stable.
/// So both arms of a branch are done before what follows it, and a change crosses a loop once
/// rather than once for each path.
///
/// The unknowns that are being solved stand on an explicit stack too. When the recursion gets too
/// deep, all evaluations are aborted, and the outermost call carries on from the top of that stack.
/// So a chain of any length fits the machine's stack.
template <class Unknown>
class Agenda {
public:
    /// The part of the agenda that one call of `solve` works off: its own unknown, and those that
    /// first became stable during the call. Older unknowns are left to the calls further out.
    class Call {
    public:
        Call(Agenda& agenda, const Unknown& x)
            : agenda_(agenda),
              depth_(agenda.depth_),
              floor_(depth_ == 0 ? 0 : agenda.stack_.size()),
              first_turn_(depth_ == 0 ? 0 : agenda.turns_ + 1) {
            agenda.stack_.push_back(x);
            ++agenda.depth_;
        }
        Call(const Call&) = delete;
        Call& operator=(const Call&) = delete;

        /// Only an exception leaves unknowns on the stack. The next question takes them up again.
        ~Call() {
            if (--agenda_.depth_ > 0) return;
            for (const Unknown& x : agenda_.stack_) agenda_.states_[x].status = Status::aborted;
        }

        /// The unknown whose evaluation begins now, or nothing if this call is done.
        std::optional<Unknown> next_unstable() {
            if (depth_ == 0) agenda_.is_unwinding_ = false;
            if (agenda_.is_unwinding_ || !agenda_.find_work(floor_, first_turn_)) return {};
            agenda_.is_unwinding_ = depth_ == max_depth;
            if (agenda_.is_unwinding_) return {};
            ++agenda_.evaluations_;
            agenda_.states_[agenda_.stack_.back()].status = Status::running;
            return agenda_.stack_.back();
        }

    private:
        Agenda& agenda_;
        int depth_;
        std::size_t floor_;
        std::uint32_t first_turn_;
    };

    /// False while x is being solved, which is what ends the recursion in a cycle.
    bool is_unstable(const Unknown& x) { return states_[x].status == Status::unstable; }
    /// Whether the result of the evaluation of x that is under way will be dropped.
    bool is_aborted(const Unknown& x) {
        return is_unwinding_ || states_[x].status != Status::running;
    }
    /// Whether x is stable, and no waiting work could change it.
    bool is_settled(const Unknown& x) {
        return stack_.empty() && waiting_.empty() && states_[x].status == Status::stable;
    }

    /// Ends an evaluation of x. Returns false if it was aborted, and so has to be repeated.
    bool stabilize_unless_aborted(const Unknown& x) {
        if (is_aborted(x)) {
            reopen(x);
            return false;
        }
        states_[x].status = Status::stable;
        if (states_[x].turn == 0) states_[x].turn = ++turns_;
        return true;
    }

    /// Call this when a value that x has read is outdated.
    /// Then x waits for its turn, or is aborted if it is running.
    void destabilize(const Unknown& x) {
        if (states_[x].status == Status::stable) waiting_.push({states_[x].turn, x});
        reopen(x);
    }
    void reopen(const Unknown& x) {
        State& state = states_[x];
        if (state.status == Status::stable) state.status = Status::unstable;
        if (state.status == Status::running) state.status = Status::aborted;
    }

    std::size_t evaluations() const { return evaluations_; }

private:
    static constexpr int max_depth = 200;

    enum class Status : std::uint8_t { unstable, running, aborted, stable };
    struct State {
        std::uint32_t turn : 30 = 0;  ///< Its priority in the queue. 0 until it is first stable.
        Status status : 2 = Status::unstable;
    };
    struct Waiting {
        std::uint32_t turn;
        Unknown unknown;
        bool operator<(const Waiting& other) const { return turn > other.turn; }
    };

    /// Gets an unknown that is not stable to the top of the stack, above `floor`, if there is one.
    bool find_work(std::size_t floor, std::uint32_t first_turn) {
        for (; stack_.size() > floor; stack_.pop_back()) {
            if (states_[stack_.back()].status != Status::stable) return true;
        }
        while (stack_.size() == floor && !waiting_.empty() && waiting_.top().turn >= first_turn) {
            if (is_unstable(waiting_.top().unknown)) stack_.push_back(waiting_.top().unknown);
            waiting_.pop();
        }
        return stack_.size() > floor;
    }

    UnknownTable<Unknown, State> states_;
    std::vector<Unknown> stack_;
    std::priority_queue<Waiting> waiting_;
    int depth_ = 0;
    bool is_unwinding_ = false;
    std::uint32_t turns_ = 0;
    std::size_t evaluations_ = 0;
};

}  // namespace tipls

#pragma once

#include <cstdint>
#include <limits>
#include <queue>
#include <utility>
#include <vector>

#include "analysis/solver/equation_system.hpp"
#include "analysis/solver/interrupt.hpp"

namespace tipls {

/// The demand-driven solver. To solve x, it evaluates x's right-hand side. Each unknown that this
/// reads is solved first, and remembers x as a reader. When a value grows, its readers become
/// unstable and are solved again. An evaluation that read a value since outdated is abandoned.
///
/// Outdated readers wait for their turn, which is the order in which unknowns were first solved.
/// So both arms of a branch are done before what follows it, and a change crosses a loop once
/// rather than once for each path.
///
/// The unknowns that are being solved also stand on an agenda. So when the recursion gets deep, it
/// can simply return, and carry on from the top of the agenda with an empty call stack.
template <EquationSystem System>
class RecursiveSolver {
public:
    using Unknown = typename System::Unknown;
    using Value = typename System::Value;

    explicit RecursiveSolver(System& system) : system_(system) {}

    /// The value of x in the least solution. After an exception, it can be asked for again.
    Value solve(const Unknown& x) {
        if (is_idle() && states_[x].status == Status::stable) return states_[x].value;
        agenda_.push_back(x);
        try {
            while (!is_idle()) {
                unwinding_ = false;
                work_off_agenda(0, 0);
            }
        } catch (...) {
            for (const Unknown& unfinished : agenda_) {
                states_[unfinished].status = Status::suspended;
            }
            throw;
        }
        // No value can grow any more, so nobody needs to know who read it.
        for (const Read& read : reads_) states_[read.unknown].last_read = no_read;
        reads_.clear();
        return states_[x].value;
    }

    /// Sets x back to the bottom, and returns what it was. The caller sees to those who read it.
    Value forget(const Unknown& x) { return std::exchange(states_[x], State{}).value; }

    /// Has x evaluated again when it is next needed, starting from the value that it has now.
    void reopen(const Unknown& x) {
        const Status status = states_[x].status;
        if (status == Status::stable) states_[x].status = Status::unstable;
        if (status == Status::running) states_[x].status = Status::suspended;
    }

    /// Has x evaluated, or evaluated again, before the running or the next solve() returns.
    /// What was scheduled last comes first.
    void schedule(const Unknown& x) {
        reopen(x);
        if (states_[x].status == Status::unstable) agenda_.push_back(x);
    }

    /// Adds to the value of x. Another unknown's right-hand side may do that, as a side effect.
    void contribute(const Unknown& x, const Value& part) {
        Value value = merged(system_, x, states_[x].value, part);
        if (value == states_[x].value) return;
        states_[x].value = std::move(value);
        std::uint32_t index = std::exchange(states_[x].last_read, no_read);
        for (; index != no_read; index = reads_[index].earlier) {
            const Unknown& reader = reads_[index].reader;
            const State& state = states_[reader];
            if (state.status == Status::stable) outdated_.push({state.turn, reader});
            reopen(reader);
        }
    }

    std::size_t evaluations() const { return evaluations_; }

private:
    static constexpr int max_depth = 200;
    static constexpr std::uint32_t no_read = std::numeric_limits<std::uint32_t>::max();

    enum class Status : std::uint8_t {
        unstable,
        running,
        suspended,  ///< Its evaluation is abandoned, and is taken up again from the agenda.
        stable,
    };

    struct State {
        Value value;
        std::uint32_t last_read = no_read;
        std::uint32_t turn : 30 = 0;  ///< 0 until it is first solved.
        Status status : 2 = Status::unstable;
    };

    /// The reads of each unknown form a chain, from the last to the first.
    struct Read {
        Unknown unknown;
        Unknown reader;
        std::uint32_t earlier;
    };

    struct Outdated {
        std::uint32_t turn;
        Unknown unknown;

        bool operator<(const Outdated& other) const { return turn > other.turn; }
    };

    bool is_idle() const { return agenda_.empty() && outdated_.empty(); }

    /// Solves what is on the agenda above `floor`. Of the outdated, it leaves to its callers those
    /// that were solved before it began.
    void work_off_agenda(std::size_t floor, int depth) {
        const std::uint32_t first_own_turn = depth == 0 ? 0 : turns_ + 1;
        while (!unwinding_) {
            if (agenda_.size() == floor) {
                if (outdated_.empty() || outdated_.top().turn < first_own_turn) return;
                const Unknown next = outdated_.top().unknown;
                outdated_.pop();
                if (states_[next].status == Status::unstable) agenda_.push_back(next);
            } else if (states_[agenda_.back()].status == Status::stable) {
                agenda_.pop_back();
            } else if (depth == max_depth) {
                unwinding_ = true;
            } else {
                evaluate(agenda_.back(), depth);
            }
        }
    }

    void evaluate(Unknown x, int depth) {
        give_way();
        ++evaluations_;
        states_[x].status = Status::running;
        const auto is_abandoned = [&] {
            return unwinding_ || states_[x].status != Status::running;
        };

        const Value computed = system_.evaluate(x, [&](const Unknown& y) -> Value {
            if (states_[y].status == Status::unstable && !is_abandoned()) {
                agenda_.push_back(y);
                work_off_agenda(agenda_.size() - 1, depth + 1);
            }
            reads_.push_back({y, x, states_[y].last_read});
            states_[y].last_read = reads_.size() - 1;
            return states_[y].value;
        });
        if (is_abandoned()) return reopen(x);

        states_[x].status = Status::stable;
        if (states_[x].turn == 0) states_[x].turn = ++turns_;
        contribute(x, computed);
    }

    System& system_;
    UnknownTable<Unknown, State> states_;
    std::vector<Unknown> agenda_;
    std::priority_queue<Outdated> outdated_;
    std::vector<Read> reads_;
    bool unwinding_ = false;
    std::uint32_t turns_ = 0;
    std::size_t evaluations_ = 0;
};

}  // namespace tipls

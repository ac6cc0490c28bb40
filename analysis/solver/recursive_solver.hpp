#pragma once

#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "analysis/solver/equation_system.hpp"
#include "analysis/solver/interrupt.hpp"

namespace tipls {

/// The demand-driven solver. To solve x, it evaluates x's right-hand side. Each unknown that this
/// reads is solved first, and remembers x as a reader. When a value grows, its readers become
/// unstable and are solved again. An evaluation that read a value since outdated is abandoned.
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
        if (agenda_.empty() && states_[x].status == Status::stable) return states_[x].value;
        agenda_.push_back(x);
        try {
            while (!agenda_.empty()) {
                unwinding_ = false;
                work_off_agenda(0, 0);
            }
        } catch (...) {
            for (const Unknown& unfinished : agenda_)
                states_[unfinished].status = Status::suspended;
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
    void reopen(const Unknown& x) { states_[x].status = Status::unstable; }

    std::size_t evaluations() const { return evaluations_; }

private:
    static constexpr int max_depth = 200;
    static constexpr std::uint32_t no_read = std::numeric_limits<std::uint32_t>::max();

    enum class Status : std::uint8_t {
        unstable,
        stable,     ///< Solved, or being evaluated.
        suspended,  ///< Its evaluation was cut short, and is taken up again from the agenda.
    };

    struct State {
        Value value;
        std::uint32_t last_read = no_read;
        std::uint32_t attempt : 30 = 0;
        Status status : 2 = Status::unstable;
    };

    /// The reads of each unknown form a chain, from the last to the first.
    struct Read {
        Unknown unknown;
        Unknown reader;
        std::uint32_t earlier;
    };

    void work_off_agenda(std::size_t floor, int depth) {
        while (agenda_.size() > floor && !unwinding_) {
            const Unknown x = agenda_.back();
            if (states_[x].status == Status::stable) {
                agenda_.pop_back();
            } else if (depth == max_depth) {
                unwinding_ = true;
            } else {
                evaluate(x, depth);
            }
        }
    }

    void evaluate(const Unknown& x, int depth) {
        give_way();
        ++evaluations_;
        states_[x].status = Status::stable;
        const std::uint32_t attempt = ++states_[x].attempt;
        const auto is_abandoned = [&] { return unwinding_ || states_[x].attempt != attempt; };

        const Value computed = system_.evaluate(x, [&](const Unknown& y) -> Value {
            if (states_[y].status == Status::unstable && !is_abandoned()) {
                agenda_.push_back(y);
                work_off_agenda(agenda_.size() - 1, depth + 1);
            }
            reads_.push_back({y, x, states_[y].last_read});
            states_[y].last_read = reads_.size() - 1;
            return states_[y].value;
        });
        if (unwinding_) states_[x].status = Status::suspended;
        if (is_abandoned()) return;

        Value value = merged(system_, x, states_[x].value, computed);
        if (value == states_[x].value) return;
        states_[x].value = std::move(value);
        destabilise_readers_of(x);
    }

    void destabilise_readers_of(const Unknown& x) {
        std::uint32_t index = std::exchange(states_[x].last_read, no_read);
        for (; index != no_read; index = reads_[index].earlier) {
            State& reader = states_[reads_[index].reader];
            if (reader.status != Status::stable) continue;
            reader.status = Status::unstable;
            agenda_.push_back(reads_[index].reader);
        }
    }

    System& system_;
    UnknownTable<Unknown, State> states_;
    std::vector<Unknown> agenda_;
    std::vector<Read> reads_;
    bool unwinding_ = false;
    std::size_t evaluations_ = 0;
};

}  // namespace tipls

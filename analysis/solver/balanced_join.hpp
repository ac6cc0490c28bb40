#pragma once

#include <cstddef>
#include <utility>
#include <vector>

#include "analysis/solver/lattice.hpp"

namespace tipls {

/// Joins any number of values. A join costs time for what its two operands do not share, and a
/// value shares most with its neighbours. So neighbours are joined in pairs, as in a merge sort.
template <Lattice Value>
class BalancedJoin {
public:
    void add(const Value& value) {
        latest_ = join(latest_, value);
        if (++count_ % run_length != 0) return;
        for (std::size_t runs = count_ / run_length; runs % 2 == 0; runs /= 2) {
            latest_ = join(earlier_.back(), latest_);
            earlier_.pop_back();
        }
        earlier_.push_back(std::exchange(latest_, {}));
    }

    Value take() {
        for (; !earlier_.empty(); earlier_.pop_back()) latest_ = join(earlier_.back(), latest_);
        return std::move(latest_);
    }

private:
    static constexpr std::size_t run_length = 16;

    Value latest_;
    std::vector<Value> earlier_;  ///< Each covers at least twice as many values as the next.
    std::size_t count_ = 0;
};

}  // namespace tipls

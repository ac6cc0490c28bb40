#pragma once

#include <cstdint>
#include <iterator>
#include <random>
#include <vector>

namespace tipls::testing {

/// The seeds of a property test: from 1 to `usual_count`. The environment variable TIPLS_SEEDS
/// multiplies their number, by a fraction too, and TIPLS_FIRST_SEED moves their start.
std::vector<std::uint64_t> seeds(std::size_t usual_count);
/// The seeds of a test in which each is slow. An unoptimised build takes one in twenty.
std::vector<std::uint64_t> costly_seeds(std::size_t usual_count);

/// Gives the same numbers everywhere, which the standard distributions do not promise.
class Random {
public:
    explicit Random(std::uint64_t seed) : engine_(seed) {}

    std::size_t below(std::size_t limit) { return engine_() % limit; }
    /// Both ends are included.
    int between(int low, int high) { return low + static_cast<int>(below(high - low + 1)); }
    bool percent(std::size_t chance) { return below(100) < chance; }

    template <class Items>
    const auto& pick(const Items& items) {
        return std::data(items)[below(std::size(items))];
    }

private:
    std::mt19937_64 engine_;
};

}  // namespace tipls::testing

#pragma once

#include <concepts>

namespace tipls {

/// A default-constructed value is the bottom, and `join` is the least upper bound.
template <class L>
concept Lattice = std::regular<L> && requires(const L& a, const L& b) {
    { join(a, b) } -> std::same_as<L>;
};

template <Lattice L>
bool is_below(const L& a, const L& b) {
    return join(a, b) == b;
}

}  // namespace tipls

#pragma once

#include <concepts>

namespace tipls {

/// A default-constructed value is the bottom, and `join` is the least upper bound.
template <class L>
concept Lattice = std::regular<L> && requires(const L& a, const L& b) {
    { join(a, b) } -> std::same_as<L>;
};

/// A lattice with very long ascending chains. The widening `old.widened(next)` lies above both
/// values, and the narrowing `old.narrowed(next)` between them. Both converge in a few steps.
template <class L>
concept HasWidening = Lattice<L> && requires(const L& old, const L& next) {
    { old.widened(next) } -> std::same_as<L>;
    { old.narrowed(next) } -> std::same_as<L>;
};

/// A lattice that can name its greatest element.
template <class L>
concept LatticeWithTop = Lattice<L> && requires {
    { L::top() } -> std::same_as<L>;
};

template <Lattice L>
bool is_below(const L& a, const L& b) {
    return join(a, b) == b;
}

}  // namespace tipls

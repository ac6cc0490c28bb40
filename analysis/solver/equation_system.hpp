#pragma once

#include <concepts>
#include <type_traits>
#include <unordered_map>
#include <utility>
#include <vector>

#include "analysis/base/ids.hpp"
#include "analysis/solver/lattice.hpp"

namespace tipls {

/// One constraint `x ⊒ evaluate(x, get)` for each unknown x. A right-hand side reads another
/// unknown y by calling `get(y)`, and that is all a solver learns of the dependencies.
template <class System>
concept EquationSystem = Lattice<typename System::Value> &&
    requires(System& system, typename System::Unknown x,
             typename System::Value (&get)(typename System::Unknown)) {
    { system.evaluate(x, get) } -> std::convertible_to<typename System::Value>;
};

/// A system that combines the old and the computed value of an unknown in its own way, as by
/// widening.
template <class System>
concept HasMerge = requires(System& system, typename System::Unknown x,
                            typename System::Value value) {
    { system.merge(x, value, value) } -> std::same_as<typename System::Value>;
};

/// The value that x takes next: the join, unless the system has a `merge`.
template <EquationSystem System, class Value = typename System::Value>
Value merged(System& system, const typename System::Unknown& x, const Value& old,
             const Value& computed) {
    if constexpr (HasMerge<System>) {
        return system.merge(x, old, computed);
    } else {
        return join(old, computed);
    }
}

/// A map with an entry for every unknown. A lookup may invalidate references to other entries.
template <class Unknown, class Entry>
class UnknownTable {
public:
    Entry& operator[](const Unknown& x) {
        if constexpr (Identifier<Unknown>) {
            const auto index = static_cast<std::size_t>(x);
            if (index >= entries_.size()) entries_.resize(index + 1);
        }
        return entries_[x];
    }

private:
    std::conditional_t<Identifier<Unknown>, std::vector<Entry>, std::unordered_map<Unknown, Entry>>
        entries_;
};

}  // namespace tipls

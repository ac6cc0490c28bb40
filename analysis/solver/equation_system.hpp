#pragma once

#include <concepts>
#include <type_traits>
#include <unordered_map>
#include <vector>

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

/// The value that x takes next. It is the join, unless the system brings a `merge` that widens.
template <EquationSystem System, class Value = typename System::Value>
Value merged(System& system, const typename System::Unknown& x, const Value& old,
             const Value& computed) {
    if constexpr (requires { system.merge(x, old, computed); }) {
        return system.merge(x, old, computed);
    } else {
        return join(old, computed);
    }
}

/// An entry for every unknown, made when first asked for. Asking may move the other entries.
template <class Unknown, class Entry>
class UnknownTable {
public:
    Entry& operator[](const Unknown& x) {
        if constexpr (std::integral<Unknown>) {
            const auto index = static_cast<std::size_t>(x);
            if (index >= entries_.size()) entries_.resize(index + 1);
        }
        return entries_[x];
    }

private:
    std::conditional_t<std::integral<Unknown>, std::vector<Entry>,
                       std::unordered_map<Unknown, Entry>>
        entries_;
};

}  // namespace tipls

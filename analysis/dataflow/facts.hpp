#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "analysis/dataflow/solution.hpp"

namespace tipls {

/// All that has been worked out about one Flow. Whoever asks first pays, and the others share.
class Facts {
public:
    explicit Facts(const Flow& flow) : flow_(flow) {}

    const Flow& flow() const { return flow_; }
    const Function& function() const { return flow_.function(); }

    /// The solution of an analysis that can be made from a Flow, from these Facts, or from nothing.
    template <Analysis A>
    Solution<A>& of() {
        return cached<Solution<A>>([&] { return std::make_shared<Solution<A>>(flow_, make<A>()); });
    }

    /// Any other result that is made in one of these ways, such as a dominator tree.
    template <class Result>
    Result& get() {
        return cached<Result>([&] { return std::shared_ptr<Result>(new Result(make<Result>())); });
    }

private:
    /// Its address tells the types apart.
    template <class T>
    static inline char tag = 0;

    template <class T>
    T make() {
        if constexpr (requires { T{flow_}; }) {
            return T{flow_};
        } else if constexpr (requires { T{*this}; }) {
            return T{*this};
        } else {
            return T{};
        }
    }

    template <class T>
    T& cached(auto&& create) {
        for (const auto& [key, result] : results_) {
            if (key == &tag<T>) return *static_cast<T*>(result.get());
        }
        std::shared_ptr<T> result = create();
        results_.emplace_back(&tag<T>, result);
        return *result;
    }

    const Flow& flow_;
    std::vector<std::pair<const char*, std::shared_ptr<void>>> results_;
};

}  // namespace tipls

#pragma once

#include <memory>
#include <utility>
#include <vector>

namespace tipls {

/// Memoises queries that are told apart by the types of their results.
class Memo {
public:
    /// The first call for each type keeps what `compute` returns. `compute` may ask other queries.
    template <class Result>
    Result& get(auto&& compute) {
        return get<Result>(0, compute, [](const Result& /*result*/) {});
    }

    /// Keeps a result of this type for each `variant`, and shows each new one to `on_kept`.
    template <class Result>
    Result& get(int variant, auto&& compute, auto&& on_kept) {
        const Key wanted{&tag<Result>, variant};
        for (const auto& [key, result] : results_) {
            if (key == wanted) return *static_cast<Result*>(result.get());
        }
        const std::shared_ptr<Result> result(new Result(compute()));
        results_.emplace_back(wanted, result);
        on_kept(*result);
        return *result;
    }

private:
    using Key = std::pair<const char*, int>;

    /// The address of tag<Result> is the key for that type. Its value is never used.
    template <class Result>
    static inline char tag = 0;

    std::vector<std::pair<Key, std::shared_ptr<void>>> results_;
};

}  // namespace tipls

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
        for (const auto& [key, result] : results_) {
            if (key == &tag<Result>) return *static_cast<Result*>(result.get());
        }
        const std::shared_ptr<Result> result(new Result(compute()));
        results_.emplace_back(&tag<Result>, result);
        return *result;
    }

private:
    /// The address of tag<Result> is the key for that type. Its value is never used.
    template <class Result>
    static inline char tag = 0;

    std::vector<std::pair<const char*, std::shared_ptr<void>>> results_;
};

}  // namespace tipls

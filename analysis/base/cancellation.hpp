#pragma once

#include <atomic>
#include <exception>
#include <utility>

namespace tipls {

/// Thrown out of long work that is no longer wanted. The same question can be asked again later.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "the analysis was interrupted"; }
};

/// While this object lives, check_cancelled() throws on this thread once another thread has set
/// `flag`. Pass a null flag to protect work that must not stop half-way.
class CancellationScope {
public:
    explicit CancellationScope(const std::atomic<bool>* flag)
        : outer_(std::exchange(current_flag, flag)) {}
    ~CancellationScope() { current_flag = outer_; }
    CancellationScope(const CancellationScope&) = delete;
    CancellationScope& operator=(const CancellationScope&) = delete;

    static bool requested() {
        return current_flag != nullptr && current_flag->load(std::memory_order_relaxed);
    }

private:
    static inline thread_local const std::atomic<bool>* current_flag = nullptr;
    const std::atomic<bool>* outer_;
};

/// Call this in every loop whose length grows with the program.
inline void check_cancelled() {
    if (CancellationScope::requested()) throw Cancelled{};
}

}  // namespace tipls

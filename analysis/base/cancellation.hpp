#pragma once

#include <atomic>
#include <exception>
#include <functional>
#include <utility>

namespace tipls {

/// Thrown out of long work that is no longer wanted. The same question can be asked again later.
struct Cancelled : std::exception {
    const char* what() const noexcept override { return "the analysis was interrupted"; }
};

/// While this object lives, check_cancelled() throws on this thread once another thread has set
/// `flag`. Pass a null flag to protect work that must not stop half-way.
///
/// Where there is no other thread, `poll` stands in for one: it is called before each look at the
/// flag, and may set it.
class CancellationScope {
public:
    explicit CancellationScope(const std::atomic<bool>* flag, std::function<void()> poll = {})
        : flag_(flag), poll_(std::move(poll)), outer_(std::exchange(innermost, this)) {}
    ~CancellationScope() { innermost = outer_; }
    CancellationScope(const CancellationScope&) = delete;
    CancellationScope& operator=(const CancellationScope&) = delete;

    static bool requested() {
        if (innermost == nullptr || innermost->flag_ == nullptr) return false;
        if (innermost->poll_) innermost->poll_();
        return innermost->flag_->load(std::memory_order_relaxed);
    }

private:
    static inline thread_local const CancellationScope* innermost = nullptr;
    const std::atomic<bool>* flag_;
    std::function<void()> poll_;
    const CancellationScope* outer_;
};

/// Call this in every loop whose length grows with the program.
inline void check_cancelled() {
    if (CancellationScope::requested()) throw Cancelled{};
}

}  // namespace tipls

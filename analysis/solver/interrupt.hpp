#pragma once

#include <atomic>
#include <exception>
#include <utility>

namespace tipls {

/// Thrown out of long work that is no longer wanted. Whatever was asked can be asked again.
struct Interrupted : std::exception {
    const char* what() const noexcept override { return "the analysis was interrupted"; }
};

/// While it lives, work on this thread gives up as soon as another thread sets `flag`.
/// A null flag shields work that must not stop half-way.
class InterruptScope {
public:
    explicit InterruptScope(const std::atomic<bool>* flag)
        : outer_(std::exchange(current_flag, flag)) {}
    ~InterruptScope() { current_flag = outer_; }
    InterruptScope(const InterruptScope&) = delete;
    InterruptScope& operator=(const InterruptScope&) = delete;

    static bool requested() {
        return current_flag != nullptr && current_flag->load(std::memory_order_relaxed);
    }

private:
    static inline thread_local const std::atomic<bool>* current_flag = nullptr;
    const std::atomic<bool>* outer_;
};

/// Call this in every loop whose length grows with the program.
inline void give_way() {
    if (InterruptScope::requested()) throw Interrupted{};
}

}  // namespace tipls

#include "tests/benchmarks/arrivals.hpp"

#include <csignal>
#include <stdexcept>

#include "protocol/framing.hpp"

namespace tipls::benchmark {

Arrivals::~Arrivals() {
    kill(server_.id(), SIGKILL);
    reader_.join();
}

std::optional<Arrivals::Arrival> Arrivals::next(std::chrono::milliseconds patience) {
    std::unique_lock lock(mutex_);
    if (!changed_.wait_for(lock, patience, [&] { return !waiting_.empty() || has_ended_; }))
        return std::nullopt;
    if (waiting_.empty()) throw std::runtime_error("the server has ended, or stopped answering");
    Arrival first = std::move(waiting_.front());
    waiting_.pop_front();
    return first;
}

void Arrivals::read() {
    server_.streams().patience = std::chrono::minutes(10);
    try {
        lsp::FrameReader frames(server_.streams());
        while (auto frame = frames.next()) {
            const Clock::time_point time = Clock::now();
            const std::lock_guard lock(mutex_);
            waiting_.push_back({time, std::move(frame->body)});
            changed_.notify_one();
        }
    } catch (const std::runtime_error&) {
        // The stream has lost patience.
    }
    const std::lock_guard lock(mutex_);
    has_ended_ = true;
    changed_.notify_one();
}

}  // namespace tipls::benchmark

#pragma once

#include <chrono>
#include <condition_variable>
#include <deque>
#include <mutex>
#include <optional>
#include <string>
#include <thread>

#include "tests/client/process.hpp"

namespace tipls::benchmark {

/// A server's messages, each with the time at which it was complete. A thread reads them and parses
/// nothing, so the times do not depend on what the benchmark is busy with.
class Arrivals {
public:
    using Clock = std::chrono::steady_clock;

    struct Arrival {
        Clock::time_point time;
        std::string body;
    };

    explicit Arrivals(testing::Process& server) : server_(server), reader_([this] { read(); }) {}
    /// Kills the server, since only that ends the reading.
    ~Arrivals();

    /// Returns nothing if no message comes in that time. Throws once the stream has ended.
    std::optional<Arrival> next(std::chrono::milliseconds patience);

private:
    void read();

    testing::Process& server_;
    std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<Arrival> waiting_;
    bool has_ended_ = false;
    std::thread reader_;
};

}  // namespace tipls::benchmark

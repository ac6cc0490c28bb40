#pragma once

#include <chrono>
#include <condition_variable>
#include <cstdio>
#include <mutex>
#include <string>
#include <thread>

namespace tipls {

/// True for a terminal, unless NO_COLOR is set.
bool takes_colour(std::FILE* stream);

/// One line on standard error that says how far a long job is. It appears only on a terminal,
/// only once the job has taken half a second, and is wiped when this is destroyed.
class Progress {
public:
    Progress();
    Progress(const Progress&) = delete;
    Progress& operator=(const Progress&) = delete;
    ~Progress();

    /// Cheap, and safe from any thread. Keep the status shorter than a terminal is wide.
    void show(std::string status);

    /// Wipes the line, and keeps it away while the result lives, so that others can print.
    [[nodiscard]] std::unique_lock<std::mutex> pause();

private:
    using Clock = std::chrono::steady_clock;

    void draw_until_finished();
    void draw();
    void wipe();

    bool is_wanted_;
    Clock::time_point start_ = Clock::now();
    Clock::time_point next_drawing_ = start_ + std::chrono::milliseconds(500);
    std::mutex mutex_;
    std::condition_variable finishing_;
    std::string status_;
    std::size_t drawn_width_ = 0;
    bool finished_ = false;
    std::thread painter_;
};

}  // namespace tipls

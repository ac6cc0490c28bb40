#include "server/commands/terminal.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cstdlib>
#include <string_view>
#include <utility>

#include "protocol/platform.hpp"
#include "server/commands/command.hpp"

namespace tipls {
namespace {

std::string_view environment_value(const char* name) {
    const char* value = std::getenv(name);
    return value == nullptr ? "" : value;
}

}  // namespace

bool takes_colour(std::FILE* stream) {
    return platform::is_terminal(stream) && environment_value("NO_COLOR").empty() &&
           environment_value("TERM") != "dumb";
}

Progress::Progress() {
    if (platform::is_terminal(stderr)) painter_ = std::thread([this] { draw_until_finished(); });
}

Progress::~Progress() {
    {
        const auto lock = pause();
        finished_ = true;
    }
    finishing_.notify_one();
    if (painter_.joinable()) painter_.join();
}

void Progress::show(std::string status) {
    const std::lock_guard lock(mutex_);
    status_ = std::move(status);
}

std::unique_lock<std::mutex> Progress::pause() {
    std::unique_lock lock(mutex_);
    wipe();
    return lock;
}

void Progress::draw_until_finished() {
    using namespace std::chrono_literals;
    const auto start = std::chrono::steady_clock::now();
    std::unique_lock lock(mutex_);
    for (auto wait = 500ms; !finishing_.wait_for(lock, wait, [&] { return finished_; });
         wait = 100ms) {
        const std::string line =
            fmt::format("{} ({} s)", status_, (std::chrono::steady_clock::now() - start) / 1s);
        drawn_width_ = std::max(drawn_width_, line.size());
        print_error(fmt::format("\r{:<{}}", line, drawn_width_));
    }
}

void Progress::wipe() {
    if (drawn_width_ > 0) print_error(fmt::format("\r{:{}}\r", "", std::exchange(drawn_width_, 0)));
}

}  // namespace tipls

#include "server/commands/terminal.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cstdlib>
#include <string_view>
#include <system_error>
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

Progress::Progress() : is_wanted_(platform::is_terminal(stderr)) {
    try {
        if (is_wanted_) painter_ = std::thread([this] { draw_until_finished(); });
    } catch (const std::system_error&) {
        // Without threads, as in WebAssembly, the line is drawn only when the status changes.
    }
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
    if (is_wanted_ && !painter_.joinable() && Clock::now() >= next_drawing_) draw();
}

std::unique_lock<std::mutex> Progress::pause() {
    std::unique_lock lock(mutex_);
    wipe();
    return lock;
}

void Progress::draw_until_finished() {
    std::unique_lock lock(mutex_);
    while (!finishing_.wait_until(lock, next_drawing_, [&] { return finished_; })) draw();
}

void Progress::draw() {
    using namespace std::chrono_literals;
    const std::string line = fmt::format("{} ({} s)", status_, (Clock::now() - start_) / 1s);
    drawn_width_ = std::max(drawn_width_, line.size());
    print_error(fmt::format("\r{:<{}}", line, drawn_width_));
    next_drawing_ = Clock::now() + 100ms;
}

void Progress::wipe() {
    if (drawn_width_ > 0) print_error(fmt::format("\r{:{}}\r", "", std::exchange(drawn_width_, 0)));
}

}  // namespace tipls

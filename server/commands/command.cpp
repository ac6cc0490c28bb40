#include "server/commands/command.hpp"

#include <atomic>
#include <cerrno>
#include <charconv>
#include <cstdio>
#include <system_error>

namespace tipls {
namespace {

/// The `errno` of a failed write to standard output. The stream itself forgets the cause, and the
/// write may be a flush on any thread, at a time when nothing can be thrown.
std::atomic<int> output_failure = 0;

void flush_and_note_failure() {
    if (std::fflush(stdout) != 0) output_failure = errno;
}

void throw_if_output_failed() {
    if (output_failure == 0) return;
    throw CommandError("cannot write the output: " +
                       std::generic_category().message(output_failure));
}

}  // namespace

void print_output(std::string_view text) {
    if (text.empty()) return;
    if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) output_failure = errno;
    throw_if_output_failed();
}

void flush_output() {
    flush_and_note_failure();
    throw_if_output_failed();
    // A stream that is flushed at each line end may fail without `fwrite` saying so.
    if (std::ferror(stdout) != 0) throw CommandError("cannot write the output");
}

void print_error(std::string_view text) {
    flush_and_note_failure();  // Keeps the order when both streams go to one place.
    if (!text.empty()) std::fwrite(text.data(), 1, text.size(), stderr);
}

void complain(std::string_view message) {
    print_error("tipls: " + std::string(message) + "\n");
}

std::optional<std::int64_t> parse_integer(std::string_view word) {
    if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
    std::int64_t value = 0;
    const char* last = word.data() + word.size();
    const auto [end, error] = std::from_chars(word.data(), last, value);
    return error == std::errc() && end == last ? std::optional(value) : std::nullopt;
}

}  // namespace tipls

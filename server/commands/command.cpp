#include "server/commands/command.hpp"

#include <cerrno>
#include <charconv>
#include <cstdio>
#include <system_error>

namespace tipls {

void print_output(std::string_view text) {
    if (!text.empty() && std::fwrite(text.data(), 1, text.size(), stdout) != text.size()) {
        throw CommandError("cannot write the output: " + std::generic_category().message(errno));
    }
}

void print_error(std::string_view text) {
    std::fflush(stdout);  // Keeps the order when both streams go to one place.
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

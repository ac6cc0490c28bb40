#pragma once

#include <cstdio>
#include <exception>
#include <new>
#include <string>
#include <string_view>

namespace tipls {

/// What went wrong, in words for a user.
inline std::string describe_failure(const std::exception& error) {
    return dynamic_cast<const std::bad_alloc*>(&error) != nullptr ? "out of memory" : error.what();
}

/// Writes one line to standard error, in one piece even if several threads do.
inline void log_line(std::string_view message) {
    const std::string line = "tipls: " + std::string(message) + "\n";
    std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace tipls

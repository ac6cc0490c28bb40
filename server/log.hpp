#pragma once

#include <cstdio>
#include <string>
#include <string_view>

namespace tipls {

/// Writes one line to standard error, in one piece even if several threads do.
inline void log_line(std::string_view message) {
    const std::string line = "tipls: " + std::string(message) + "\n";
    std::fwrite(line.data(), 1, line.size(), stderr);
}

}  // namespace tipls

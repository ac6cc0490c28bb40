#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

/// Whole files in and out. Each function throws std::runtime_error with the cause alone, since
/// its caller knows how the user wrote the path.
namespace tipls {

/// Keeps a device that never ends, or a stray disk image, from filling the memory.
constexpr std::size_t max_bytes_read = std::size_t{128} << 20;

std::string read_file(const std::filesystem::path& path);
std::string read_standard_input();

/// Creates or replaces a file in one step, so that nobody ever sees half of it. A file that
/// exists keeps its mode and owner, and a symbolic link keeps pointing at it. Refuses a file that
/// is read-only, has hard links, or whose owner cannot be kept. A failure changes nothing.
void replace_file(const std::filesystem::path& path, std::string_view bytes);

}  // namespace tipls

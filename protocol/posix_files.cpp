// The files of platform.hpp, for POSIX systems and for WebAssembly, which imitates them.

#ifndef _WIN32

#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>

#include "protocol/platform.hpp"

namespace tipls::platform {
namespace {

std::filesystem::path folder_from_environment(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value == '/' ? value : "";
}

}  // namespace

std::vector<std::string> start_program(int argc, char** argv) {
    // A write past the limit on file sizes then fails as on a full disk, and can be cleaned up.
    std::signal(SIGXFSZ, SIG_IGN);
    // Emscripten's library would write each line by itself, wherever the output goes.
    static std::array<char, 65536> output_buffer;
    if (!is_terminal(stdout))
        std::setvbuf(stdout, output_buffer.data(), _IOFBF, output_buffer.size());
    return {argv + std::min(argc, 1), argv + argc};
}

bool is_terminal(std::FILE* file) {
    return isatty(fileno(file)) != 0;
}

std::filesystem::path cache_folder() {
    if (auto folder = folder_from_environment("XDG_CACHE_HOME"); !folder.empty()) return folder;
    const auto home = folder_from_environment("HOME");
    return home.empty() ? home : home / ".cache";
}

std::FILE* open_file(const std::filesystem::path& path, const char* mode) {
    return std::fopen(path.c_str(), mode);
}

std::size_t link_count(std::FILE* file) {
    struct stat status {};
    return fstat(fileno(file), &status) == 0 ? status.st_nlink : 1;
}

bool copy_owner(std::FILE* original, std::FILE* file) {
    struct stat wanted {};
    struct stat present {};
    if (fstat(fileno(original), &wanted) != 0 || fstat(fileno(file), &present) != 0) return false;
    // Some file systems have one owner for all files, and refuse even to confirm it.
    if (present.st_uid == wanted.st_uid && present.st_gid == wanted.st_gid) return true;
    return fchown(fileno(file), wanted.st_uid, wanted.st_gid) == 0;
}

bool flush_to_disk(std::FILE* file) {
    return std::fflush(file) == 0 && fsync(fileno(file)) == 0;
}

}  // namespace tipls::platform

#endif

#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "protocol/stream.hpp"

/// Everything that differs between POSIX, Windows and WebAssembly. Only the files that define
/// these functions ask where they run.
namespace tipls::platform {

/// Makes the standard streams carry plain bytes, and returns the program's arguments in UTF-8.
std::vector<std::string> start_program(int argc, char** argv);

/// Standard input and output as one stream. A peer that leaves does not kill the process.
/// Native builds only.
std::unique_ptr<lsp::Stream> standard_streams();

/// Native builds only.
bool process_exists(std::int64_t id);

bool is_terminal(std::FILE* file);

/// True for WebAssembly on Windows, where the user's `C:\a` is `/C:/a` to std::filesystem.
bool emulates_posix_paths();

/// Work that may never end calls this now and then. A native process can be ended at any time, but
/// Safari ends a worker only while it runs JavaScript.
void allow_termination();

/// The folder for a user's files that can be made again, or an empty path if there is none.
std::filesystem::path cache_folder();

/// Opens a file as `std::fopen` does, whatever characters its path holds.
std::FILE* open_file(const std::filesystem::path& path, const char* mode);

/// How many names the file has, which is more than one if it has hard links.
std::size_t link_count(std::FILE* file);

/// Gives a new file the owner and group of `original`. False if the system does not allow that.
bool copy_owner(std::FILE* original, std::FILE* file);

/// Waits until what was written to the file is on the disk.
bool flush_to_disk(std::FILE* file);

/// A thread with a stack deep enough for recursion over large programs. Joins when destroyed.
/// WebAssembly has no threads, so there the constructor does the work itself.
class DeepThread {
public:
    /// Address space only: a page costs memory once it is touched.
    static constexpr std::size_t full_stack_bytes = std::size_t{256} << 20;

    /// How much stack the work may use. In a browser that is far less than the full size.
    static std::size_t stack_bytes();

    /// How many threads to run at once: one for each core, fewer where address space is capped.
    static unsigned useful_count();

    /// Throws std::system_error if the thread cannot start. `work` must not throw.
    explicit DeepThread(std::function<void()> work);
    DeepThread(const DeepThread&) = delete;
    DeepThread& operator=(const DeepThread&) = delete;
    ~DeepThread();

private:
    struct Handle;
    std::function<void()> work_;
    std::unique_ptr<Handle> handle_;
};

}  // namespace tipls::platform

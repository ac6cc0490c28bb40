#include "server/files/file_io.hpp"

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <random>
#include <stdexcept>
#include <system_error>

#include "protocol/platform.hpp"

namespace tipls {
namespace {

namespace fs = std::filesystem;

struct FileCloser {
    void operator()(std::FILE* file) const { std::fclose(file); }
};

using OpenFile = std::unique_ptr<std::FILE, FileCloser>;

[[noreturn]] void fail_with_errno() {
    throw std::runtime_error(std::generic_category().message(errno));
}

void fail_if(const std::error_code& error) {
    if (error) throw std::runtime_error(error.message());
}

OpenFile open_or_fail(const fs::path& path, const char* mode) {
    OpenFile file(platform::open_file(path, mode));
    if (!file) fail_with_errno();
    return file;
}

std::string read_to_end(std::FILE* file) {
    std::string bytes;
    std::array<char, 16384> buffer{};
    while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), file)) {
        if (bytes.size() + count > max_bytes_read) {
            throw std::runtime_error("it is larger than " + std::to_string(max_bytes_read >> 20) +
                                     " MiB");
        }
        bytes.append(buffer.data(), count);
    }
    if (std::ferror(file) != 0) fail_with_errno();
    return bytes;
}

/// Renaming over a file needs no right to write to it, and leaves its other names with the old
/// contents, so both are checked here. Null if there is no file yet.
OpenFile open_replaceable(const fs::path& path, fs::file_status status) {
    if (!fs::exists(status)) return nullptr;
    if (!fs::is_regular_file(status)) throw std::runtime_error("it is not a regular file");
    // Root could open it all the same.
    if ((status.permissions() & fs::perms::owner_write) == fs::perms::none) {
        throw std::runtime_error("it is read-only");
    }
    OpenFile file = open_or_fail(path, "r+b");
    if (platform::link_count(file.get()) > 1) {
        throw std::runtime_error("it has other hard links, which would keep the old text");
    }
    return file;
}

OpenFile create_draft(const fs::path& path) {
    try {
        return open_or_fail(path, "wbx");
    } catch (const std::runtime_error& error) {
        throw std::runtime_error(std::string("its folder takes no new file: ") + error.what());
    }
}

}  // namespace

std::string read_file(const fs::path& path) {
    return read_to_end(open_or_fail(path, "rb").get());
}

std::string read_standard_input() {
    return read_to_end(stdin);
}

void replace_file(const fs::path& path, std::string_view bytes) {
    std::error_code error;
    const fs::path target = fs::weakly_canonical(path, error);
    fail_if(error);
    const fs::file_status status = fs::status(target, error);
    OpenFile original = open_replaceable(target, status);

    const fs::path draft =
        target.parent_path() / (".tipls-" + std::to_string(std::random_device()()));
    OpenFile file = create_draft(draft);
    try {
        if (original) {
            if (!platform::copy_owner(original.get(), file.get())) {
                throw std::runtime_error(
                    "it belongs to another user or group, and would not stay so");
            }
            original.reset();  // Windows replaces no file that is open.
            fs::permissions(draft, status.permissions(), error);
            fail_if(error);
        }
        if (std::fwrite(bytes.data(), 1, bytes.size(), file.get()) != bytes.size())
            fail_with_errno();
        // A crash must not cost the old contents; a new file has none to lose.
        if (fs::exists(status) && !platform::flush_to_disk(file.get())) fail_with_errno();
        if (std::fclose(file.release()) != 0) fail_with_errno();
        fs::rename(draft, target, error);
        fail_if(error);
    } catch (...) {
        file.reset();
        fs::remove(draft, error);
        throw;
    }
}

}  // namespace tipls

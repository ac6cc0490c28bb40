#include "protocol/platform.hpp"

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <limits>
#include <system_error>
#include <thread>

#ifdef _WIN32

#include <winsock2.h>  // Must come before windows.h, which a unity build shares with Asio.

#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <windows.h>

#include <shellapi.h>

#include "protocol/uri.hpp"

namespace tipls::platform {
namespace {

/// Asio needs overlapped handles on Windows, and an editor's pipes are not.
class StandardStreams final : public lsp::Stream {
public:
    std::size_t read(std::span<char> buffer) override {
        return std::max(0, _read(0, buffer.data(), static_cast<unsigned>(buffer.size())));
    }

    void write(std::string_view bytes) override {
        std::fwrite(bytes.data(), 1, bytes.size(), stdout);
        std::fflush(stdout);
    }
};

HANDLE handle_of(std::FILE* file) {
    return reinterpret_cast<HANDLE>(_get_osfhandle(_fileno(file)));
}

unsigned __stdcall run_thread(void* work) {
    (*static_cast<std::function<void()>*>(work))();
    return 0;
}

}  // namespace

std::vector<std::string> start_program(int /*argc*/, char** /*argv*/) {
    for (std::FILE* file : {stdin, stdout, stderr}) _setmode(_fileno(file), _O_BINARY);
    SetConsoleOutputCP(CP_UTF8);
    for (const DWORD stream : {STD_OUTPUT_HANDLE, STD_ERROR_HANDLE}) {
        DWORD mode = 0;
        if (GetConsoleMode(GetStdHandle(stream), &mode)) {
            SetConsoleMode(GetStdHandle(stream), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING);
        }
    }
    int count = 0;
    wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
    std::vector<std::string> arguments;
    for (int i = 1; i < count; ++i) arguments.push_back(lsp::path_to_utf8(wide[i]));
    LocalFree(wide);
    return arguments;
}

std::unique_ptr<lsp::Stream> standard_streams() {
    return std::make_unique<StandardStreams>();
}

bool is_terminal(std::FILE* file) {
    DWORD mode = 0;
    return GetConsoleMode(handle_of(file), &mode) != 0;
}

bool process_exists(std::int64_t id) {
    HANDLE process = OpenProcess(SYNCHRONIZE, FALSE, static_cast<DWORD>(id));
    if (process == nullptr) return GetLastError() == ERROR_ACCESS_DENIED;
    const bool running = WaitForSingleObject(process, 0) == WAIT_TIMEOUT;
    CloseHandle(process);
    return running;
}

std::filesystem::path cache_folder() {
    const wchar_t* folder = _wgetenv(L"LOCALAPPDATA");
    return folder != nullptr ? folder : L"";
}

std::FILE* open_file(const std::filesystem::path& path, const char* mode) {
    return _wfopen(path.c_str(), std::filesystem::path(mode).c_str());
}

std::size_t link_count(std::FILE* file) {
    BY_HANDLE_FILE_INFORMATION information{};
    return GetFileInformationByHandle(handle_of(file), &information) ? information.nNumberOfLinks
                                                                     : 1;
}

/// On Windows the folder decides who may use a new file.
bool copy_owner(std::FILE* /*original*/, std::FILE* /*file*/) {
    return true;
}

bool flush_to_disk(std::FILE* file) {
    return std::fflush(file) == 0 && _commit(_fileno(file)) == 0;
}

struct DeepThread::Handle {
    HANDLE thread;
};

unsigned DeepThread::useful_count() {
    return std::max(1U, std::thread::hardware_concurrency());
}

DeepThread::DeepThread(std::function<void()> work)
    : work_(std::move(work)), handle_(std::make_unique<Handle>()) {
    handle_->thread = reinterpret_cast<HANDLE>(_beginthreadex(
        nullptr, stack_bytes, run_thread, &work_, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
    if (handle_->thread == nullptr) {
        throw std::system_error(errno, std::generic_category(), "cannot start a thread");
    }
}

DeepThread::~DeepThread() {
    WaitForSingleObject(handle_->thread, INFINITE);
    CloseHandle(handle_->thread);
}

}  // namespace tipls::platform

#else

#include <pthread.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>
#include <asio/io_context.hpp>
#include <asio/posix/stream_descriptor.hpp>

#include <csignal>

#include "protocol/asio_stream.hpp"

namespace tipls::platform {
namespace {

class StandardStreams final : public lsp::Stream {
public:
    StandardStreams() {
        // A descriptor that is closed stays unassigned, and then reads as the end of the input.
        asio::error_code ignored;
        input_.assign(input_copy_, ignored);
        output_.assign(output_copy_, ignored);
    }

    std::size_t read(std::span<char> buffer) override { return lsp::read_some(input_, buffer); }
    void write(std::string_view bytes) override { lsp::write_all(output_, bytes); }

private:
    // Asio closes what it is given, so it gets copies, made before it opens descriptors of its own.
    int input_copy_ = dup(STDIN_FILENO);
    int output_copy_ = dup(STDOUT_FILENO);
    asio::io_context context_;
    asio::posix::stream_descriptor input_{context_};
    asio::posix::stream_descriptor output_{context_};
};

void* run_thread(void* work) {
    (*static_cast<std::function<void()>*>(work))();
    return nullptr;
}

std::filesystem::path folder_from_environment(const char* variable) {
    const char* value = std::getenv(variable);
    return value != nullptr && *value == '/' ? value : "";
}

}  // namespace

std::vector<std::string> start_program(int argc, char** argv) {
    // A write past the limit on file sizes then fails as on a full disk, and can be cleaned up.
    std::signal(SIGXFSZ, SIG_IGN);
    return {argv + std::min(argc, 1), argv + argc};
}

std::unique_ptr<lsp::Stream> standard_streams() {
    std::signal(SIGPIPE, SIG_IGN);
    return std::make_unique<StandardStreams>();
}

bool is_terminal(std::FILE* file) {
    return isatty(fileno(file)) != 0;
}

bool process_exists(std::int64_t id) {
    if (id <= 0 || id > std::numeric_limits<pid_t>::max()) return false;
    return kill(static_cast<pid_t>(id), 0) == 0 || errno == EPERM;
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

struct DeepThread::Handle {
    pthread_t thread;
};

unsigned DeepThread::useful_count() {
    rlimit limit{};
    rlim_t count = std::thread::hardware_concurrency();
    if (getrlimit(RLIMIT_AS, &limit) == 0) {
        // Stacks get a quarter of the address space; the rest is for the heap.
        count = std::min<rlim_t>(count, limit.rlim_cur / 4 / stack_bytes);
    }
    return std::max(1U, static_cast<unsigned>(count));
}

DeepThread::DeepThread(std::function<void()> work)
    : work_(std::move(work)), handle_(std::make_unique<Handle>()) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, stack_bytes);
    const int error = pthread_create(&handle_->thread, &attributes, run_thread, &work_);
    pthread_attr_destroy(&attributes);
    if (error != 0) {
        throw std::system_error(error, std::generic_category(), "cannot start a thread");
    }
}

DeepThread::~DeepThread() {
    pthread_join(handle_->thread, nullptr);
}

}  // namespace tipls::platform

#endif

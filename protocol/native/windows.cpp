// All of platform.hpp, for Windows.

#ifdef _WIN32

#include <winsock2.h>  // Must come before windows.h, which a unity build shares with Asio.

#include <fcntl.h>
#include <io.h>
#include <process.h>
#include <windows.h>

#include <shellapi.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <thread>

#include "protocol/platform.hpp"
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

bool emulates_posix_paths() {
    return false;
}

void allow_termination() {}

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

std::size_t DeepThread::stack_bytes() {
    return full_stack_bytes;
}

unsigned DeepThread::useful_count() {
    return std::max(1U, std::thread::hardware_concurrency());
}

DeepThread::DeepThread(std::function<void()> work)
    : work_(std::move(work)), handle_(std::make_unique<Handle>()) {
    handle_->thread = reinterpret_cast<HANDLE>(_beginthreadex(
        nullptr, full_stack_bytes, run_thread, &work_, STACK_SIZE_PARAM_IS_A_RESERVATION, nullptr));
    if (handle_->thread == nullptr) {
        throw std::system_error(errno, std::generic_category(), "cannot start a thread");
    }
}

DeepThread::~DeepThread() {
    WaitForSingleObject(handle_->thread, INFINITE);
    CloseHandle(handle_->thread);
}

}  // namespace tipls::platform

#endif

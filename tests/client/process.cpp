#include "tests/client/process.hpp"

#include <fcntl.h>
#include <grp.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstdlib>
#include <fstream>
#include <sstream>
#include <stdexcept>
#include <thread>

namespace tipls::testing {
namespace {

/// Its ends are closed in every child, or a child would keep another's input open.
std::array<int, 2> private_pipe() {
    std::array<int, 2> ends{};
    if (pipe(ends.data()) != 0) throw std::runtime_error("cannot make a pipe");
    for (const int end : ends) fcntl(end, F_SETFD, FD_CLOEXEC);
    return ends;
}

bool become_user(uid_t user) {
    return setgroups(0, nullptr) == 0 && setgid(user) == 0 && setuid(user) == 0;
}

[[noreturn]] void become(Launch launch) {
    dup2(launch.input, STDIN_FILENO);
    dup2(launch.output, STDOUT_FILENO);
    dup2(launch.errors, STDERR_FILENO);
    std::signal(SIGPIPE, SIG_DFL);
    for (std::string& setting : launch.environment) putenv(setting.data());
    std::vector<char*> arguments;
    arguments.reserve(launch.arguments.size() + 1);
    for (std::string& argument : launch.arguments) arguments.push_back(argument.data());
    arguments.push_back(nullptr);
    if ((launch.folder.empty() || chdir(launch.folder.c_str()) == 0) &&
        (!launch.user || become_user(*launch.user))) {
        execvp(arguments[0], arguments.data());
    }
    std::perror(arguments[0]);
    _exit(127);
}

}  // namespace

DescriptorStream::~DescriptorStream() {
    if (output_ != input_) close_output();
    close(input_);
}

std::size_t DescriptorStream::read(std::span<char> buffer) {
    pollfd readable{input_, POLLIN, 0};
    if (poll(&readable, 1, static_cast<int>(patience.count()) * 1000) == 0) {
        throw std::runtime_error("the program has stopped answering");
    }
    return std::max<ssize_t>(0, ::read(input_, buffer.data(), buffer.size()));
}

void DescriptorStream::write(std::string_view bytes) {
    while (!bytes.empty()) {
        const ssize_t count = ::write(output_, bytes.data(), bytes.size());
        if (count < 0) return;
        bytes.remove_prefix(count);
    }
}

void DescriptorStream::close_output() {
    if (output_ == input_) {
        shutdown(output_, SHUT_WR);
    } else if (output_ >= 0) {
        close(output_);
    }
    output_ = -1;
}

std::string tipls_program() {
    const char* chosen = std::getenv("TIPLS_PROGRAM");
    return chosen != nullptr ? chosen : TIPLS_BINARY;
}

Process::Process(const Launch& launch) {
    std::signal(SIGPIPE, SIG_IGN);
    const auto to_child = private_pipe();
    const auto from_child = private_pipe();
    Launch child = launch;
    if (child.input < 0) child.input = to_child[0];
    if (child.output < 0) child.output = from_child[1];
    if (child.errors < 0) child.errors = fileno(errors_);
    id_ = fork();
    if (id_ < 0) throw std::runtime_error("cannot start " + launch.arguments.front());
    if (id_ == 0) become(child);
    close(to_child[0]);
    close(from_child[1]);
    streams_ = std::make_unique<DescriptorStream>(from_child[0], to_child[1]);
}

Process::~Process() {
    if (!status_) {
        kill(id_, SIGKILL);
        waitpid(id_, nullptr, 0);
    }
    std::fclose(errors_);
}

int Process::wait() {
    const auto deadline = std::chrono::steady_clock::now() + std::chrono::seconds(30);
    while (!status_) {
        if (int status = 0; waitpid(id_, &status, WNOHANG) == id_) {
            status_ = WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
        } else if (std::chrono::steady_clock::now() > deadline) {
            throw std::runtime_error("the program does not exit");
        } else {
            std::this_thread::sleep_for(std::chrono::microseconds(200));
        }
    }
    return *status_;
}

std::string Process::errors() const {
    std::string text;
    std::array<char, 4096> buffer{};
    while (true) {
        const auto offset = static_cast<off_t>(text.size());
        const ssize_t count = pread(fileno(errors_), buffer.data(), buffer.size(), offset);
        if (count <= 0) return text;
        text.append(buffer.data(), count);
    }
}

Finished run_program(const Launch& launch, std::string_view input) {
    Process process(launch);
    process.streams().patience = std::chrono::seconds(120);
    process.streams().write(input);
    process.streams().close_output();
    Finished finished;
    std::array<char, 4096> buffer{};
    while (const std::size_t count = process.streams().read(buffer)) {
        finished.output.append(buffer.data(), count);
    }
    finished.status = process.wait();
    finished.errors = process.errors();
    return finished;
}

ScratchFolder::ScratchFolder() {
    std::string pattern = std::filesystem::temp_directory_path() / "tipls-XXXXXX";
    if (mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make " + pattern);
    path_ = pattern;
}

ScratchFolder::~ScratchFolder() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path ScratchFolder::write(const std::filesystem::path& name,
                                           std::string_view bytes) {
    std::filesystem::path file = path_ / name;
    std::filesystem::create_directories(file.parent_path());
    std::ofstream(file, std::ios::binary) << bytes;
    return file;
}

std::string ScratchFolder::read(const std::filesystem::path& name) const {
    std::ostringstream bytes;
    bytes << std::ifstream(path_ / name, std::ios::binary).rdbuf();
    return bytes.str();
}

}  // namespace tipls::testing

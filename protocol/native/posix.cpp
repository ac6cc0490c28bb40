// The threads, processes and standard streams of platform.hpp, for POSIX systems.

#ifndef _WIN32

#include <fcntl.h>
#include <pthread.h>
#include <sys/resource.h>
#include <unistd.h>
#include <asio/io_context.hpp>
#include <asio/posix/stream_descriptor.hpp>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <limits>
#include <system_error>
#include <thread>

#include "protocol/native/asio_stream.hpp"
#include "protocol/platform.hpp"

namespace tipls::platform {
namespace {

class StandardStreams final : public lsp::Stream {
public:
    StandardStreams() {
        // A descriptor that is closed stays unassigned, and then reads as the end of the input.
        asio::error_code ignored;
        input_.assign(input_copy_, ignored);
        output_.assign(output_copy_, ignored);
#ifdef F_SETPIPE_SZ
        // If the output is a pipe, a whole publication then fits, and nobody waits for the reader.
        constexpr int pipe_bytes = 1 << 20;
        fcntl(output_copy_, F_SETPIPE_SZ, pipe_bytes);
#endif
    }

    std::size_t read(std::span<char> buffer) override {
        return lsp::read_some(input_, buffer);
    }
    void write(std::string_view bytes) override {
        lsp::write_all(output_, bytes);
    }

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

}  // namespace

std::unique_ptr<lsp::Stream> standard_streams() {
    std::signal(SIGPIPE, SIG_IGN);
    return std::make_unique<StandardStreams>();
}

bool process_exists(std::int64_t id) {
    if (id <= 0 || id > std::numeric_limits<pid_t>::max()) return false;
    return kill(static_cast<pid_t>(id), 0) == 0 || errno == EPERM;
}

bool emulates_posix_paths() {
    return false;
}

void allow_termination() {}

struct DeepThread::Handle {
    pthread_t thread;
};

std::size_t DeepThread::stack_bytes() {
    return full_stack_bytes;
}

unsigned DeepThread::useful_count() {
    rlimit limit{};
    rlim_t count = std::thread::hardware_concurrency();
    if (getrlimit(RLIMIT_AS, &limit) == 0) {
        // Stacks get a quarter of the address space; the rest is for the heap.
        count = std::min<rlim_t>(count, limit.rlim_cur / 4 / full_stack_bytes);
    }
    return std::max(1U, static_cast<unsigned>(count));
}

DeepThread::DeepThread(std::function<void()> work)
    : work_(std::move(work)), handle_(std::make_unique<Handle>()) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, full_stack_bytes);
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

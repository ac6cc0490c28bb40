// What remains of platform.hpp for WebAssembly, beside posix_files.cpp.

#include "protocol/platform.hpp"
#include "protocol/wasm/host.hpp"

namespace tipls::platform {

bool emulates_posix_paths() {
    static const bool is_windows = host_is_windows();
    return is_windows;
}

void allow_termination() {
    host_allow_termination();
}

struct DeepThread::Handle {};

std::size_t DeepThread::stack_bytes() {
    return host_stack_bytes();
}

unsigned DeepThread::useful_count() {
    return 1;
}

DeepThread::DeepThread(std::function<void()> work) : work_(std::move(work)) {
    work_();
}

DeepThread::~DeepThread() = default;

}  // namespace tipls::platform

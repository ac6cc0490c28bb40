#include "tests/analysis/document/interruption.hpp"

#include <cstdlib>
#include <new>

namespace {

thread_local std::size_t allocations_until_interrupt = 0;
thread_local std::atomic<bool> allocations_ran_out = false;

}  // namespace

// Were these inlined, g++ would take the `free` for a mismatch with `new`.

[[gnu::noinline]] void* operator new(std::size_t size, const std::nothrow_t& /*tag*/) noexcept {
    if (allocations_until_interrupt > 0 && --allocations_until_interrupt == 0) {
        allocations_ran_out = true;
    }
    return std::malloc(size == 0 ? 1 : size);
}

[[gnu::noinline]] void* operator new(std::size_t size) {
    void* memory = operator new(size, std::nothrow);
    if (memory == nullptr) throw std::bad_alloc();
    return memory;
}

[[gnu::noinline]] void operator delete(void* memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void* memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

namespace tipls::testing {

InterruptAfterAllocations::InterruptAfterAllocations(std::size_t count)
    : scope_(&allocations_ran_out) {
    allocations_until_interrupt = count;
    allocations_ran_out = count == 0;
}

InterruptAfterAllocations::~InterruptAfterAllocations() {
    allocations_until_interrupt = 0;
}

}  // namespace tipls::testing

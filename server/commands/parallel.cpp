#include "server/commands/parallel.hpp"

#include <algorithm>
#include <atomic>
#include <exception>
#include <list>
#include <mutex>
#include <system_error>
#include <vector>

#include "protocol/platform.hpp"

namespace tipls {

void for_each_in_parallel(std::size_t count, const std::function<void(std::size_t)>& work,
                          const std::function<void(std::size_t)>& finish) {
    std::atomic<std::size_t> next_to_start = 0;
    std::mutex mutex;
    std::vector<bool> is_done(count);
    std::size_t next_to_finish = 0;
    std::exception_ptr failure;

    const auto take_turns = [&] {
        try {
            for (std::size_t index = next_to_start++; index < count; index = next_to_start++) {
                work(index);
                const std::lock_guard lock(mutex);
                is_done[index] = true;
                while (next_to_finish < count && is_done[next_to_finish]) finish(next_to_finish++);
            }
        } catch (...) {
            next_to_start = count;
            const std::lock_guard lock(mutex);
            if (!failure) failure = std::current_exception();
        }
    };

    std::list<platform::DeepThread> helpers;
    const std::size_t threads = std::min<std::size_t>(count, platform::DeepThread::useful_count());
    try {
        while (helpers.size() + 1 < threads) helpers.emplace_back(take_turns);
    } catch (const std::system_error&) {
        // Fewer threads do the same work.
    }
    take_turns();
    helpers.clear();
    if (failure) std::rethrow_exception(failure);
}

}  // namespace tipls

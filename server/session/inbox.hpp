#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <string>

#include "protocol/connection.hpp"

namespace tipls {

/// The answer to a request that the client has cancelled.
lsp::RpcError cancellation();

/// The queue between a client's reader and its worker, and the only thing that they share.
///
/// It knows what the worker is busy with, and raises the interrupt flag when the running request
/// is cancelled, or when a message arrives during idle work.
class Inbox {
public:
    using Clock = std::chrono::steady_clock;

    /// For the reader. A cancellation and `exit` take effect here, and are never queued.
    void push(lsp::Message message);
    void close();
    [[nodiscard]] bool is_closed() const;

    /// Returns the next message, if one is waiting. After an empty result the worker counts as
    /// doing idle work, which any message interrupts.
    std::optional<lsp::Message> pop();
    [[nodiscard]] bool is_empty() const;

    /// Only where the reader and the worker are threads can one wait for the other.
    void wait_for_room();
    /// Also returns when the deadline passes, or the input has ended.
    void wait_for_message(Clock::time_point deadline);

    /// Whether the input has ended and all of it was taken.
    [[nodiscard]] bool exhausted() const;

    /// Whether a change or a close of this document is waiting.
    [[nodiscard]] bool supersedes(const std::string& uri) const;

    /// The flag that cancels the work begun by the last `pop`.
    [[nodiscard]] std::atomic<bool>& interrupt_flag() { return interrupt_; }
    /// The id of the request that the last `pop` returned, or null.
    [[nodiscard]] lsp::Json running_request() const;

private:
    void cancel(const lsp::Json& id);

    /// Past this many waiting messages a reader thread blocks, and so in turn does the client.
    static constexpr std::size_t capacity = 10'000;

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    std::deque<lsp::Message> messages_;
    std::map<std::string, std::size_t> waiting_edits_;
    bool closed_ = false;

    struct Activity {
        bool idle = false;
        lsp::Json request_id;
    } activity_;
    std::atomic<bool> interrupt_ = false;
};

}  // namespace tipls

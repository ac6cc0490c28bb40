#pragma once

#include <atomic>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <optional>
#include <set>
#include <string>

#include "protocol/connection.hpp"
#include "server/session/yielding.hpp"

namespace tipls {

/// The queue between a client's reader and its worker, and the only thing that they share.
///
/// It knows what the worker is busy with, and raises the interrupt flag when the running request
/// is cancelled, or when a message arrives during idle work. It also keeps the requests that have
/// given way to later messages, until the worker has time for them.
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

    /// Whether a message is waiting to which the running request should give way. It takes no lock.
    [[nodiscard]] bool is_held_up() const { return is_held_up_.load(std::memory_order_relaxed); }
    /// Takes the running request back after an interruption. If it was cancelled, or when an edit
    /// makes it void, pop() returns it as an invalid message with that error.
    void postpone(lsp::Message request);
    /// Notes that the client sends a request of this method again after ContentModified. An edit
    /// then makes it void, since such a client takes an answer to be for the text that it asked
    /// about.
    void expect_retries_of(std::string method);
    [[nodiscard]] bool has_postponed() const;
    /// Like pop(), but returns the oldest postponed request.
    std::optional<lsp::Message> resume();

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
    /// The id of the running request, if the user has asked for it. Otherwise null. A browser
    /// cannot tell an edit from other messages, so there only its cancellation interrupts such a
    /// request.
    [[nodiscard]] lsp::Json users_request() const;

private:
    using Messages = std::deque<lsp::Message>;

    struct Activity {
        bool idle = false;
        lsp::Json request_id;
        Yielding yielding = Yielding::never;
        bool is_cancelled = false;
    };

    void cancel(const lsp::Json& id);
    /// Moves the postponed requests that match to the front of the queue, to be refused.
    void refuse_postponed(const auto& matches, const lsp::RpcError& error);
    lsp::Message begin_first_of(Messages& queue, bool may_yield);
    void update_held_up();

    /// Past this many waiting messages a reader thread blocks, and so in turn does the client.
    static constexpr std::size_t capacity = 10'000;

    mutable std::mutex mutex_;
    std::condition_variable changed_;
    Messages messages_;
    Messages postponed_;
    std::set<std::string> retried_methods_;
    std::map<std::string, std::size_t> waiting_edits_;
    bool closed_ = false;

    Activity activity_;
    std::atomic<bool> interrupt_ = false;
    std::atomic<bool> is_held_up_ = false;
};

}  // namespace tipls

#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string>

#include "server/session/inbox.hpp"
#include "server/session/language_server.hpp"

namespace tipls {

/// What a session needs from the code that runs it.
struct SessionHost {
    Audience audience;
    /// Is told the client's process id, if the client gives one. May be empty.
    std::function<void(std::int64_t)> watch_client;
    /// Is called all through slow work, and may fill the inbox. Empty if a thread does that.
    std::function<void()> poll;
};

/// One client's order of work, the lifecycle of LSP, and the handling of failures. It never waits,
/// and knows nothing of threads or transports: the code in serving/ fills its inbox and calls it.
///
/// Every change is applied, but a version is analysed only if no newer one is waiting: nobody
/// would see its diagnostics. The quick checks are published at once. The slower ones run when
/// the inbox is empty, and the next message interrupts them. A request that holds up an edit is
/// interrupted too, if its Yielding allows that, and is begun again when the inbox is empty.
class Session {
public:
    using Clock = Inbox::Clock;

    Session(lsp::Connection& connection, Inbox& inbox, SessionHost host);

    /// Takes one message, or else does one piece of the work that is due.
    void step();
    /// When `step` has something to do even if no message comes.
    Clock::time_point next_duty() const;

    bool was_shut_down() const { return shut_down_; }

private:
    bool has_idle_work() const { return server_ && server_->has_idle_work(); }
    void do_duty();
    void do_idle_work();
    void take(lsp::Message message);
    void respond_to(lsp::Message request, Clock::time_point patience_ends);
    Clock::duration patience_with(const lsp::Message& request);
    /// Calls `is_over` all through the work, and interrupts the work once that returns true.
    CancellationScope interruptible(const auto& is_over);
    JsonText answer(const std::string& method, const Json& params);
    Json initialize(const Json& params);

    lsp::Connection& connection_;
    Inbox& inbox_;
    SessionHost host_;
    std::optional<LanguageServer> server_;
    bool shut_down_ = false;
    Clock::time_point settled_;
    Clock::time_point next_poll_;
    /// When the worker began on the requests that it has been answering without a break.
    std::optional<Clock::time_point> busy_since_;
    Clock::time_point postponed_due_;
};

}  // namespace tipls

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
/// the inbox is empty, and the next message interrupts them.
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
    void take(const lsp::Message& message);
    void respond_to(const lsp::Message& request);
    Json answer(const std::string& method, const Json& params);
    Json initialize(const Json& params);

    lsp::Connection& connection_;
    Inbox& inbox_;
    SessionHost host_;
    std::optional<LanguageServer> server_;
    bool shut_down_ = false;
    Clock::time_point settled_;
    Clock::time_point next_poll_;
};

}  // namespace tipls

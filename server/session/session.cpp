// A session has two threads, which share only the Inbox. The reader parses messages and never
// waits for an analysis. The worker owns the documents, takes messages in order, and does all the
// writing, so nothing else needs a lock.
//
// Every change is applied, but a version is analysed only if no newer one is waiting: nobody
// would see its diagnostics. The quick checks are published at once. The slower ones run when
// the inbox is empty, and the next message interrupts them.

#include "server/session/session.hpp"

#include <fmt/format.h>

#include <chrono>
#include <exception>
#include <optional>

#include "analysis/ide/request_refused.hpp"
#include "protocol/platform.hpp"
#include "server/base/log.hpp"
#include "server/session/language_server.hpp"

namespace tipls {
namespace {

/// Keeps idle work from starting between the messages that one keystroke sends.
constexpr std::chrono::milliseconds settling_time{5};
/// Not every editor can watch files, so settings files are polled.
constexpr std::chrono::seconds settings_poll_interval{1};

/// The worker: the order of work, the lifecycle of LSP, and the handling of failures.
class Session {
public:
    Session(lsp::Connection& connection, Inbox& inbox, Audience audience,
            const std::function<void(std::int64_t)>& watch_client)
        : connection_(connection),
          inbox_(inbox),
          audience_(audience),
          watch_client_(watch_client) {}

    void run() {
        while (!inbox_.exhausted()) {
            try {
                step();
            } catch (const Cancelled&) {
                // The idle work is still pending, and is taken up again after the new message.
            } catch (const std::exception& error) {
                log_line(describe_failure(error));
            }
        }
    }

    bool was_shut_down() const { return shut_down_; }

private:
    using Clock = Inbox::Clock;
    using Kind = lsp::Message::Kind;

    void step() {
        const bool has_idle_work = server_ && server_->has_idle_work();
        if (const auto message = inbox_.pop(has_idle_work ? settled_ : next_poll_)) {
            take(*message);
            settled_ = Clock::now() + settling_time;
        } else if (Clock::now() >= next_poll_) {
            next_poll_ = Clock::now() + settings_poll_interval;
            if (server_) server_->refresh_settings();
        } else if (has_idle_work) {
            const CancellationScope scope(&inbox_.interrupt_flag());
            server_->do_idle_work();
        }
    }

    void take(const lsp::Message& message) {
        if (message.kind == Kind::invalid) {
            connection_.reply_error(message.id, *message.error);
        } else if (message.kind == Kind::request) {
            respond_to(message);
        } else if (server_ && message.kind == Kind::response) {
            server_->take_response(message);
        } else if (server_) {
            server_->take_notification(message.method, message.payload);
        }
    }

    void respond_to(const lsp::Message& request) {
        try {
            const CancellationScope scope(&inbox_.interrupt_flag());
            connection_.reply(request.id, answer(request.method, request.payload));
        } catch (const Cancelled&) {
            connection_.reply_error(request.id, cancellation());
        } catch (const lsp::RpcError& error) {
            connection_.reply_error(request.id, error);
        } catch (const ide::RequestRefused& refusal) {
            connection_.reply_error(request.id, {lsp::ErrorCode::request_failed, refusal.what()});
        } catch (const std::exception& error) {
            const std::string message =
                fmt::format("{} failed: {}", request.method, describe_failure(error));
            log_line(message);
            connection_.reply_error(request.id, {lsp::ErrorCode::internal_error, message});
        }
    }

    Json answer(const std::string& method, const Json& params) {
        using enum lsp::ErrorCode;
        if (shut_down_) throw lsp::RpcError(invalid_request, "the server has been shut down");
        if (method == "initialize") {
            if (server_) throw lsp::RpcError(invalid_request, "the server is already initialised");
            return initialize(params);
        }
        if (!server_) throw lsp::RpcError(server_not_initialized, "send 'initialize' first");
        if (method != "shutdown") return server_->answer(method, params);
        shut_down_ = true;
        server_.reset();
        return nullptr;
    }

    Json initialize(const Json& params) {
        if (lsp::member(params, "processId").is_number()) {
            watch_client_(lsp::integer_member(params, "processId"));
        }
        server_.emplace(connection_, inbox_, audience_, params);
        return {{"capabilities", server_->capabilities()},
                {"serverInfo", {{"name", "tipls"}, {"version", TIPLS_VERSION}}}};
    }

    lsp::Connection& connection_;
    Inbox& inbox_;
    Audience audience_;
    const std::function<void(std::int64_t)>& watch_client_;
    std::optional<LanguageServer> server_;
    bool shut_down_ = false;
    Clock::time_point settled_;
    Clock::time_point next_poll_;
};

void read_until_exit(lsp::Connection& connection, Inbox& inbox) {
    try {
        while (std::optional<lsp::Message> message = connection.receive()) {
            if (message->kind == lsp::Message::Kind::notification && message->method == "exit")
                break;
            inbox.push(std::move(*message));
        }
    } catch (const std::exception& error) {
        log_line(fmt::format("cannot read from the client: {}", describe_failure(error)));
    }
    inbox.close();
}

}  // namespace

bool serve_session(lsp::Stream& stream, Audience audience,
                   const std::function<void(std::int64_t)>& watch_client) {
    lsp::Connection connection(stream);
    Inbox inbox;
    bool was_shut_down = false;
    {
        const platform::DeepThread worker([&] {
            Session session(connection, inbox, audience, watch_client);
            session.run();
            was_shut_down = session.was_shut_down();
        });
        read_until_exit(connection, inbox);
    }
    return was_shut_down;
}

}  // namespace tipls

#include "server/session/session.hpp"

#include <fmt/format.h>

#include <chrono>
#include <exception>
#include <utility>

#include "analysis/ide/request_refused.hpp"
#include "server/base/log.hpp"

namespace tipls {
namespace {

/// Keeps idle work from starting between the messages that one keystroke sends.
constexpr std::chrono::milliseconds settling_time{5};
/// Not every editor can watch files, so settings files are polled.
constexpr std::chrono::seconds settings_poll_interval{1};

}  // namespace

Session::Session(lsp::Connection& connection, Inbox& inbox, SessionHost host)
    : connection_(connection), inbox_(inbox), host_(std::move(host)) {}

void Session::step() {
    try {
        if (const auto message = inbox_.pop()) {
            take(*message);
            settled_ = Clock::now() + settling_time;
        } else if (Clock::now() >= next_duty()) {
            do_duty();
        }
    } catch (const Cancelled&) {
        // The idle work is still pending, and is taken up again after the new message.
    } catch (const std::exception& error) {
        log_line(describe_failure(error));
    }
}

Session::Clock::time_point Session::next_duty() const {
    return has_idle_work() ? settled_ : next_poll_;
}

void Session::do_duty() {
    if (Clock::now() >= next_poll_) {
        next_poll_ = Clock::now() + settings_poll_interval;
        if (server_) server_->refresh_settings();
    } else {
        const CancellationScope scope(&inbox_.interrupt_flag(), host_.poll);
        server_->do_idle_work();
    }
}

void Session::take(const lsp::Message& message) {
    using enum lsp::Message::Kind;
    if (message.kind == invalid) {
        connection_.reply_error(message.id, *message.error);
    } else if (message.kind == request) {
        respond_to(message);
    } else if (server_ && message.kind == response) {
        server_->take_response(message);
    } else if (server_) {
        server_->take_notification(message.method, message.payload);
    }
}

void Session::respond_to(const lsp::Message& request) {
    try {
        const CancellationScope scope(&inbox_.interrupt_flag(), host_.poll);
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

Json Session::answer(const std::string& method, const Json& params) {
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

Json Session::initialize(const Json& params) {
    if (host_.watch_client && lsp::member(params, "processId").is_number()) {
        host_.watch_client(lsp::integer_member(params, "processId"));
    }
    server_.emplace(connection_, inbox_, host_.audience, params);
    return {{"capabilities", server_->capabilities()},
            {"serverInfo", {{"name", "tipls"}, {"version", TIPLS_VERSION}}}};
}

}  // namespace tipls

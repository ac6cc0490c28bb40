#include "server/session/session.hpp"

#include <fmt/format.h>

#include <chrono>
#include <exception>
#include <utility>

#include "analysis/ide/request_refused.hpp"
#include "server/base/log.hpp"

namespace tipls {
namespace {

using namespace std::chrono_literals;

/// Keeps idle work from starting between the messages that one keystroke sends.
constexpr auto settling_time = 1ms;
/// After an edit, the slow checks go before postponed requests for this long. That is enough for
/// the findings at the edit, which the user is waiting for.
constexpr auto head_start_of_checks = 20ms;
/// Not every editor can watch files, so settings files are polled.
constexpr auto settings_poll_interval = 1s;

}  // namespace

Session::Session(lsp::Connection& connection, Inbox& inbox, SessionHost host)
    : connection_(connection), inbox_(inbox), host_(std::move(host)) {}

CancellationScope Session::interruptible(const auto& is_over) {
    return CancellationScope(&inbox_.interrupt_flag(), [this, is_over] {
        if (host_.poll) host_.poll();
        if (is_over()) inbox_.interrupt_flag() = true;
    });
}

void Session::step() {
    try {
        if (auto message = inbox_.pop()) {
            take(std::move(*message));
            settled_ = Clock::now() + settling_time;
        } else {
            busy_since_.reset();
            if (Clock::now() >= next_duty()) do_duty();
        }
    } catch (const Cancelled&) {
        // The idle work is still pending, and is taken up again after the new message.
    } catch (const std::exception& error) {
        log_line(describe_failure(error));
    }
}

Session::Clock::time_point Session::next_duty() const {
    return has_idle_work() || inbox_.has_postponed() ? settled_ : next_poll_;
}

void Session::do_duty() {
    if (Clock::now() >= next_poll_) {
        next_poll_ = Clock::now() + settings_poll_interval;
        if (server_) server_->refresh_settings();
    } else if (has_idle_work() && (Clock::now() < postponed_due_ || !inbox_.has_postponed())) {
        do_idle_work();
    } else if (auto request = inbox_.resume()) {
        respond_to(std::move(*request), Clock::now());
    }
}

void Session::do_idle_work() {
    const bool has_rival = inbox_.has_postponed();
    const CancellationScope scope =
        interruptible([this, has_rival] { return has_rival && Clock::now() >= postponed_due_; });
    server_->do_idle_work();
}

void Session::take(lsp::Message message) {
    using enum lsp::Message::Kind;
    if (message.kind == invalid) {
        connection_.reply_error(message.id, *message.error);
    } else if (message.kind == request) {
        if (!busy_since_) busy_since_ = Clock::now();
        const Clock::time_point patience_ends = *busy_since_ + patience_with(message);
        respond_to(std::move(message), patience_ends);
    } else if (server_ && message.kind == response) {
        server_->take_response(message);
    } else if (server_) {
        busy_since_.reset();
        server_->take_notification(message.method, message.payload);
        postponed_due_ = Clock::now() + head_start_of_checks;
    }
}

/// A script may send an edit without waiting for the answer to its request. It should get that
/// answer if it is quick. In a small document all are, however busy the machine is.
Session::Clock::duration Session::patience_with(const lsp::Message& request) {
    constexpr std::size_t most_bytes_if_small = 32 << 10;
    return server_ && server_->size_of(document_of(request)) > most_bytes_if_small ? 2ms : 1000ms;
}

void Session::respond_to(lsp::Message request, Clock::time_point patience_ends) {
    try {
        const CancellationScope scope = interruptible(
            [this, patience_ends] { return inbox_.is_held_up() && Clock::now() >= patience_ends; });
        const JsonText result = answer(request.method, request.payload);
        // The client may reply to the answer before the next step can see an empty inbox.
        if (inbox_.is_empty()) busy_since_.reset();
        connection_.reply(request.id, result);
    } catch (const Cancelled&) {
        inbox_.postpone(std::move(request));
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

JsonText Session::answer(const std::string& method, const Json& params) {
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
    return Json();
}

Json Session::initialize(const Json& params) {
    if (host_.watch_client && lsp::member(params, "processId").is_number()) {
        host_.watch_client(lsp::integer_member(params, "processId"));
    }
    for (const Json& method :
         lsp::member(params, "capabilities.general.staleRequestSupport.retryOnContentModified")) {
        if (method.is_string()) inbox_.expect_retries_of(method.get<std::string>());
    }
    server_.emplace(connection_, inbox_, host_.audience, params);
    return {{"capabilities", server_->capabilities()},
            {"serverInfo", {{"name", "tipls"}, {"version", TIPLS_VERSION}}}};
}

}  // namespace tipls

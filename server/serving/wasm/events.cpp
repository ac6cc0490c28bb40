// WebAssembly has one thread, and a browser never lets it wait. So the host's event loop hands the
// module each message, and calls it for one step of the session at a time. During slow work the
// module asks the host for messages, which then interrupt it just as a reader thread's would.
//
// editors/engine/session.ts is the other side of the functions that are exported here.

#include <algorithm>
#include <chrono>
#include <optional>
#include <string_view>

#include "protocol/wasm/host.hpp"
#include "server/serving/serve.hpp"
#include "server/session/session.hpp"

namespace tipls {
namespace {

class HostedSession {
public:
    HostedSession(bool is_framed, Audience audience)
        : is_framed_(is_framed),
          session_(connection_, inbox_,
                   {audience, audience == Audience::own_user ? watch_process : Watcher(),
                    [this] { poll(); }}) {}

    void receive(std::string_view bytes) {
        if (!is_framed_) return inbox_.push(lsp::parse_message(bytes));
        while (const auto frame = frames_.take(bytes)) inbox_.push(lsp::parse_message(*frame));
        if (frames_.has_refused()) inbox_.close();
    }

    void end_input() { inbox_.close(); }

    double step() {
        session_.step();
        if (inbox_.exhausted()) return -1;
        if (!inbox_.is_empty()) return 0;
        const std::chrono::duration<double, std::milli> wait = session_.next_duty() - Clock::now();
        return std::max(wait.count(), 0.0);
    }

    bool was_shut_down() const { return session_.was_shut_down(); }

private:
    using Clock = Session::Clock;
    using Watcher = decltype(SessionHost::watch_client);

    /// Even the clock is a call into JavaScript, which is too slow for an inner loop.
    static constexpr unsigned calls_per_look_at_clock = 32;
    static constexpr std::chrono::milliseconds time_between_polls{2};

    static void watch_process(std::int64_t id) { host_watch_process(static_cast<double>(id)); }

    void poll() {
        if (++calls_ % calls_per_look_at_clock != 0 || Clock::now() < next_poll_) return;
        host_poll(lsp::to_text(inbox_.users_request()).c_str());
        next_poll_ = Clock::now() + time_between_polls;
    }

    void send(std::string_view body) const {
        const std::string bytes = is_framed_ ? lsp::framed(body) : std::string(body);
        host_send(bytes.data(), bytes.size());
    }

    bool is_framed_;
    lsp::FrameParser frames_;
    lsp::Connection connection_{[this](std::string_view body) { send(body); }};
    Inbox inbox_;
    Session session_;
    unsigned calls_ = 0;
    Clock::time_point next_poll_;
};

/// An instance of the module serves one client.
std::optional<HostedSession> hosted;

}  // namespace

bool serve(const ServeOptions& options) {
    host_serve(options.port ? *options.port : -1,
               static_cast<double>(options.client_process.value_or(-1)));
    return true;
}

extern "C" {

/// A framed session takes and gives the bytes of a stream; any other, one JSON message at a time.
/// A public one is on a port, which every user of the machine can reach.
void session_open(bool is_framed, bool is_public) {
    hosted.emplace(is_framed, is_public ? Audience::anyone : Audience::own_user);
}

void session_receive(const char* bytes, std::size_t size) {
    hosted->receive({bytes, size});
}

void session_end_input() {
    hosted->end_input();
}

/// Returns the milliseconds until the next step is due, or a negative number after the last.
double session_step() {
    return hosted->step();
}

bool session_was_shut_down() {
    return hosted->was_shut_down();
}
}

}  // namespace tipls

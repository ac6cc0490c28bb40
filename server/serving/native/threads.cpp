// A session has two threads, which share only the Inbox. The reader parses messages and never
// waits for an analysis. The worker owns the documents, takes messages in order, and does all the
// writing, so nothing else needs a lock.

#include <fmt/format.h>

#include <chrono>
#include <cstdlib>
#include <exception>
#include <thread>

#include "protocol/native/tcp.hpp"
#include "protocol/platform.hpp"
#include "server/base/log.hpp"
#include "server/serving/serve.hpp"
#include "server/session/session.hpp"

namespace tipls {
namespace {

void read_until_exit(lsp::Stream& stream, Inbox& inbox) {
    try {
        lsp::FrameReader frames(stream);
        while (!inbox.is_closed()) {
            const std::optional<lsp::Frame> frame = frames.next();
            if (!frame) break;
            inbox.push(lsp::parse_message(*frame));
            inbox.wait_for_room();
        }
    } catch (const std::exception& error) {
        log_line(fmt::format("cannot read from the client: {}", describe_failure(error)));
    }
    inbox.close();
}

/// Serves one client until it says `exit` or goes away. Returns whether it said `shutdown` first.
bool serve_client(lsp::Stream& stream, const SessionHost& host) {
    lsp::Connection connection(stream);
    Inbox inbox;
    bool was_shut_down = false;
    {
        const platform::DeepThread worker([&] {
            Session session(connection, inbox, host);
            while (!inbox.exhausted()) {
                inbox.wait_for_message(session.next_duty());
                session.step();
            }
            was_shut_down = session.was_shut_down();
        });
        read_until_exit(stream, inbox);
    }
    return was_shut_down;
}

/// An editor that crashes may leave our input open, if a child of it has inherited the pipe.
void exit_with_process(std::int64_t id) {
    std::thread([id] {
        do {
            std::this_thread::sleep_for(std::chrono::milliseconds(500));
        } while (platform::process_exists(id));
        log_line(fmt::format("exiting, since the client's process {} is gone", id));
        std::_Exit(EXIT_FAILURE);
    }).detach();
}

void serve_tcp_client(std::unique_ptr<lsp::Stream> stream) {
    try {
        // The socket closes when this client's process ends, and the others must go on.
        serve_client(*stream, {.audience = Audience::anyone});
    } catch (const std::exception& error) {
        log_line(fmt::format("cannot serve a client: {}", error.what()));
    }
}

[[noreturn]] void serve_tcp(std::uint16_t port) {
    lsp::TcpListener listener(port);
    log_line(fmt::format("listening on 127.0.0.1:{}", listener.port()));
    while (true) {
        try {
            std::thread(serve_tcp_client, listener.accept()).detach();
        } catch (const std::exception& error) {
            log_line(fmt::format("cannot serve a client: {}", error.what()));
        }
    }
}

}  // namespace

bool serve(const ServeOptions& options) {
    if (options.client_process) exit_with_process(*options.client_process);
    if (options.port) serve_tcp(*options.port);
    return serve_client(*platform::standard_streams(),
                        {.audience = Audience::own_user, .watch_client = exit_with_process});
}

}  // namespace tipls

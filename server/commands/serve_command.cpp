// `tipls` without a command: the language server, on standard streams or on a TCP port.

#include <fmt/format.h>

#include <chrono>
#include <cstdlib>
#include <exception>
#include <limits>
#include <thread>

#include "protocol/platform.hpp"
#include "protocol/tcp.hpp"
#include "server/base/log.hpp"
#include "server/commands/command.hpp"
#include "server/session/session.hpp"

namespace tipls {
namespace {

/// An editor that crashes may leave our input open, if a child of it has inherited the pipe.
void exit_with_process(std::int64_t id) {
    std::thread([id] {
        do {
            std::this_thread::sleep_for(std::chrono::milliseconds(500));
        } while (platform::process_exists(id));
        log_line(fmt::format("exiting, since the client's process {} is gone", id));
        std::_Exit(static_cast<int>(ExitStatus::failed));
    }).detach();
}

ExitStatus serve_standard_streams() {
    if (platform::is_terminal(stdin)) {
        log_line("waiting for an editor to speak LSP here; 'tipls --help' lists the commands");
    }
    const bool was_shut_down =
        serve_session(*platform::standard_streams(), Audience::own_user, exit_with_process);
    return was_shut_down ? ExitStatus::fine : ExitStatus::failed;
}

void serve_tcp_client(std::unique_ptr<lsp::Stream> stream) {
    try {
        // The socket closes when this client's process ends, and the others must go on.
        serve_session(*stream, Audience::anyone, [](std::int64_t /*process*/) {});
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

ExitStatus serve_command(Arguments& arguments) {
    bool version = false;
    bool stdio = false;
    std::optional<std::int64_t> port;
    std::optional<std::int64_t> client_process;
    arguments.flag("--version", version, "Print the version and exit");
    arguments.flag("--stdio", stdio, "Serve LSP on standard input and output (the default)");
    arguments.number("--port", port, 0, std::numeric_limits<std::uint16_t>::max(),
                     "Serve LSP by TCP on 127.0.0.1; 0 picks a free port");
    arguments.number("--clientProcessId", client_process, 1,
                     std::numeric_limits<std::uint32_t>::max(), "Exit when this process does");
    arguments.exclusive("--stdio", "--port");
    arguments.parse();

    if (version) {
        print_output("tipls " TIPLS_VERSION "\n");
        return ExitStatus::fine;
    }
    if (client_process) exit_with_process(*client_process);
    if (port) serve_tcp(*port);
    return serve_standard_streams();
}

}  // namespace tipls

// `tipls` without a command: the language server, on standard streams or on a TCP port.

#include <limits>

#include "protocol/platform.hpp"
#include "server/base/log.hpp"
#include "server/commands/command.hpp"
#include "server/serving/serve.hpp"

namespace tipls {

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
    ServeOptions options{.client_process = client_process};
    if (port) {
        options.port = static_cast<std::uint16_t>(*port);
    } else if (platform::is_terminal(stdin)) {
        log_line("waiting for an editor to speak LSP here; 'tipls --help' lists the commands");
    }
    return serve(options) ? ExitStatus::fine : ExitStatus::failed;
}

}  // namespace tipls

#pragma once

#include <cstdint>
#include <optional>

namespace tipls {

struct ServeOptions {
    /// Without a port, one client is served on the standard streams.
    std::optional<std::uint16_t> port;
    /// The server exits when this process does.
    std::optional<std::int64_t> client_process;
};

/// Serves LSP, and returns false if the client left without a `shutdown`.
///
/// native/ does this with threads. wasm/ only passes the options to its JavaScript host, which
/// then drives a session from its event loop.
bool serve(const ServeOptions& options);

}  // namespace tipls

#pragma once

#include <cstdint>
#include <functional>

#include "protocol/stream.hpp"
#include "server/settings/settings_files.hpp"

namespace tipls {

/// Serves one client until it says `exit` or goes away. Returns whether it said `shutdown` first.
/// `watch_client` is told the client's process id, if the client gives one.
bool serve_session(lsp::Stream& stream, Audience audience,
                   const std::function<void(std::int64_t)>& watch_client);

}  // namespace tipls

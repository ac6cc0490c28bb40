/// Which requests give way to the messages behind them.

#pragma once

#include <cstdint>
#include <string_view>

#include "protocol/connection.hpp"

namespace tipls {

enum class Yielding : std::uint8_t {
    /// The user has asked for it, so it is finished unless the client cancels it.
    never,
    /// An editor asks it by itself, about a place. An edit to its document makes it void.
    to_edits,
    /// An editor asks it by itself, about the whole document. Any later text will do as well.
    to_anything,
};

Yielding yielding_of(const lsp::Message& request);

/// The message's `textDocument.uri`, or "".
std::string_view document_of(const lsp::Message& message);

}  // namespace tipls

/// Which requests give way to the messages behind them.

#pragma once

#include <cstdint>
#include <string_view>

#include "protocol/connection.hpp"

namespace tipls {

enum class Yielding : std::uint8_t {
    never,
    /// The user has asked for it, so only an edit or a cancellation can stop it.
    reluctantly,
    /// An editor asks it by itself, about a place.
    to_edits,
    /// An editor asks it by itself, about the whole document. Any later text will do as well.
    to_anything,
};

Yielding yielding_of(const lsp::Message& request);

/// Whether a request that has given way makes no sense for a later text of its document.
bool is_void_after_edit(const lsp::Message& request);

/// The document that the message is about, or "".
std::string_view document_of(const lsp::Message& message);

}  // namespace tipls

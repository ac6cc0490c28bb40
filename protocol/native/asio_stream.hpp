#pragma once

#include <asio/buffer.hpp>
#include <asio/error.hpp>
#include <asio/write.hpp>

#include <span>
#include <string_view>

/// Blocking reads and writes on Asio's sockets and descriptors. Asio waits for a descriptor that
/// someone else made non-blocking, so no byte is lost to a slow peer.
namespace tipls::lsp {

template <class Channel>
std::size_t read_some(Channel& channel, std::span<char> buffer) {
    asio::error_code error;
    std::size_t count = 0;
    do {
        count = channel.read_some(asio::buffer(buffer.data(), buffer.size()), error);
    } while (error == asio::error::interrupted);
    return count;
}

template <class Channel>
void write_all(Channel& channel, std::string_view bytes) {
    asio::error_code error;
    do {
        bytes.remove_prefix(asio::write(channel, asio::buffer(bytes.data(), bytes.size()), error));
    } while (error == asio::error::interrupted);
}

}  // namespace tipls::lsp

#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/stream.hpp"

/// LSP's base protocol: headers that give a length, an empty line, then that many bytes.
namespace tipls::lsp {

constexpr std::size_t max_message_bytes = std::size_t{128} << 20;

/// A message's body, or the reason why there is none.
struct Frame {
    std::string body;
    std::string problem;
};

/// Cuts a stream into frames. After bad headers it reports one problem and skips to the next
/// `Content-Length` line, which no JSON text can contain: a line end in a string is escaped.
///
/// Input that starts as HTTP counts as ended. HTTP headers would pass for LSP's, and any web page
/// can make a browser send it to a local port.
class FrameReader {
public:
    explicit FrameReader(Stream& stream) : stream_(stream) {}

    /// The next frame, or nothing once the input has ended, even in mid-message.
    std::optional<Frame> next();

private:
    enum class Peer { unknown, lsp, http };

    bool fill();
    std::optional<std::string> read_line();
    std::optional<Frame> read_body(std::size_t length);
    Frame resynchronize(std::string problem);

    Stream& stream_;
    std::vector<char> buffer_ = std::vector<char>(std::size_t{64} << 10);
    std::string_view unread_;
    Peer peer_ = Peer::unknown;
    bool is_out_of_sync_ = false;
};

/// A body with its header in front.
std::string framed(std::string_view body);

}  // namespace tipls::lsp

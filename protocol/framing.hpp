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

/// Cuts bytes into frames, however they arrive. After bad headers it reports one problem and skips
/// to the next `Content-Length` line, which no JSON text can contain: a line end in a string is
/// escaped.
class FrameParser {
public:
    /// Removes from `bytes` all up to the end of the next frame, and returns that frame. Without
    /// one, it has taken all of `bytes`.
    std::optional<Frame> take(std::string_view& bytes);

    /// Whether the input began as HTTP, and so counts as ended. HTTP headers would pass for LSP's,
    /// and any web page can make a browser send them to a local port.
    bool has_refused() const { return peer_ == Peer::http; }

private:
    enum class Peer { unknown, lsp, http };

    std::optional<std::string> take_line(std::string_view& bytes);
    /// Returns a problem, or nothing if the headers are in order so far.
    std::optional<std::string> read_header(std::string_view line);
    std::optional<Frame> take_body(std::string_view& bytes);

    Peer peer_ = Peer::unknown;
    bool is_out_of_sync_ = false;

    /// What has come of the next frame.
    struct Partial {
        bool has_headers = false;
        std::string line;
        std::optional<std::size_t> length;
        std::optional<std::string> body;  ///< Begun by the empty line after the headers.
    } partial_;
};

/// Waits for the frames of a stream.
class FrameReader {
public:
    explicit FrameReader(Stream& stream) : stream_(stream) {}

    /// The next frame, or nothing once the input has ended, even in mid-message.
    std::optional<Frame> next();

private:
    Stream& stream_;
    FrameParser parser_;
    std::vector<char> buffer_ = std::vector<char>(std::size_t{64} << 10);
    std::string_view unread_;
};

/// A body with its header in front.
std::string framed(std::string_view body);

}  // namespace tipls::lsp

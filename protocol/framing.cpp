#include "protocol/framing.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <limits>
#include <utility>

namespace tipls::lsp {
namespace {

constexpr std::size_t max_header_bytes = 1024;

/// What follows the last "Content-Length:" of a line. Text in front of it is the unread rest of a
/// message whose own length was wrong.
std::optional<std::string_view> content_length_field(std::string_view line) {
    constexpr std::string_view name = "content-length:";
    const auto same_letter = [](unsigned char a, char b) { return std::tolower(a) == b; };
    const auto found =
        std::find_end(line.begin(), line.end(), name.begin(), name.end(), same_letter);
    if (found == line.end()) return std::nullopt;
    line.remove_prefix(found - line.begin() + name.size());
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    return line.substr(0, line.find_last_not_of(" \t") + 1);
}

std::optional<std::size_t> parse_length(std::string_view digits) {
    std::size_t length = 0;
    const char* last = digits.data() + digits.size();
    const auto [end, error] = std::from_chars(digits.data(), last, length);
    if (error == std::errc::invalid_argument || end != last) return std::nullopt;
    return error == std::errc() ? length : std::numeric_limits<std::size_t>::max();
}

/// Recognises "POST / HTTP/1.1" by its end alone, since take_line() drops the start of a long line.
bool is_http_request_line(std::string_view line) {
    const std::size_t space = line.rfind(' ');
    return space != std::string_view::npos && line.substr(space).starts_with(" HTTP/");
}

}  // namespace

std::optional<Frame> FrameParser::take(std::string_view& bytes) {
    while (!partial_.body) {
        if (has_refused()) bytes = {};
        const std::optional<std::string> line = take_line(bytes);
        if (!line) return std::nullopt;
        if (std::optional<std::string> problem = read_header(*line)) {
            is_out_of_sync_ = true;
            partial_ = {};
            return Frame{.problem = std::move(*problem)};
        }
    }
    return take_body(bytes);
}

/// Only the end of an overlong line is kept, since only there can a header be.
std::optional<std::string> FrameParser::take_line(std::string_view& bytes) {
    std::string& line = partial_.line;
    const std::size_t end = bytes.find('\n');
    line += bytes.substr(0, end);
    if (line.size() > max_header_bytes) line.erase(0, line.size() - max_header_bytes);
    if (end == std::string_view::npos) {
        bytes = {};
        return std::nullopt;
    }
    bytes.remove_prefix(end + 1);
    if (line.ends_with('\r')) line.pop_back();
    return std::exchange(line, {});
}

std::optional<std::string> FrameParser::read_header(std::string_view line) {
    if (line.empty()) {
        if (partial_.length) {
            partial_.body.emplace().reserve(*partial_.length);
        } else if (partial_.has_headers && !is_out_of_sync_) {
            return "a message has no Content-Length header";
        }
        return std::nullopt;
    }
    if (peer_ == Peer::unknown) peer_ = is_http_request_line(line) ? Peer::http : Peer::lsp;
    partial_.has_headers = true;
    const auto field = content_length_field(line);
    if (!field || has_refused()) return std::nullopt;
    partial_.length = parse_length(*field);
    if (!partial_.length && !is_out_of_sync_) {
        return "Content-Length is not a number: '" + std::string(*field) + "'";
    }
    if (partial_.length > max_message_bytes) {
        return "a message of " + std::string(*field) + " bytes is over the limit of " +
               std::to_string(max_message_bytes);
    }
    return std::nullopt;
}

std::optional<Frame> FrameParser::take_body(std::string_view& bytes) {
    std::string& body = *partial_.body;
    const std::string_view part = bytes.substr(0, *partial_.length - body.size());
    body += part;
    bytes.remove_prefix(part.size());
    if (body.size() < *partial_.length) return std::nullopt;
    is_out_of_sync_ = false;
    return Frame{.body = *std::exchange(partial_, {}).body};
}

std::optional<Frame> FrameReader::next() {
    while (!parser_.has_refused()) {
        if (unread_.empty()) unread_ = {buffer_.data(), stream_.read(buffer_)};
        if (unread_.empty()) break;
        if (std::optional<Frame> frame = parser_.take(unread_)) return frame;
    }
    return std::nullopt;
}

std::string framed(std::string_view body) {
    std::string frame = "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n";
    frame += body;
    return frame;
}

}  // namespace tipls::lsp

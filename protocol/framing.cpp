#include "protocol/framing.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <limits>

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

/// Recognises "POST / HTTP/1.1" by its end alone, since read_line() drops the start of a long line.
bool is_http_request_line(std::string_view line) {
    const std::size_t space = line.rfind(' ');
    return space != std::string_view::npos && line.substr(space).starts_with(" HTTP/");
}

}  // namespace

std::optional<Frame> FrameReader::next() {
    std::optional<std::size_t> length;
    bool has_headers = false;
    while (const auto line = read_line()) {
        if (line->empty()) {
            if (length) return read_body(*length);
            if (has_headers && !is_out_of_sync_)
                return resynchronize("a message has no Content-Length header");
            continue;
        }
        if (peer_ == Peer::unknown) peer_ = is_http_request_line(*line) ? Peer::http : Peer::lsp;
        if (peer_ == Peer::http) break;
        has_headers = true;
        const auto field = content_length_field(*line);
        if (!field) continue;
        length = parse_length(*field);
        if (!length) {
            if (is_out_of_sync_) continue;
            return resynchronize("Content-Length is not a number: '" + std::string(*field) + "'");
        }
        if (*length > max_message_bytes) {
            return resynchronize("a message of " + std::string(*field) +
                                 " bytes is over the limit of " +
                                 std::to_string(max_message_bytes));
        }
    }
    return std::nullopt;
}

bool FrameReader::fill() {
    if (peer_ == Peer::http) return false;
    if (unread_.empty()) unread_ = {buffer_.data(), stream_.read(buffer_)};
    return !unread_.empty();
}

/// Only the end of an overlong line is kept, since only there can a header be.
std::optional<std::string> FrameReader::read_line() {
    std::string line;
    while (fill()) {
        const std::size_t end = unread_.find('\n');
        line += unread_.substr(0, end);
        if (line.size() > max_header_bytes) line.erase(0, line.size() - max_header_bytes);
        if (end != std::string_view::npos) {
            unread_.remove_prefix(end + 1);
            if (line.ends_with('\r')) line.pop_back();
            return line;
        }
        unread_ = {};
    }
    return std::nullopt;
}

std::optional<Frame> FrameReader::read_body(std::size_t length) {
    is_out_of_sync_ = false;
    Frame frame;
    frame.body.reserve(length);
    while (frame.body.size() < length) {
        if (!fill()) return std::nullopt;
        const std::string_view part = unread_.substr(0, length - frame.body.size());
        frame.body += part;
        unread_.remove_prefix(part.size());
    }
    return frame;
}

Frame FrameReader::resynchronize(std::string problem) {
    is_out_of_sync_ = true;
    return {.problem = std::move(problem)};
}

std::string framed(std::string_view body) {
    std::string frame = "Content-Length: " + std::to_string(body.size()) + "\r\n\r\n";
    frame += body;
    return frame;
}

}  // namespace tipls::lsp

#include <vector>

#include "protocol/connection.hpp"
#include "protocol/messages.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/protocol/memory_stream.hpp"

namespace tipls::testing {
namespace {

/// The body or the problem of each frame.
std::vector<std::string> frames_in(std::string_view input, std::size_t piece) {
    lsp::MemoryStream stream(std::string(input), piece);
    lsp::FrameReader reader(stream);
    std::vector<std::string> frames;
    while (const auto frame = reader.next()) frames.push_back(frame->body + frame->problem);
    return frames;
}

/// Refusing is fine, and any other exception is not.
template <class Read>
bool accepts_params(Read read, const lsp::Json& params) {
    try {
        read(params);
        return true;
    } catch (const lsp::RpcError&) {
        return false;
    }
}

void answer_with_echo(const lsp::Message& message, lsp::Connection& connection) {
    accepts_params(lsp::read_did_open, message.payload);
    accepts_params(lsp::read_did_change, message.payload);
    accepts_params(lsp::read_code_action, message.payload);
    if (message.error) return connection.reply_error(message.id, *message.error);
    connection.reply(message.id, message.payload);
}

}  // namespace

void fuzz_framing(std::string_view input) {
    insist(frames_in(input, input.size() + 1) == frames_in(input, 1 + input.size() % 7),
           "frames do not depend on how the bytes arrive");

    lsp::MemoryStream stream{std::string(input)};
    lsp::Connection connection(stream);
    lsp::FrameReader frames(stream);
    while (const auto frame = frames.next())
        answer_with_echo(lsp::parse_message(*frame), connection);
    answer_with_echo(lsp::parse_message(input), connection);
    for (const std::string& body : frames_in(stream.output(), std::string::npos)) {
        insist(lsp::Json::accept(body), "whatever is sent is JSON");
    }
}

}  // namespace tipls::testing

#pragma once

#include <nlohmann/json.hpp>

#include <chrono>
#include <functional>
#include <list>
#include <map>
#include <string>

#include "protocol/framing.hpp"
#include "protocol/json.hpp"
#include "protocol/stream.hpp"

namespace tipls::testing {

using lsp::Json;

/// An LSP client for any server. What arrives while it waits for something else is kept.
///
/// If TIPLS_RECORD_MESSAGES names a file, each message from the server is added to it as a line of
/// JSON, so that the messages can be checked against the specification's types.
class Client {
public:
    using Clock = std::chrono::steady_clock;

    explicit Client(lsp::Stream& stream) : stream_(stream), frames_(stream) {}

    /// The bytes of a message, for a caller that wants to send several at once.
    static std::string encode(Json message);

    void send_bytes(std::string_view bytes);
    void send(Json message);
    void notify(const std::string& method, Json params);

    /// Sends a request and returns the whole response.
    Json request(const std::string& method, Json params = Json::object());

    /// Each returns the oldest such message, and throws if the server ends without one.
    Json await(const std::function<bool(const Json&)>& wanted);
    Json await_response(const Json& id);
    Json await_method(const std::string& method);

    /// The messages that arrived and that nobody has awaited.
    std::list<Json>& backlog() { return backlog_; }

    /// From just before the last send until the last message was complete. Neither writing nor
    /// reading JSON counts, so the client's own speed does not.
    [[nodiscard]] Clock::duration round_trip() const { return received_ - sent_; }

private:
    void record(const Json& message);

    lsp::Stream& stream_;
    lsp::FrameReader frames_;
    std::list<Json> backlog_;
    std::map<Json, std::string> methods_by_id_;  ///< Of the requests that are still open.
    int last_id_ = 1000;
    Clock::time_point sent_;
    Clock::time_point received_;
};

}  // namespace tipls::testing

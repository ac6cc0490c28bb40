#pragma once

#include <nlohmann/json.hpp>

#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "protocol/error.hpp"
#include "protocol/framing.hpp"
#include "protocol/json.hpp"
#include "protocol/json_text.hpp"
#include "protocol/stream.hpp"

namespace tipls::lsp {

/// One JSON-RPC message from the peer.
struct Message {
    enum class Kind { request, notification, response, invalid };

    Kind kind = Kind::invalid;
    Json id;  ///< A number or a string, as it was sent; null where there is none.
    std::string method;
    Json payload;                   ///< The params, or a response's result.
    std::optional<RpcError> error;  ///< Why the message is invalid, or a response's error.
};

/// Never throws: a body that is not JSON-RPC gives an invalid message.
Message parse_message(std::string_view body);
/// A frame with a problem gives an invalid message too.
Message parse_message(const Frame& frame);

/// The sending side of JSON-RPC.
class Connection {
public:
    /// `deliver` is given the JSON text of each message.
    explicit Connection(std::function<void(std::string_view)> deliver)
        : deliver_(std::move(deliver)) {}
    /// Writes each message to the stream, as a frame.
    explicit Connection(Stream& stream)
        : Connection([&stream](std::string_view body) { stream.write(framed(body)); }) {}

    void reply(const Json& id, const JsonText& result);
    void reply_error(const Json& id, const RpcError& error);
    void notify(std::string_view method, const Json& params) {
        notify_with_text(method, {to_text(params)});
    }

    /// Sends a notification with params that are JSON text already, in parts.
    void notify_with_text(std::string_view method, std::initializer_list<std::string_view> params);

    /// Returns the id that the response will carry.
    std::int64_t request(std::string_view method, const Json& params);

private:
    void send(const std::vector<std::string_view>& members);

    std::function<void(std::string_view)> deliver_;
    std::int64_t last_request_id_ = 0;
};

}  // namespace tipls::lsp

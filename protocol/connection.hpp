#pragma once

#include <nlohmann/json.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "protocol/error.hpp"
#include "protocol/framing.hpp"
#include "protocol/json.hpp"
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

/// JSON-RPC over a stream. One thread may receive while one other thread sends.
class Connection {
public:
    explicit Connection(Stream& stream) : stream_(stream), frames_(stream) {}

    /// Waits for the next message. Returns nothing once the input has ended.
    std::optional<Message> receive();

    void reply(const Json& id, const Json& result);
    void reply_error(const Json& id, const RpcError& error);
    void notify(std::string_view method, const Json& params) {
        notify_with_text(method, to_text(params));
    }

    /// Sends a notification with params that are JSON text already.
    void notify_with_text(std::string_view method, std::string_view params);

    /// Returns the id that the response will carry.
    std::int64_t request(std::string_view method, const Json& params);

private:
    void send(std::initializer_list<std::string_view> members);

    Stream& stream_;
    FrameReader frames_;
    std::int64_t last_request_id_ = 0;
};

}  // namespace tipls::lsp

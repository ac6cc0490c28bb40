#include "protocol/connection.hpp"

namespace tipls::lsp {
namespace {

Json take_member(Json& object, const char* key) {
    const auto found = object.find(key);
    return found == object.end() ? Json() : std::move(*found);
}

void require_of_message(bool holds, const char* rule) {
    if (!holds) throw RpcError(ErrorCode::invalid_request, rule);
}

/// Fills in the id first, so that a message that breaks a later rule is answered under it.
void read_message(Json& json, Message& message) {
    require_of_message(json.is_object(), "a message must be one JSON object");
    const bool has_id = json.contains("id");
    if (Json id = take_member(json, "id"); id.is_number() || id.is_string()) {
        message.id = std::move(id);
    }

    if (!json.contains("method") && (json.contains("result") || json.contains("error"))) {
        message.kind = Message::Kind::response;
        message.payload = take_member(json, "result");
        if (const Json& error = member(json, "error"); !error.is_null()) {
            message.error.emplace(ErrorCode::request_failed, to_text(error));
        }
        return;
    }

    require_of_message(member(json, "jsonrpc") == "2.0", "'jsonrpc' must be \"2.0\"");
    require_of_message(member(json, "method").is_string(), "'method' must be a string");
    require_of_message(!has_id || !message.id.is_null(), "'id' must be a number or a string");
    message.method = string_member(json, "method");
    message.payload = take_member(json, "params");
    require_of_message(message.payload.is_structured() || message.payload.is_null(),
                       "'params' must be an object or an array");
    message.kind = has_id ? Message::Kind::request : Message::Kind::notification;
}

}  // namespace

Message parse_message(std::string_view body) {
    Message message;
    try {
        Json json = parse_json(body);
        read_message(json, message);
    } catch (const RpcError& error) {
        message.error = error;
    }
    return message;
}

Message parse_message(const Frame& frame) {
    if (frame.problem.empty()) return parse_message(frame.body);
    return {.error = RpcError(ErrorCode::parse_error, frame.problem)};
}

void Connection::reply(const Json& id, const JsonText& result) {
    send({R"("id":)", to_text(id), R"(,"result":)", result.text()});
}

void Connection::reply_error(const Json& id, const RpcError& error) {
    const Json details{{"code", static_cast<int>(error.code())}, {"message", error.what()}};
    send({R"("id":)", to_text(id), R"(,"error":)", to_text(details)});
}

void Connection::notify_with_text(std::string_view method,
                                  std::initializer_list<std::string_view> params) {
    std::vector<std::string_view> members{R"("method":")", method, R"(","params":)"};
    members.insert(members.end(), params);
    send(members);
}

std::int64_t Connection::request(std::string_view method, const Json& params) {
    const std::string tail = params.is_null() ? "" : R"(,"params":)" + to_text(params);
    send({R"("id":)", std::to_string(++last_request_id_), R"(,"method":")", method, "\"", tail});
    return last_request_id_;
}

void Connection::send(const std::vector<std::string_view>& members) {
    std::string body = R"({"jsonrpc":"2.0",)";
    std::size_t size = body.size() + 1;
    for (const std::string_view part : members) size += part.size();
    body.reserve(size);
    for (const std::string_view part : members) body += part;
    body += '}';
    deliver_(body);
}

}  // namespace tipls::lsp

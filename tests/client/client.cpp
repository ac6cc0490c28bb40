#include "tests/client/client.hpp"

#include <algorithm>
#include <cstdlib>
#include <fstream>
#include <mutex>
#include <stdexcept>

namespace tipls::testing {

std::string Client::encode(Json message) {
    message["jsonrpc"] = "2.0";
    return lsp::framed(message.dump());
}

void Client::send_bytes(std::string_view bytes) {
    sent_ = Clock::now();
    stream_.write(bytes);
}

void Client::send(Json message) {
    if (message.contains("id") && message.contains("method")) {
        methods_by_id_[message["id"]] = message["method"];
    }
    send_bytes(encode(std::move(message)));
}

void Client::notify(const std::string& method, Json params) {
    send({{"method", method}, {"params", std::move(params)}});
}

Json Client::request(const std::string& method, Json params) {
    send({{"id", ++last_id_}, {"method", method}, {"params", std::move(params)}});
    return await_response(last_id_);
}

Json Client::await(const std::function<bool(const Json&)>& wanted) {
    if (const auto kept = std::ranges::find_if(backlog_, wanted); kept != backlog_.end()) {
        Json message = std::move(*kept);
        backlog_.erase(kept);
        return message;
    }
    while (const auto frame = frames_.next()) {
        received_ = Clock::now();
        if (!frame->problem.empty()) throw std::runtime_error(frame->problem);
        Json message = Json::parse(frame->body);
        record(message);
        if (wanted(message)) return message;
        backlog_.push_back(std::move(message));
    }
    throw std::runtime_error("the server ended without the awaited message");
}

Json Client::await_response(const Json& id) {
    return await([&](const Json& message) {
        return !message.contains("method") && lsp::member(message, "id") == id;
    });
}

Json Client::await_method(const std::string& method) {
    return await([&](const Json& message) { return lsp::member(message, "method") == method; });
}

void Client::record(const Json& message) {
    const bool is_response = !message.contains("method");
    Json method = lsp::member(message, "method");
    if (is_response) {
        const auto request = methods_by_id_.extract(lsp::member(message, "id"));
        method = request ? request.mapped() : "";
    }

    static const char* const path = std::getenv("TIPLS_RECORD_MESSAGES");
    if (path == nullptr) return;
    const char* kind = is_response              ? "response"
                       : message.contains("id") ? "request"
                                                : "notification";
    const Json line{{"method", method}, {"kind", kind}, {"message", message}};
    static std::mutex file_mutex;
    const std::lock_guard lock(file_mutex);
    std::ofstream(path, std::ios::app) << line.dump() + '\n';
}

}  // namespace tipls::testing

#include "tests/client/tcp_server.hpp"

#include <arpa/inet.h>
#include <netinet/in.h>
#include <sys/socket.h>

#include <chrono>
#include <stdexcept>
#include <thread>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

DescriptorStream connected_to_loopback(std::uint16_t port) {
    const int descriptor = socket(AF_INET, SOCK_STREAM, 0);
    sockaddr_in address{};
    address.sin_family = AF_INET;
    address.sin_port = htons(port);
    address.sin_addr.s_addr = htonl(INADDR_LOOPBACK);
    if (connect(descriptor, reinterpret_cast<const sockaddr*>(&address), sizeof address) != 0) {
        throw std::runtime_error("cannot connect to the server");
    }
    return {descriptor, descriptor};
}

}  // namespace

TcpServer::TcpServer()
    : process_({.arguments = {tipls_program(), "--port", "0"},
                .environment = {"XDG_CACHE_HOME=" + cache_.path().string()}}) {
    const auto deadline = Client::Clock::now() + std::chrono::seconds(30);
    while (!process_.errors().ends_with('\n') && Client::Clock::now() < deadline) {
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    const std::string line = process_.errors();
    constexpr std::string_view announcement = "tipls: listening on 127.0.0.1:";
    if (!line.starts_with(announcement)) throw std::runtime_error("the server said: " + line);
    port_ = static_cast<std::uint16_t>(std::stoi(line.substr(announcement.size())));
}

DescriptorStream TcpServer::connect() const {
    return connected_to_loopback(port_);
}

std::string TcpServer::log() const {
    const std::string text = process_.errors();
    return text.substr(text.find('\n') + 1);
}

TcpClient::TcpClient(const TcpServer& server) : socket(server.connect()) {
    client.request("initialize", {{"capabilities", modern_capabilities()}});
    client.notify("initialized", Json::object());
}

}  // namespace tipls::testing

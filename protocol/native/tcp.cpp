#include "protocol/native/tcp.hpp"

#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>

#include <chrono>
#include <stdexcept>
#include <string>
#include <thread>

#include "protocol/native/asio_stream.hpp"

namespace tipls::lsp {
namespace {

using asio::ip::tcp;

class SocketStream final : public Stream {
public:
    explicit SocketStream(tcp::socket socket) : socket_(std::move(socket)) {
        // Nagle's algorithm would hold a small answer back for 40 ms.
        asio::error_code ignored;
        socket_.set_option(tcp::no_delay(true), ignored);
    }

    std::size_t read(std::span<char> buffer) override { return read_some(socket_, buffer); }
    void write(std::string_view bytes) override { write_all(socket_, bytes); }

private:
    tcp::socket socket_;
};

}  // namespace

struct TcpListener::Acceptor {
    explicit Acceptor(std::uint16_t port)
        : socket(context, tcp::endpoint(asio::ip::address_v4::loopback(), port)) {}

    asio::io_context context;
    tcp::acceptor socket;
};

TcpListener::TcpListener(std::uint16_t port) {
    try {
        acceptor_ = std::make_unique<Acceptor>(port);
    } catch (const asio::system_error& error) {
        throw std::runtime_error("cannot listen on 127.0.0.1:" + std::to_string(port) + ": " +
                                 error.code().message());
    }
}

TcpListener::~TcpListener() = default;

std::uint16_t TcpListener::port() const {
    return acceptor_->socket.local_endpoint().port();
}

std::unique_ptr<Stream> TcpListener::accept() {
    while (true) {
        asio::error_code error;
        tcp::socket socket = acceptor_->socket.accept(error);
        if (!error) return std::make_unique<SocketStream>(std::move(socket));
        // Out of descriptors, say. That passes when a client leaves, so wait and do not spin.
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
    }
}

}  // namespace tipls::lsp

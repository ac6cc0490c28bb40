#pragma once

#include <cstdint>
#include <memory>

#include "protocol/stream.hpp"

namespace tipls::lsp {

/// Accepts clients on 127.0.0.1, and on no other address.
class TcpListener {
public:
    /// Port 0 picks a free one. Throws std::runtime_error if the port cannot be had.
    explicit TcpListener(std::uint16_t port);
    TcpListener(const TcpListener&) = delete;
    TcpListener& operator=(const TcpListener&) = delete;
    ~TcpListener();

    [[nodiscard]] std::uint16_t port() const;

    /// Waits for the next client. The stream must not outlive the listener.
    std::unique_ptr<Stream> accept();

private:
    struct Acceptor;
    std::unique_ptr<Acceptor> acceptor_;
};

}  // namespace tipls::lsp

#pragma once

#include <cstdint>

#include "tests/client/client.hpp"
#include "tests/client/process.hpp"

namespace tipls::testing {

/// `tipls --port 0`, listening by the time that this is constructed.
class TcpServer {
public:
    TcpServer();

    [[nodiscard]] std::uint16_t port() const { return port_; }
    /// A new connection, on which nothing has been sent.
    [[nodiscard]] DescriptorStream connect() const;
    /// What it has logged since it said where it listens.
    [[nodiscard]] std::string log() const;

private:
    ScratchFolder cache_;
    Process process_;
    std::uint16_t port_ = 0;
};

/// A client of that server, connected and initialised.
struct TcpClient {
    explicit TcpClient(const TcpServer& server);

    DescriptorStream socket;
    Client client{socket};
};

}  // namespace tipls::testing

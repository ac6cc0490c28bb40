#pragma once

#include <stdexcept>
#include <string>

namespace tipls::lsp {

/// The error codes of JSON-RPC and LSP.
enum class ErrorCode {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    internal_error = -32603,
    server_not_initialized = -32002,
    request_cancelled = -32800,
    content_modified = -32801,
    request_failed = -32803,
};

/// Thrown while a request is handled, and sent as its answer.
class RpcError : public std::runtime_error {
public:
    RpcError(ErrorCode code, const std::string& message)
        : std::runtime_error(message), code_(code) {}

    [[nodiscard]] ErrorCode code() const { return code_; }

private:
    ErrorCode code_;
};

}  // namespace tipls::lsp

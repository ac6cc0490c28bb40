#pragma once

#include <cstddef>
#include <span>
#include <string_view>

namespace tipls::lsp {

/// A two-way channel of bytes. One thread may read while another writes.
class Stream {
public:
    Stream() = default;
    Stream(const Stream&) = delete;
    Stream& operator=(const Stream&) = delete;
    virtual ~Stream() = default;

    /// Waits for some bytes and returns their number: 0 once the peer has gone.
    virtual std::size_t read(std::span<char> buffer) = 0;

    /// Writes all bytes, however slowly the peer reads. Does nothing once it has gone.
    virtual void write(std::string_view bytes) = 0;
};

}  // namespace tipls::lsp

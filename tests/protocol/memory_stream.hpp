#pragma once

#include <string>
#include <utility>

#include "protocol/stream.hpp"

namespace tipls::lsp {

/// Hands out a fixed input in pieces of a chosen size, and keeps what is written.
class MemoryStream final : public Stream {
public:
    explicit MemoryStream(std::string input, std::size_t piece = std::string::npos)
        : input_(std::move(input)), piece_(piece) {}

    std::size_t read(std::span<char> buffer) override {
        const std::size_t count = input_.copy(buffer.data(), std::min(buffer.size(), piece_), at_);
        at_ += count;
        return count;
    }

    void write(std::string_view bytes) override { output_ += bytes; }

    [[nodiscard]] const std::string& output() const { return output_; }

private:
    std::string input_;
    std::size_t piece_;
    std::size_t at_ = 0;
    std::string output_;
};

}  // namespace tipls::lsp

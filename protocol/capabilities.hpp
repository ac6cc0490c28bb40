#pragma once

#include <memory>
#include <string_view>

#include "protocol/encoding.hpp"
#include "protocol/json.hpp"

namespace tipls::lsp {

/// What a client said it can do. Paths are written as in the specification, such as
/// "workspace.workspaceEdit.documentChanges"; whatever is missing or malformed counts as no.
class ClientCapabilities {
public:
    ClientCapabilities();
    explicit ClientCapabilities(const Json& capabilities);

    /// Whether the value at `path` is true or an object.
    [[nodiscard]] bool has(std::string_view path) const;

    /// Whether the array at `path` holds `value`.
    [[nodiscard]] bool lists(std::string_view path, std::string_view value) const;
    [[nodiscard]] bool lists(std::string_view path, int value) const;

    /// The first position encoding in the client's list that we know, or else UTF-16.
    [[nodiscard]] Encoding encoding() const { return encoding_; }

private:
    std::shared_ptr<const Json> json_;
    Encoding encoding_ = Encoding::utf16;
};

}  // namespace tipls::lsp

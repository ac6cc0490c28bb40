#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "server/workspace/open_document.hpp"

namespace tipls {

/// The documents that one client has open, by URI.
class Workspace {
public:
    using Documents = std::map<std::string, OpenDocument, std::less<>>;

    void open(const lsp::DidOpenParams& opened, const lsp::ClientCapabilities& client,
              const Settings& settings);
    void change(const lsp::DidChangeParams& changed);
    void configure(OpenDocument& document, Settings settings);
    void close(const std::string& uri) { documents_.erase(uri); }

    /// Null if the document is not open.
    OpenDocument* find(std::string_view uri);
    /// Throws lsp::RpcError if the document is not open.
    OpenDocument& at(std::string_view uri);
    /// The document last opened or changed, if it is still open.
    OpenDocument* last_edited() { return find(last_edited_); }

    Documents& documents() { return documents_; }

private:
    void note_edit(OpenDocument& document);

    Documents documents_;
    std::string last_edited_;
    std::uint64_t revisions_ = 0;
};

}  // namespace tipls

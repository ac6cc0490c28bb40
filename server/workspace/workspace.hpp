#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <string>
#include <string_view>

#include "protocol/error.hpp"
#include "server/workspace/open_document.hpp"
#include "server/workspace/open_sheet.hpp"

namespace tipls {

lsp::RpcError not_open_error(std::string_view uri);

/// The programs and practice sheets that one client has open, by URI.
class Workspace {
public:
    using Documents = std::map<std::string, OpenDocument, std::less<>>;
    using Sheets = std::map<std::string, OpenSheet, std::less<>>;

    void open(const lsp::DidOpenParams& opened, const lsp::ClientCapabilities& client,
              const Settings& settings);
    void open_sheet(const lsp::DidOpenParams& opened, const lsp::ClientCapabilities& client);
    void change(const lsp::DidChangeParams& changed);
    void configure(OpenDocument& document, Settings settings);
    void close(const std::string& uri);

    /// Null if the document is not open.
    OpenDocument* find(std::string_view uri);
    /// Null if the program that the heading names is not open.
    OpenDocument* find_program(const OpenSheet& sheet, const SheetHeading& heading);
    OpenSheet* find_sheet(std::string_view uri);
    /// Throws lsp::RpcError if the document is not open.
    OpenDocument& at(std::string_view uri);
    /// The document last opened or changed, if it is still open.
    OpenDocument* last_edited() { return find(last_edited_); }

    Documents& documents() { return documents_; }
    const Sheets& sheets() const { return sheets_; }

private:
    void note_edit(OpenDocument& document);

    Documents documents_;
    Sheets sheets_;
    std::string last_edited_;
    std::uint64_t revisions_ = 0;
};

}  // namespace tipls

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "protocol/encoding.hpp"
#include "protocol/messages.hpp"
#include "tests/client/client.hpp"
#include "tests/client/process.hpp"

/// The real program, driven as its users do. Tests of LSP features and commands start here.
namespace tipls::testing {

/// Runs `tipls` with these arguments, in `folder` if one is given.
Finished run_tipls(std::vector<std::string> arguments, std::string_view input = {},
                   const std::filesystem::path& folder = {});

/// Those of a current editor, except that it leaves the position encoding at UTF-16 and does not
/// answer `workspace/configuration`.
Json modern_capabilities();

/// Messages for tests that need more control than an Editor gives.
Json request_message(Json id, const std::string& method, Json params = Json::object());
Json open_message(const std::string& uri, int version, const std::string& text);
Json change_message(const std::string& uri, int version, lsp::Range range, const std::string& text);
Json close_message(const std::string& uri);

/// The diagnostics of the oldest publication for that version which nobody has awaited.
Json await_diagnostics(Client& client, const std::string& uri, int version);

/// A server in a process of its own, initialised, and one document that is open in it:
///
///     Editor editor;
///     editor.open("main() { var x; x = 1; return x; }");
///     const Json hover = editor.ask("textDocument/hover", {{"position", editor.at("x = 1")}});
class Editor {
public:
    explicit Editor(const Json& capabilities = modern_capabilities(), const Json& options = {},
                    const Json& workspace_folders = {});

    /// Each returns the diagnostics of the first publication for the new version.
    Json open(std::string new_text, std::string new_uri = "untitled:test.tip");
    Json replace(std::string_view old_part, const std::string& new_part);
    /// Takes a list of text edits, or a workspace edit.
    Json apply(const Json& edits);

    /// Waits for the next publication for the current version, such as the slower checks' one.
    Json diagnostics();

    /// The result of a request about the document, which is added to `params`. Throws on an error.
    Json ask(const std::string& method, Json params = Json::object());
    /// The same, but gives the whole response, which may be an error.
    Json response_to(const std::string& method, Json params = Json::object());

    /// Where the text first has `part`, after skipping that many occurrences. Throws if nowhere.
    [[nodiscard]] lsp::Position at(std::string_view part, int skipped = 0) const;
    [[nodiscard]] lsp::Range range_of(std::string_view part, int skipped = 0) const;
    /// The text in a range that the server sent.
    [[nodiscard]] std::string text_in(const Json& range) const;

    ScratchFolder cache;
    Process process;
    Client client;
    Json server_capabilities;

    std::string uri;
    std::string text;
    int version = 0;

private:
    [[nodiscard]] lsp::Position position_of(std::size_t offset) const;
    [[nodiscard]] std::size_t offset_of(const Json& position) const;

    lsp::Encoding encoding_ = lsp::Encoding::utf16;
};

using Strings = std::vector<std::string>;

/// The value of one member in each element of a list, such as the codes of diagnostics.
Strings each(const Json& list, std::string_view path);

}  // namespace tipls::testing

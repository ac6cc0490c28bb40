#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

/// Paths as text and as URIs. A client's URI is a key that is echoed byte for byte; it becomes a
/// path only to look at the files beside it.
namespace tipls::lsp {

std::filesystem::path path_from_utf8(std::string_view text);
std::string path_to_utf8(const std::filesystem::path& path);

/// The local file that a URI names, if it names one.
std::optional<std::filesystem::path> path_from_uri(std::string_view uri);

/// A URI of any scheme, taken apart so that equal parts mean the same place. Clients differ in what
/// they escape, so different URIs may name one file.
struct Place {
    explicit Place(std::string_view uri);

    /// Whether it has a folder, as `vscode-vfs://github/a.tip` does and `untitled:1` does not.
    [[nodiscard]] bool has_folder() const { return path.starts_with('/'); }
    [[nodiscard]] std::string file_name() const { return path.substr(path.rfind('/') + 1); }
    /// Whether it is that folder, or lies anywhere below it.
    [[nodiscard]] bool is_within(const Place& folder) const;

    bool operator==(const Place&) const = default;

    std::string scheme;
    std::string authority;
    std::string path;  ///< Without escapes, `.` and `..`.
    std::string rest;  ///< The query and the fragment, which a local file does not have.
};

/// The URI that a path leads to from the folder of a file. That file must have a folder.
std::string uri_beside(std::string_view file_uri, std::string_view path);

/// A `file:` URI for an absolute path, and a relative reference for a relative one.
std::string path_to_uri(const std::filesystem::path& path);

}  // namespace tipls::lsp

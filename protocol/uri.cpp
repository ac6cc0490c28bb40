#include "protocol/uri.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>

#include "protocol/platform.hpp"

namespace tipls::lsp {
namespace {

std::string percent_decoded(std::string_view text) {
    std::string decoded;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const char* at = text.data() + i;
        unsigned byte = 0;
        const bool is_escape = *at == '%' && i + 2 < text.size() &&
                               std::from_chars(at + 1, at + 3, byte, 16).ptr == at + 3;
        decoded += is_escape ? static_cast<char>(byte) : *at;
        if (is_escape) i += 2;
    }
    return decoded;
}

bool stays_in_uri(char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') ||
           std::string_view("/-._~").find(c) != std::string_view::npos;
}

std::string percent_encoded(std::string_view text, bool keeps_colons) {
    constexpr std::string_view hex = "0123456789ABCDEF";
    std::string encoded;
    for (const char c : text) {
        if (stays_in_uri(c) || (c == ':' && keeps_colons)) {
            encoded += c;
        } else {
            const auto byte = static_cast<unsigned char>(c);
            encoded += {'%', hex[byte / 16], hex[byte % 16]};
        }
    }
    return encoded;
}

/// Works on the bytes, since those of a URI need not be a valid path on this system.
std::string without_dots(const std::string& path) {
    if (!path.starts_with('/')) return path;
    std::string plain;
    for (std::size_t begin = 0; begin < path.size();) {
        const std::size_t end = std::min(path.find('/', begin + 1), path.size());
        const std::string segment = path.substr(begin, end - begin);
        if (segment == "/..") {
            plain.erase(std::min(plain.rfind('/'), plain.size()));
        } else if (segment != "/." && segment != "/") {
            plain += segment;
        }
        begin = end;
    }
    return plain.empty() ? "/" : plain;
}

/// The parts of `scheme://authority/path?rest`, as they are written.
struct UriParts {
    std::string_view scheme, authority, path, rest;
    std::string_view origin;  ///< All that comes before the path.
};

UriParts split_uri(std::string_view uri) {
    UriParts parts;
    const std::string_view main = uri.substr(0, uri.find_first_of("?#"));
    parts.rest = uri.substr(main.size());
    const std::size_t colon = main.find(':');
    if (colon != std::string_view::npos) parts.scheme = main.substr(0, colon);
    parts.path = main.substr(colon + 1);  // Without a colon, that is all of it.
    if (parts.path.starts_with("//")) {
        parts.authority = parts.path.substr(2, parts.path.find('/', 2) - 2);
        parts.path.remove_prefix(2 + parts.authority.size());
    }
    parts.origin = main.substr(0, main.size() - parts.path.size());
    return parts;
}

bool starts_with_drive(std::u8string_view path) {
    return path.size() >= 2 && std::isalpha(path[0]) != 0 && path[1] == ':';
}

}  // namespace

std::filesystem::path path_from_utf8(std::string_view text) {
    std::u8string path(text.begin(), text.end());
    if (!platform::emulates_posix_paths()) return path;
    std::ranges::replace(path, u8'\\', u8'/');
    return starts_with_drive(path) ? u8'/' + path : path;
}

std::string path_to_utf8(const std::filesystem::path& path) {
    std::u8string text = path.generic_u8string();
    if (platform::emulates_posix_paths() && text.starts_with('/') &&
        starts_with_drive(text.substr(1))) {
        text.erase(0, 1);
    }
    return {text.begin(), text.end()};
}

std::optional<std::filesystem::path> path_from_uri(std::string_view uri) {
    for (const std::string_view prefix : {"file:///", "file://localhost/", "file:/"}) {
        if (!uri.starts_with(prefix)) continue;
        const std::string_view rest = uri.substr(prefix.size());
        if (rest.starts_with('/')) return std::nullopt;  // On another host.
        const std::string text = percent_decoded(rest);
        // Where paths start with a drive, "c:/a" is absolute without the slash.
        const std::filesystem::path path = path_from_utf8(text);
        return path.is_absolute() ? path : path_from_utf8("/" + text);
    }
    return std::nullopt;
}

Place::Place(std::string_view uri) {
    if (const auto local = path_from_uri(uri)) {
        scheme = "file";
        path = path_to_utf8(local->lexically_normal());
        if (!has_folder()) path.insert(0, "/");  // It starts with a drive.
        return;
    }
    const UriParts parts = split_uri(uri);
    scheme = parts.scheme;
    authority = percent_decoded(parts.authority);
    path = without_dots(percent_decoded(parts.path));
    rest = percent_decoded(parts.rest);
}

bool Place::is_within(const Place& folder) const {
    const std::string prefix = folder.path.ends_with('/') ? folder.path : folder.path + '/';
    return scheme == folder.scheme && authority == folder.authority &&
           (path + '/').starts_with(prefix);
}

std::string uri_beside(std::string_view file_uri, std::string_view path) {
    if (const auto local = path_from_uri(file_uri))
        return path_to_uri((local->parent_path() / path_from_utf8(path)).lexically_normal());

    const UriParts parts = split_uri(file_uri);
    const std::string folder = percent_decoded(parts.path.substr(0, parts.path.rfind('/') + 1));
    const std::string joined = (path.starts_with('/') ? "" : folder) + std::string(path);
    return std::string(parts.origin) + percent_encoded(without_dots(joined), false) +
           std::string(parts.rest);
}

std::string path_to_uri(const std::filesystem::path& path) {
    const std::string text = percent_encoded(path_to_utf8(path), path.is_absolute());
    if (!path.is_absolute()) return text;
    return (text.starts_with('/') ? "file://" : "file:///") + text;
}

}  // namespace tipls::lsp

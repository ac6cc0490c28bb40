#include "server/settings/settings_files.hpp"

#include <nlohmann/json.hpp>

#include <stdexcept>
#include <string>
#include <system_error>
#include <utility>

#include "protocol/uri.hpp"
#include "server/files/file_io.hpp"
#include "server/files/text_encoding.hpp"

namespace tipls {
namespace {

ParsedSettings unreadable_settings(const std::string& name, const std::runtime_error& error) {
    return {.problems = {name + ": " + error.what()}, .is_unreadable = true};
}

ParsedSettings read_settings_file(const std::filesystem::path& path) {
    const std::string name = lsp::path_to_utf8(path);
    try {
        return parse_settings_file(read_file(path), name);
    } catch (const std::runtime_error& error) {
        return unreadable_settings(name, error);
    }
}

/// Problems quote the file. Whoever made a link, as in a submission, may see our output without
/// having the right to read what the link leads to.
ParsedSettings read_settings_file_for(Audience audience, const std::filesystem::path& path) {
    ParsedSettings parsed = read_settings_file(path);
    std::error_code ignored;
    const bool is_link = is_symlink(path, ignored);
    if (!parsed.problems.empty() && (is_link || audience == Audience::anyone)) {
        parsed.problems = {
            lsp::path_to_utf8(path) + ": has a mistake, which is not quoted " +
            (is_link ? "since the file is a link" : "under --port; 'tipls check' names it")};
    }
    return parsed;
}

}  // namespace

ParsedSettings parse_settings_file(std::string bytes, const std::string& name) {
    try {
        const std::string text = lsp::jsonc_as_json(decode_text(std::move(bytes)).text);
        if (text.find_first_not_of(" \t\r\n") == std::string::npos) return {};
        return parse_settings(lsp::parse_json(text), name);
    } catch (const std::runtime_error& error) {
        return unreadable_settings(name, error);
    }
}

void SettingsFiles::assume(const std::filesystem::path& folder, ParsedSettings parsed) {
    by_folder_[folder] = std::move(parsed);
}

const ParsedSettings& SettingsFiles::governing(const std::filesystem::path& file) {
    std::error_code ignored;
    return in_or_above(std::filesystem::absolute(file, ignored).lexically_normal().parent_path());
}

const ParsedSettings& SettingsFiles::in_or_above(const std::filesystem::path& folder) {
    const auto [entry, is_new] = by_folder_.try_emplace(folder);
    if (is_new) {
        std::error_code ignored;
        if (const auto path = folder / settings_file_name; is_regular_file(path, ignored)) {
            entry->second = read_settings_file_for(audience_, path);
        } else if (folder.has_relative_path()) {
            entry->second = in_or_above(folder.parent_path());
        }
    }
    return entry->second;
}

}  // namespace tipls

#include "server/commands/file_diff.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>
#include <system_error>

#include "analysis/transform/editing/unified_diff.hpp"
#include "protocol/uri.hpp"
#include "server/commands/command.hpp"

namespace tipls {
namespace {

/// The tools refuse absolute paths and links, so this is the file's real path from the current
/// folder. Its "./" is what `-p1` strips, and does no harm under `-p0`.
std::string name_to_patch(const SourceFile& file) {
    if (file.is_standard_input()) return file.name();
    std::error_code ignored;
    const std::filesystem::path path = relative(lsp::path_from_utf8(file.path), ".", ignored);
    const bool is_elsewhere = path.empty() || *path.begin() == "..";
    return is_elsewhere ? file.path : "./" + lsp::path_to_utf8(path);
}

}  // namespace

std::string diff_of_file(const SourceFile& file, std::string_view text) {
    if (text == file.text) return "";
    try {
        if (file.encoding.is_utf16()) {
            throw std::runtime_error(
                "it is in UTF-16, which patch and git cannot apply a diff to; "
                "save it as UTF-8, or use --write");
        }
        return unified_diff(name_to_patch(file), encode_text(file.text, file.encoding),
                            encode_text(text, file.encoding));
    } catch (const std::runtime_error& error) {
        throw CommandError(fmt::format("cannot make a diff of {}: {}", file.name(), error.what()));
    }
}

}  // namespace tipls

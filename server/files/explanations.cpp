#include "server/files/explanations.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <stdexcept>
#include <string>
#include <vector>

#include "protocol/platform.hpp"
#include "protocol/uri.hpp"
#include "server/base/log.hpp"
#include "server/files/file_io.hpp"

namespace tipls {
namespace {

std::filesystem::path local_explanations(const std::filesystem::path& cache) {
    std::filesystem::path page = cache / "tipls" / TIPLS_VERSION / "diagnostics.md";
    if (!exists(page) || read_file(page) != explanations_page()) {
        create_directories(page.parent_path());
        replace_file(page, explanations_page());
    }
    return page;
}

std::vector<std::string> explanation_uris_by_code() {
    // A browser has no cache folder, nor any other file that a link could open.
    const std::filesystem::path cache = platform::cache_folder();
    if (cache.empty()) return std::vector<std::string>(all_codes().size());

    std::vector<std::string> uris;
    try {
        const std::string page = lsp::path_to_uri(local_explanations(cache));
        for (const CodeInfo& code : all_codes()) {
            uris.push_back(fmt::format("{}#{}", page, code.name));
        }
    } catch (const std::runtime_error& error) {
        log_line(fmt::format("diagnostics will not link to explanations: {}", error.what()));
    }
    uris.resize(all_codes().size());
    return uris;
}

}  // namespace

std::string_view explanation_section(Code code) {
    const std::string heading = fmt::format("\n## {}\n\n", info(code).name);
    std::string_view page = explanations_page();
    const std::size_t found = page.find(heading);
    if (found == std::string_view::npos) return info(code).summary;
    page.remove_prefix(found + heading.size());
    return page.substr(0, page.find("\n## "));
}

std::string_view explanation_uri(Code code) {
    static const std::vector<std::string> uris = explanation_uris_by_code();
    return uris.at(static_cast<std::size_t>(code));
}

}  // namespace tipls

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <string>
#include <vector>

namespace tipls::testing {
namespace {

/// As in docs/architecture.md. The empty name is for the files that lie directly in analysis/.
const std::vector<std::string> layers{
    "solver",        "syntax",     "semantics", "cfg",    "dataflow", "types",
    "whole_program", "rewrites",   "passes",    "checks", "",         "interpreter",
    "tables",        "navigation", "hover",     "format"};

std::ptrdiff_t layer_of(const std::filesystem::path& file) {
    const std::string folder =
        file.parent_path() == "analysis" ? "" : std::next(file.begin())->string();
    const auto found = std::ranges::find(layers, folder);
    REQUIRE(found != layers.end());
    return found - layers.begin();
}

bool may_include(const std::filesystem::path& file, const std::filesystem::path& header) {
    const std::filesystem::path library = *file.begin();
    if (library == "server") return *header.begin() != "tests";
    if (*header.begin() != library) return false;
    return library != "analysis" || layer_of(header) <= layer_of(file);
}

}  // namespace

TEST_CASE("no include points the wrong way") {
    const std::filesystem::path root = TIPLS_SOURCE_DIR;
    const std::string directive = "#include \"";
    int includes = 0;
    for (const char* library : {"analysis", "protocol", "server"}) {
        for (const auto& entry : std::filesystem::recursive_directory_iterator(root / library)) {
            if (!entry.is_regular_file()) continue;
            const std::filesystem::path file = entry.path().lexically_relative(root);
            std::ifstream source(entry.path());
            for (std::string line; std::getline(source, line);) {
                if (!line.starts_with(directive)) continue;
                const std::string header =
                    line.substr(directive.size(), line.rfind('"') - directive.size());
                INFO(file.string(), " includes ", header);
                CHECK(may_include(file, header));
                ++includes;
            }
        }
    }
    CHECK(includes > 100);
}

}  // namespace tipls::testing

#pragma once

#include <string>
#include <string_view>

#include "server/commands/source_file.hpp"

namespace tipls {

/// A unified diff from the file's bytes to those that `rewrite_source` would give it. In the
/// current folder, `git apply`, `patch -p0` and `patch -p1` all take it. Throws CommandError.
std::string diff_of_file(const SourceFile& file, std::string_view text);

}  // namespace tipls

#include "analysis/checks/finding.hpp"

#include <algorithm>
#include <array>

namespace tipls {
namespace {

constexpr bool faded = true;
constexpr bool plain = false;

constexpr std::array code_table{
#define TIPLS_CODE(code, name, severity, fading, summary, checks) \
    CodeInfo{Code::code, name, Severity::severity, fading, summary},
#include "analysis/checks/check_table.def"
#undef TIPLS_CODE
};

}  // namespace

std::span<const CodeInfo> all_codes() {
    return code_table;
}

const CodeInfo& info(Code code) {
    return code_table.at(static_cast<std::size_t>(code));
}

std::optional<Code> code_named(std::string_view name) {
    const auto found = std::ranges::find(code_table, name, &CodeInfo::name);
    return found == code_table.end() ? std::nullopt : std::optional(found->code);
}

}  // namespace tipls

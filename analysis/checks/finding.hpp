#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "analysis/language/syntax/range.hpp"

namespace tipls {

/// The values are those of LSP's DiagnosticSeverity.
enum class Severity : std::uint8_t { error = 1, warning, information, hint };
enum class Fading : bool { plain, faded };

/// The diagnostic codes, one for each row of check_table.def.
enum class Code : std::uint8_t {
#define TIPLS_CODE(code, name, severity, fading, summary, checks) code,
#include "analysis/checks/check_table.def"
#undef TIPLS_CODE
};

struct CodeInfo {
    Code code;
    std::string_view name;  ///< As users write it: "dead-assignment".
    Severity severity;
    bool faded;  ///< Editors grey the range out.
    std::string_view summary;
};

inline constexpr std::array code_table{
#define TIPLS_CODE(code, name, severity, fading, summary, checks) \
    CodeInfo{Code::code, name, Severity::severity, Fading::fading == Fading::faded, summary},
#include "analysis/checks/check_table.def"
#undef TIPLS_CODE
};

inline std::span<const CodeInfo> all_codes() {
    return code_table;
}

inline const CodeInfo& info(Code code) {
    return code_table.at(static_cast<std::size_t>(code));
}

inline std::optional<Code> code_named(std::string_view name) {
    const auto found = std::ranges::find(code_table, name, &CodeInfo::name);
    return found == code_table.end() ? std::nullopt : std::optional(found->code);
}

class CodeSet {
public:
    void insert(Code code) { bits_.set(static_cast<std::size_t>(code)); }
    bool contains(Code code) const { return bits_.test(static_cast<std::size_t>(code)); }

private:
    std::bitset<code_table.size()> bits_;
};

/// Another place that explains a finding.
struct Link {
    Range range;
    std::string message;

    bool operator==(const Link&) const = default;
};

/// Messages are plain text in valid UTF-8, with program text between backticks.
struct Finding {
    Code code;
    Range range;
    std::string message;
    std::vector<Link> links;

    bool operator==(const Finding&) const = default;
};

}  // namespace tipls

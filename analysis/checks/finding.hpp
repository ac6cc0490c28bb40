#pragma once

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

/// The diagnostic codes, one for each row of check_table.def.
enum class Code : std::uint8_t {
#define TIPLS_CODE(code, name, severity, fading, summary, checks) code,
#include "analysis/checks/check_table.def"
#undef TIPLS_CODE
};

constexpr std::size_t code_count = std::size({
#define TIPLS_CODE(code, name, severity, fading, summary, checks) Code::code,
#include "analysis/checks/check_table.def"
#undef TIPLS_CODE
});

struct CodeInfo {
    Code code;
    std::string_view name;  ///< As users write it: "dead-assignment".
    Severity severity;
    bool faded;  ///< Editors grey the range out.
    std::string_view summary;
};

std::span<const CodeInfo> all_codes();
const CodeInfo& info(Code code);
std::optional<Code> code_named(std::string_view name);

class CodeSet {
public:
    void insert(Code code) { bits_.set(static_cast<std::size_t>(code)); }
    bool contains(Code code) const { return bits_.test(static_cast<std::size_t>(code)); }

private:
    std::bitset<code_count> bits_;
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

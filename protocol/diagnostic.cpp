#include "protocol/diagnostic.hpp"

#include <fmt/compile.h>

#include <array>

namespace tipls::lsp {
namespace {

void append_range(std::string& out, std::string_view prefix, const Range& range) {
    std::array<char, 128> text{};  // Each number has at most ten digits.
    char* const end = fmt::format_to(
        text.data(),
        FMT_COMPILE(
            R"({{"start":{{"line":{},"character":{}}},"end":{{"line":{},"character":{}}}}})"),
        range.start.line, range.start.character, range.end.line, range.end.character);
    out.append(prefix).append(text.data(), end);
}

void append_text(std::string& out, std::string_view prefix, std::string_view text) {
    out += prefix;
    append_json_string(out, text);
}

}  // namespace

void append_json(std::string& out, const Diagnostic& diagnostic) {
    append_range(out, R"({"range":)", diagnostic.range);
    out.append(R"(,"severity":)").append(std::to_string(static_cast<int>(diagnostic.severity)));
    append_text(out, R"(,"source":)", diagnostic.source);
    append_text(out, R"(,"code":)", diagnostic.code);
    append_text(out, R"(,"message":)", diagnostic.message);
    if (!diagnostic.explanation_uri.empty()) {
        append_text(out, R"(,"codeDescription":{"href":)", diagnostic.explanation_uri);
        out += '}';
    }
    if (diagnostic.unnecessary) out += R"(,"tags":[1])";
    if (!diagnostic.related.empty()) {
        out += R"(,"relatedInformation":[)";
        for (const RelatedInformation& related : diagnostic.related) {
            append_text(out, R"({"location":{"uri":)", related.uri);
            append_range(out, R"(,"range":)", related.range);
            append_text(out, R"(},"message":)", related.message);
            out += "},";
        }
        out.back() = ']';
    }
    out += '}';
}

}  // namespace tipls::lsp

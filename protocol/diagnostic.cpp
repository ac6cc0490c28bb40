#include "protocol/diagnostic.hpp"

namespace tipls::lsp {
namespace {

void append_position(std::string& out, std::string_view prefix, Position position) {
    out.append(prefix).append(R"({"line":)").append(std::to_string(position.line));
    out.append(R"(,"character":)").append(std::to_string(position.character)).append("}");
}

void append_range(std::string& out, std::string_view prefix, const Range& range) {
    out += prefix;
    append_position(out, R"({"start":)", range.start);
    append_position(out, R"(,"end":)", range.end);
    out += '}';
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

#include "tests/benchmarks/subject.hpp"

#include <algorithm>
#include <fstream>
#include <stdexcept>

#include "protocol/uri.hpp"

namespace tipls::benchmark {

using lsp::Json;

Subject::Subject(const std::vector<std::string>& command, const std::string& language,
                 const std::string& text)
    : process_({command, {"XDG_CACHE_HOME=" + folder_.path().string()}}),
      client_(process_.streams()),
      language_(language),
      uri_(lsp::path_to_uri(folder_.write("program." + language, text))) {
    process_.streams().patience = std::chrono::minutes(2);
    client_.request("initialize", Json::parse(R"({"processId": null, "rootUri": null,
        "capabilities": {"textDocument": {"publishDiagnostics": {
            "versionSupport": true, "relatedInformation": true, "codeDescriptionSupport": true,
            "tagSupport": {"valueSet": [1, 2]}}}}})"));
    client_.notify("initialized", Json::object());
    const Json document{{"uri", uri_}, {"languageId", language}, {"version", 0}, {"text", text}};
    client_.notify("textDocument/didOpen", {{"textDocument", document}});
    open_time_ = await_publication();
    for (const Json& diagnostic : diagnostics_) {
        if (lsp::member(diagnostic, "severity") == 1) {
            throw std::runtime_error("the generated program has an error: " + diagnostic.dump());
        }
    }
}

double Subject::edit(const Keystroke& keystroke) {
    const Json change{{"range", keystroke.edit.range}, {"text", keystroke.edit.new_text}};
    client_.notify("textDocument/didChange",
                   {{"textDocument", {{"uri", uri_}, {"version", ++version_}}},
                    {"contentChanges", Json::array({change})},
                    {"wantDiagnostics", true}});  // Turns clangd's debounce off.
    const double time = await_publication();
    // A fast answer counts only if it is right. A capped publication may leave the new line out.
    if (keystroke.adds_dead_assignment && language_ == "tip" && !shows("more-findings", 0) &&
        !shows("dead-assignment", keystroke.edit.range.start.line)) {
        throw std::runtime_error("tipls missed the dead assignment of edit " +
                                 std::to_string(version_));
    }
    return time;
}

double Subject::await_finding(const std::string& code, std::size_t line) {
    while (!shows(code, line)) await_publication();
    return last_round_trip();
}

double Subject::empty_request() {
    client_.request("benchmark/nothing");
    return last_round_trip();
}

double Subject::await_publication() {
    Json publication = client_.await([&](const Json& message) {
        return lsp::member(message, "method") == "textDocument/publishDiagnostics" &&
               lsp::member(message, "params.version") == version_;
    });
    diagnostics_ = std::move(publication["params"]["diagnostics"]);
    client_.backlog().clear();
    return last_round_trip();
}

double Subject::last_round_trip() const {
    return std::chrono::duration<double, std::milli>(client_.round_trip()).count();
}

double Subject::memory_field(const std::string& name) const {
    std::ifstream status("/proc/" + std::to_string(process_.id()) + "/status");
    double kilobytes = 0;
    for (std::string word; status >> word;) {
        if (word == name && status >> kilobytes) return kilobytes / 1024;
    }
    throw std::runtime_error("cannot read the server's memory use from /proc");
}

bool Subject::shows(const std::string& code, std::size_t line) const {
    return std::any_of(diagnostics_.begin(), diagnostics_.end(), [&](const Json& diagnostic) {
        return lsp::member(diagnostic, "code") == code &&
               lsp::member(diagnostic, "range.start.line") == line;
    });
}

}  // namespace tipls::benchmark

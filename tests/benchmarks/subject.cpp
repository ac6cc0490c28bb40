#include "tests/benchmarks/subject.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <ctime>
#include <fstream>
#include <stdexcept>

#include "protocol/error.hpp"
#include "protocol/uri.hpp"
#include "tests/client/editor.hpp"

namespace tipls::benchmark {
namespace {

using lsp::Json;
using namespace std::chrono_literals;

Json capabilities_of_vs_code() {
    Json capabilities = testing::modern_capabilities();
    capabilities["textDocument"]["semanticTokens"].update(Json::parse(R"({
        "requests": {"range": true, "full": {"delta": true}},
        "tokenTypes": ["variable", "parameter", "function", "property", "label"],
        "tokenModifiers": ["declaration", "modification", "defaultLibrary"]})"));
    capabilities["general"]["staleRequestSupport"]["retryOnContentModified"] = {
        "textDocument/semanticTokens/full", "textDocument/semanticTokens/full/delta"};
    return capabilities;
}

/// The text of the first member of that name, which must be a number or a plain string; or "".
/// To parse a large message would take longer than the pause between two keystrokes.
std::string first_member(std::string_view json, std::string_view name) {
    const std::string key = fmt::format("\"{}\":", name);
    const std::size_t found = json.find(key);
    if (found == std::string_view::npos) return "";
    json.remove_prefix(json.find_first_not_of('"', found + key.size()));
    return std::string(json.substr(0, json.find_first_of("\",}")));
}

Json diagnostics_in(const std::string& publication) {
    return Json::parse(publication)["params"]["diagnostics"];
}

}  // namespace

Subject::Subject(const std::vector<std::string>& command, const testing::LargeProgram& program)
    : process_({command, {"XDG_CACHE_HOME=" + folder_.path().string()}}) {
    const std::string language(program.shape.syntax->language);
    uri_ = lsp::path_to_uri(folder_.write("program." + language, program.text));
    send(testing::request_message(0, "initialize",
                                  {{"processId", nullptr},
                                   {"rootUri", nullptr},
                                   {"capabilities", capabilities_of_vs_code()}}));
    unanswered_[0] = "initialize";
    await_answer(0);
    send({{"method", "initialized"}, {"params", Json::object()}});

    Json message = testing::open_message(uri_, version_, program.text);
    message["params"]["textDocument"]["languageId"] = language;
    const std::string bytes = testing::Client::encode(std::move(message));
    start_clock();
    process_.streams().write(bytes);
}

void Subject::edit(const testing::Keystroke& keystroke) {
    const lsp::Range range{{keystroke.begin.line, keystroke.begin.column},
                           {keystroke.end.line, keystroke.end.column}};
    Json change = testing::change_message(uri_, ++version_, range, keystroke.text);
    change["params"]["wantDiagnostics"] = true;  // Turns clangd's debounce off.
    const std::string bytes = testing::Client::encode(std::move(change));
    start_clock();
    process_.streams().write(bytes);
}

std::int64_t Subject::ask(const std::string& method, Json params) {
    params["textDocument"]["uri"] = uri_;
    unanswered_[++last_id_] = method;
    send(testing::request_message(last_id_, method, std::move(params)));
    return last_id_;
}

void Subject::ask_for_tokens() {
    if (tokens_id_.empty()) {
        ask("textDocument/semanticTokens/full");
    } else {
        ask("textDocument/semanticTokens/full/delta", {{"previousResultId", tokens_id_}});
    }
}

double Subject::await_diagnostics() {
    while (publications_.empty()) await_message();
    return publications_.front().time;
}

double Subject::await_answer(std::int64_t id) {
    while (!answers_.contains(id)) await_message();
    return answers_.at(id);
}

double Subject::await_finding(std::string_view code, std::size_t line) {
    for (std::size_t next = 0;; ++next) {
        while (next == publications_.size()) {
            const double before = processor_time();
            if (!take_message(2s) && processor_time() < before + 10) {
                throw std::runtime_error(
                    fmt::format("no {} in line {} after edit {}", code, line + 1, version_));
            }
        }
        for (const Json& diagnostic : diagnostics_in(publications_[next].text)) {
            if (lsp::member(diagnostic, "code") == code &&
                lsp::member(diagnostic, "range.start.line") == line)
                return publications_[next].time;
        }
    }
}

double Subject::await_rest() {
    while (true) {
        const double before = processor_time();
        if (!take_message(100ms) && processor_time() < before + 1)
            return before - processor_time_at_start_;
    }
}

bool Subject::shows_error() const {
    return publications_.back().text.find(R"("severity":1)") != std::string::npos;
}

std::size_t Subject::findings() const {
    return diagnostics_in(publications_.back().text).size();
}

void Subject::send(Json message) {
    process_.streams().write(testing::Client::encode(std::move(message)));
}

void Subject::start_clock() {
    publications_.clear();
    answers_.clear();
    processor_time_at_start_ = processor_time();
    start_ = Arrivals::Clock::now();
}

bool Subject::take_message(std::chrono::milliseconds patience) {
    auto arrival = arrivals_.next(patience);
    if (!arrival) return false;
    const double time = std::chrono::duration<double, std::milli>(arrival->time - start_).count();
    const std::string_view head = std::string_view(arrival->body).substr(0, 100);
    const std::string method = first_member(head, "method");
    if (method == "textDocument/publishDiagnostics" &&
        first_member(arrival->body, "version") == std::to_string(version_)) {
        publications_.push_back({time, std::move(arrival->body)});
    } else if (method.empty()) {
        const std::int64_t id = std::stoll(first_member(head, "id"));
        const std::string code =
            first_member(head, "error").empty() ? "" : first_member(head, "code");
        if (!code.empty() && std::stoi(code) != static_cast<int>(lsp::ErrorCode::content_modified))
            throw std::runtime_error(unanswered_.at(id) + " failed: " + arrival->body);
        if (code.empty()) answers_[id] = time;
        if (const std::string result = first_member(head, "resultId"); !result.empty())
            tokens_id_ = result;
        unanswered_.erase(id);
    }
    return true;
}

void Subject::await_message() {
    if (!take_message(2min)) throw std::runtime_error("the server has stopped answering");
}

double Subject::processor_time() const {
    clockid_t clock{};
    timespec time{};
    if (clock_getcpuclockid(process_.id(), &clock) != 0 || clock_gettime(clock, &time) != 0)
        throw std::runtime_error("cannot read the server's processor time");
    return static_cast<double>(time.tv_sec) * 1e3 + static_cast<double>(time.tv_nsec) / 1e6;
}

double Subject::memory_field(const std::string& name) const {
    std::ifstream status("/proc/" + std::to_string(process_.id()) + "/status");
    double kilobytes = 0;
    for (std::string word; status >> word;) {
        if (word == name && status >> kilobytes) return kilobytes / 1024;
    }
    throw std::runtime_error("cannot read the server's memory use from /proc");
}

}  // namespace tipls::benchmark

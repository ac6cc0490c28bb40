#pragma once

#include <nlohmann/json.hpp>

#include <chrono>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "tests/benchmarks/arrivals.hpp"
#include "tests/client/process.hpp"
#include "tests/support/typist.hpp"

namespace tipls::benchmark {

/// A language server under measurement, with one program open. tipls and clangd get the same kind
/// of messages. Times are milliseconds since the last didOpen or didChange; memory is in megabytes.
///
/// The functions that send a message do not wait for its answer.
class Subject {
public:
    Subject(const std::vector<std::string>& command, const testing::LargeProgram& program);

    void edit(const testing::Keystroke& keystroke);
    /// Sends a request about the program, and returns its id.
    std::int64_t ask(const std::string& method, lsp::Json params = lsp::Json::object());
    /// Asks for all semantic tokens, as a delta if the server has given a `resultId`.
    void ask_for_tokens();
    [[nodiscard]] bool owes_answers() const { return !unanswered_.empty(); }

    /// Each waits for a message, and returns the time at which it came.
    double await_diagnostics();
    double await_answer(std::int64_t id);
    /// Throws if the server comes to rest without this finding.
    double await_finding(std::string_view code, std::size_t line);
    /// Waits until the server has stopped working, and returns the processor time that it has used.
    double await_rest();

    /// Of the newest diagnostics.
    [[nodiscard]] bool shows_error() const;
    [[nodiscard]] std::size_t findings() const;

    [[nodiscard]] double peak_memory() const { return memory_field("VmHWM:"); }
    [[nodiscard]] double memory() const { return memory_field("VmRSS:"); }

private:
    void send(lsp::Json message);
    void start_clock();
    /// Returns false if no message comes in that time.
    bool take_message(std::chrono::milliseconds patience);
    void await_message();
    [[nodiscard]] double processor_time() const;
    [[nodiscard]] double memory_field(const std::string& name) const;

    testing::ScratchFolder folder_;
    testing::Process process_;
    Arrivals arrivals_{process_};
    std::string uri_;
    std::int64_t version_ = 0;
    std::int64_t last_id_ = 0;
    std::string tokens_id_;

    Arrivals::Clock::time_point start_;
    double processor_time_at_start_ = 0;
    struct Publication {
        double time;
        std::string text;
    };
    std::vector<Publication> publications_;           ///< For the newest version.
    std::map<std::int64_t, double> answers_;          ///< Since the last edit: their times, by id.
    std::map<std::int64_t, std::string> unanswered_;  ///< The methods, by id.
};

}  // namespace tipls::benchmark

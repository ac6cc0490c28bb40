#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tests/benchmarks/typist.hpp"
#include "tests/client/client.hpp"
#include "tests/client/process.hpp"

namespace tipls::benchmark {

/// A language server under measurement. tipls and clangd get the very same messages.
/// Times are in milliseconds, and memory is in megabytes.
class Subject {
public:
    /// Starts the server and opens `text` as a file of the given language, "tip" or "c".
    Subject(const std::vector<std::string>& command, const std::string& language,
            const std::string& text);

    /// From didOpen to the first publication.
    [[nodiscard]] double open_time() const { return open_time_; }

    /// From didChange to the publication for that version.
    double edit(const Keystroke& keystroke);

    /// From the last didOpen or didChange to the first publication with this finding.
    double await_finding(const std::string& code, std::size_t line);

    /// The round trip of a request that no server knows, and so refuses at once.
    double empty_request();

    /// How many diagnostics the last publication held.
    [[nodiscard]] std::size_t findings() const { return diagnostics_.size(); }

    [[nodiscard]] double peak_memory() const { return memory_field("VmHWM:"); }
    [[nodiscard]] double memory() const { return memory_field("VmRSS:"); }

private:
    double await_publication();
    [[nodiscard]] double last_round_trip() const;
    [[nodiscard]] double memory_field(const std::string& name) const;
    [[nodiscard]] bool shows(const std::string& code, std::size_t line) const;

    testing::ScratchFolder folder_;
    testing::Process process_;
    testing::Client client_;
    std::string language_;
    std::string uri_;
    std::int64_t version_ = 0;
    lsp::Json diagnostics_;
    double open_time_ = 0;
};

}  // namespace tipls::benchmark

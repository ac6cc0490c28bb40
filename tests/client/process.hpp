#pragma once

#include <sys/types.h>

#include <chrono>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "protocol/stream.hpp"

/// Child processes for the tests and benchmarks that drive real programs. POSIX only.
namespace tipls::testing {

/// A stream over two descriptors, which it owns and which may be the same.
/// Throws if the peer stays silent for `patience`, so that a test fails and does not hang.
class DescriptorStream final : public lsp::Stream {
public:
    DescriptorStream(int input, int output) : input_(input), output_(output) {}
    ~DescriptorStream() override;

    std::size_t read(std::span<char> buffer) override;
    void write(std::string_view bytes) override;
    void close_output();

    std::chrono::seconds patience{30};

private:
    int input_;
    int output_;
};

/// The program under test: this build's, unless TIPLS_PROGRAM names another, such as npm's.
std::string tipls_program();

struct Launch {
    std::vector<std::string> arguments;
    std::vector<std::string> environment;  ///< NAME=value, on top of ours.
    std::filesystem::path folder;
    int input = -1;             ///< A descriptor in place of the pipe to the child.
    int output = -1;            ///< A descriptor in place of the pipe from the child.
    int errors = -1;            ///< A descriptor in place of the file that `errors()` reads.
    std::optional<uid_t> user;  ///< To run as, in the group of that number. Only root can ask.
};

/// A running program, killed when this is destroyed.
class Process {
public:
    explicit Process(const Launch& launch);
    Process(const Process&) = delete;
    Process& operator=(const Process&) = delete;
    ~Process();

    [[nodiscard]] pid_t id() const { return id_; }
    DescriptorStream& streams() { return *streams_; }

    /// Waits for the exit status; a signal gives 128 plus its number. Throws after 30 seconds.
    int wait();

    /// What it has written to standard error so far.
    [[nodiscard]] std::string errors() const;

private:
    pid_t id_ = 0;
    std::optional<int> status_;
    std::unique_ptr<DescriptorStream> streams_;
    std::FILE* errors_ = std::tmpfile();
};

struct Finished {
    int status = 0;
    std::string output;
    std::string errors;
};

/// Runs a program to its end. `input` must be small, or all be read before much is written.
Finished run_program(const Launch& launch, std::string_view input = {});

/// A new folder, removed with all that it holds when this is destroyed.
class ScratchFolder {
public:
    ScratchFolder();
    ScratchFolder(const ScratchFolder&) = delete;
    ScratchFolder& operator=(const ScratchFolder&) = delete;
    ~ScratchFolder();

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }

    /// Makes the folders on the way too, and returns the file's path.
    std::filesystem::path write(const std::filesystem::path& name, std::string_view bytes);
    [[nodiscard]] std::string read(const std::filesystem::path& name) const;

private:
    std::filesystem::path path_;
};

}  // namespace tipls::testing

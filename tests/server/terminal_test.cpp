#include <doctest/doctest.h>
#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cstdlib>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

/// `tipls check -` with a terminal as both of its outputs. It waits until it is given its text.
class CheckOnTerminal {
public:
    explicit CheckOnTerminal(const std::string& setting) {
        REQUIRE(grantpt(controller_) == 0);
        REQUIRE(unlockpt(controller_) == 0);
        const int terminal = open(ptsname(controller_), O_RDWR | O_NOCTTY);
        process_.emplace(Launch{.arguments = {tipls_program(), "check", "-"},
                                .environment = {"TERM=xterm", setting},
                                .output = terminal,
                                .errors = terminal});
        close(terminal);
    }

    void give(std::string_view text) {
        process_->streams().write(text);
        process_->streams().close_output();
    }

    /// What appears from now on, at least until it includes `part`.
    std::string read_until(std::string_view part) {
        std::string shown;
        std::array<char, 256> buffer{};
        while (shown.find(part) == std::string::npos) {
            const std::size_t count = screen_.read(buffer);
            REQUIRE_MESSAGE(count > 0, shown);
            shown.append(buffer.data(), count);
        }
        return shown;
    }

private:
    int controller_ = posix_openpt(O_RDWR | O_NOCTTY);
    DescriptorStream screen_{controller_, controller_};
    std::optional<Process> process_;
};

TEST_CASE("on a terminal, check uses colour and ends with a summary") {
    CheckOnTerminal check("NO_COLOR=");
    check.give("var x, y; x = 1;");
    const std::string shown = check.read_until("Checked 1 file: 1 warning, 1 hint.");
    CHECK(shown.find("\x1B[1;33mwarning:\x1B[0m") != std::string::npos);
}

TEST_CASE("a long check shows its progress, wipes it, and obeys NO_COLOR") {
    CheckOnTerminal check("NO_COLOR=1");
    CHECK(check.read_until(" s)").starts_with("\rChecking file 1 of 1 ("));
    check.give("x = 1;");
    const std::string shown = check.read_until("Checked");
    CHECK(shown.find("   \r<stdin>:1:1: warning:") != std::string::npos);
    CHECK(shown.find('\x1B') == std::string::npos);
}

}  // namespace
}  // namespace tipls::testing

// Running out of memory is the one failure that a test can bring about from outside.

#include <doctest/doctest.h>

#include "tests/client/editor.hpp"

// A sanitizer cannot start under a limit on memory, and only Linux enforces this one.
#if defined(TIPLS_SANITIZED) || !defined(__linux__)
#define CANNOT_LIMIT_MEMORY
#endif

namespace tipls::testing {
namespace {

#ifdef CANNOT_LIMIT_MEMORY

TEST_CASE("a file that exhausts the memory") {
    MESSAGE("SKIPPED: this build cannot run under a limit on memory");
}

#else

/// Room for one deep stack, and for about 150 MB besides.
Strings short_of_memory(const Strings& arguments) {
    Strings command{"sh", "-c", R"(ulimit -s 1024 && ulimit -d 410000 && exec "$0" "$@")",
                    tipls_program()};
    command.insert(command.end(), arguments.begin(), arguments.end());
    return command;
}

std::string a_million_statements() {
    std::string text;
    for (int i = 0; i < 1'000'000; ++i) text += "x=y;\n";
    return text;
}

TEST_CASE("a document that exhausts the memory gets an error, and the others go on") {
    Process server({.arguments = short_of_memory({})});
    Client client(server.streams());
    client.request("initialize");
    client.send(open_message("small", 1, "x = 1;"));
    client.send(open_message("growing", 1, "x = 1;"));
    client.send(change_message("growing", 2, {}, a_million_statements()));

    const Json diagnostics = await_diagnostics(client, "growing", 2);
    CHECK(each(diagnostics, "code") == Strings{"internal-error"});
    CHECK(lsp::string_member(diagnostics.at(0), "message").find("out of memory") !=
          std::string::npos);

    client.send(change_message("small", 2, {}, "y = 2;"));
    CHECK(await_diagnostics(client, "small", 2).size() == 2);
}

TEST_CASE("a request that exhausts the memory gets an error, and its document goes on") {
    std::string all_live;
    for (int i = 0; i < 4000; ++i) all_live += "output v" + std::to_string(i) + ";\n";
    Process server({.arguments = short_of_memory({})});
    Client client(server.streams());
    client.request("initialize");
    client.send(open_message("wide", 1, all_live));

    const Json response =
        client.request("tipls/facts", {{"textDocument", {{"uri", "wide"}}}, {"analysis", "live"}});
    CHECK(lsp::member(response, "error") ==
          Json{{"code", -32603}, {"message", "tipls/facts failed: out of memory"}});

    client.send(change_message("wide", 2, {}, "x = 1;"));
    CHECK(each(await_diagnostics(client, "wide", 2), "code") == Strings{"dead-assignment"});
}

TEST_CASE("a file that exhausts the memory is named, and the rest are still checked") {
    ScratchFolder folder;
    folder.write("a.tip", a_million_statements());
    folder.write("b.tip", "x = 1;");
    const Finished finished = run_program(
        {.arguments = short_of_memory({"check", "a.tip", "b.tip"}), .folder = folder.path()});
    CHECK(finished.status == 2);
    CHECK(finished.errors == "tipls: cannot check a.tip: out of memory\n");
    CHECK(finished.output.starts_with("b.tip:1:1: warning"));
}

#endif

}  // namespace
}  // namespace tipls::testing

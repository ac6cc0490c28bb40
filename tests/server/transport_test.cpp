#include <doctest/doctest.h>
#include <fcntl.h>
#include <sys/socket.h>
#include <unistd.h>

#include <array>
#include <thread>

#include "protocol/uri.hpp"
#include "tests/client/editor.hpp"
#include "tests/client/tcp_server.hpp"

namespace tipls::testing {
namespace {

std::string many_dead_assignments(int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += "x = " + std::to_string(i) + ";\n";
    return text;
}

TEST_CASE("the server exits when its input ends in mid-message") {
    Editor editor;
    editor.client.send_bytes("Content-Length: 100\r\n\r\n{\"jsonrpc\":");
    editor.process.streams().close_output();
    CHECK(editor.process.wait() == 1);
}

TEST_CASE("the server exits when the editor's process is gone, although its input stays open") {
    Process editor_process({.arguments = {"cat"}});
    const std::string flag = "--clientProcessId=" + std::to_string(editor_process.id());
    Process told_by_flag({.arguments = {tipls_program(), flag}});
    Process told_by_message({.arguments = {tipls_program()}});
    Client client(told_by_message.streams());
    client.request("initialize", {{"processId", editor_process.id()}});

    editor_process.streams().close_output();
    editor_process.wait();
    CHECK(told_by_flag.wait() == 1);
    CHECK(told_by_message.wait() == 1);
}

TEST_CASE("standard input may be a regular file") {
    ScratchFolder folder;
    const std::string session = Client::encode(request_message(1, "initialize")) +
                                Client::encode(open_message("untitled:a", 1, "x = 1;")) +
                                Client::encode(request_message(2, "shutdown")) +
                                Client::encode({{"method", "exit"}});
    const int file = open(folder.write("session", session).c_str(), O_RDONLY);
    Process server({.arguments = {tipls_program()}, .input = file});
    close(file);

    Client client(server.streams());
    CHECK(each(await_diagnostics(client, "untitled:a", 1), "code") == Strings{"dead-assignment"});
    CHECK(client.await_response(2).contains("result"));
    CHECK(server.wait() == 0);
}

TEST_CASE("standard input may be the null device") {
    const int nothing = open("/dev/null", O_RDONLY);
    const Finished finished = run_program({.arguments = {tipls_program()}, .input = nothing});
    close(nothing);
    CHECK(finished.status == 1);
    CHECK(finished.output.empty());
    CHECK(finished.errors.empty());
}

TEST_CASE("no byte is lost when one non-blocking socket is both streams and the reader is slow") {
    std::array<int, 2> ends{};
    REQUIRE(socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0);
    const int small_buffer = 4096;
    setsockopt(ends[1], SOL_SOCKET, SO_SNDBUF, &small_buffer, sizeof small_buffer);
    fcntl(ends[1], F_SETFL, O_NONBLOCK);
    Process server({.arguments = {tipls_program()}, .input = ends[1], .output = ends[1]});
    close(ends[1]);

    DescriptorStream socket(ends[0], ends[0]);
    Client client(socket);
    client.request("initialize");
    for (const char* uri : {"a", "b", "c"}) {
        client.send(open_message(uri, 1, many_dead_assignments(400)));
    }
    for (const char* uri : {"a", "b", "c"}) {
        std::this_thread::sleep_for(std::chrono::milliseconds(100));
        CHECK(await_diagnostics(client, uri, 1).size() == 400);
    }
}

TEST_CASE("TCP clients have documents of their own, and one's exit leaves the others served") {
    TcpServer server;
    TcpClient first(server);
    TcpClient second(server);
    first.client.send(open_message("untitled:same", 1, "x = 1;"));
    second.client.send(open_message("untitled:same", 1, "output 1;"));
    CHECK(await_diagnostics(first.client, "untitled:same", 1).size() == 1);
    CHECK(await_diagnostics(second.client, "untitled:same", 1).empty());

    first.client.request("shutdown");
    first.client.notify("exit", nullptr);
    CHECK_THROWS_WITH(first.client.await_method("any"),
                      "the server ended without the awaited message");
    second.client.send(change_message("untitled:same", 2, {}, "y = 2;"));
    CHECK(await_diagnostics(second.client, "untitled:same", 2).size() == 1);
}

TEST_CASE("a connection that starts as HTTP is closed unanswered, and others are served") {
    const TcpServer server;
    DescriptorStream socket = server.connect();
    Client browser(socket);
    browser.send_bytes("POST / HTTP/1.1\r\nHost: 127.0.0.1\r\nContent-Type: text/plain\r\n" +
                       Client::encode(request_message(1, "initialize")));
    std::array<char, 1> answer{};
    CHECK(socket.read(answer) == 0);
    CHECK(TcpClient(server).client.request("shutdown").contains("result"));
}

TEST_CASE("a TCP client is told that a settings file has a mistake, and nothing of its content") {
    const TcpServer server;
    for (const bool is_link : {false, true}) {
        for (const char* content :
             {R"({"secret": 1, "other": 2})", R"(["secret"])", R"("secret")", "\n\n{secret",
              R"({"severity": "secret"})", R"({"severity": {"secret": "off"}})",
              R"({"severity": {"very-busy": "secret"}})", R"({"inlayHints": ["secret"]})",
              R"({"target": "secret"})", "1e99999"}) {
            CAPTURE(content);
            ScratchFolder folder;
            const std::filesystem::path settings = folder.path() / ".tipls.json";
            const auto file = folder.write(is_link ? "private.json" : ".tipls.json", content);
            if (is_link) std::filesystem::create_symlink(file, settings);

            TcpClient tcp(server);
            const std::string uri = lsp::path_to_uri(folder.path() / "a.tip");
            tcp.client.send(open_message(uri, 1, "output 1;"));
            CHECK(await_diagnostics(tcp.client, uri, 1).empty());
            const std::string why =
                is_link ? "since the file is a link" : "under --port; 'tipls check' names it";
            CHECK(each(tcp.client.backlog(), "params.message") ==
                  Strings{"tipls: " + settings.string() + ": has a mistake, which is not quoted " +
                          why});
        }
    }
}

TEST_CASE("a port that is taken, or is no port, is a wrong call") {
    const TcpServer server;
    const Finished taken = run_tipls({"--port", std::to_string(server.port())});
    CHECK(taken.status == 2);
    CHECK(taken.errors.starts_with("tipls: cannot listen on 127.0.0.1:"));
    CHECK(run_tipls({"--port", "65536"}).status == 2);
}

}  // namespace
}  // namespace tipls::testing

// Most telling under ThreadSanitizer, whose reports go to the server's log.

#include <doctest/doctest.h>

#include <future>
#include <random>
#include <thread>

#include "tests/client/editor.hpp"
#include "tests/client/tcp_server.hpp"

namespace tipls::testing {
namespace {

struct BurstOutcome {
    int right_documents = 0;
    int answered_requests = 0;
};

constexpr int documents_per_client = 25;
constexpr int edits_per_document = 8;

/// Opens documents and puts lines in front of their one dead assignment. Each edit comes with a
/// request, half of which are cancelled.
BurstOutcome work_in_bursts(const TcpServer& server, unsigned seed) {
    TcpClient connection(server);
    Client& client = connection.client;
    std::mt19937 random(seed);
    const auto uri_of = [](int document) { return "untitled:" + std::to_string(document); };
    for (int document = 0; document < documents_per_client; ++document) {
        client.send(open_message(uri_of(document), 0, "x = 1;\n"));
    }

    BurstOutcome outcome;
    for (int version = 1; version <= edits_per_document; ++version) {
        for (int id = 0; id < documents_per_client; ++id) {
            client.send(change_message(uri_of(id), version, {}, "while (input) output input;\n"));
            client.send(request_message(
                id, "textDocument/codeAction",
                {{"textDocument", {{"uri", uri_of(id)}}}, {"range", lsp::Range{{0, 0}, {99, 0}}}}));
            if (random() % 2 == 0) client.notify("$/cancelRequest", {{"id", id}});
        }
        for (int id = 0; id < documents_per_client; ++id) {
            const Json response = client.await_response(id);
            const bool was_cancelled = lsp::member(response, "error.code") == -32800;
            if (was_cancelled || !lsp::member(response, "result").empty())
                ++outcome.answered_requests;
        }
        if (version < edits_per_document) client.backlog().clear();
        // Sometimes long enough for the slower checks to start.
        std::this_thread::sleep_for(std::chrono::milliseconds(random() % 10));
    }

    for (int document = 0; document < documents_per_client; ++document) {
        const Json diagnostics = await_diagnostics(client, uri_of(document), edits_per_document);
        if (each(diagnostics, "range.start.line") == Strings{std::to_string(edits_per_document)}) {
            ++outcome.right_documents;
        }
    }
    return outcome;
}

TEST_CASE("100 documents, bursts of edits and cancellations, and a client that vanishes") {
    const TcpServer server;
    std::vector<std::future<BurstOutcome>> clients(4);
    for (unsigned seed = 0; seed < clients.size(); ++seed) {
        clients[seed] = std::async(std::launch::async, work_in_bursts, std::cref(server), seed);
    }
    {
        TcpClient vanishing(server);
        const std::string message = Client::encode(open_message("untitled:gone", 1, "x = 1;"));
        vanishing.client.send_bytes(message + message.substr(0, message.size() / 2));
    }
    for (auto& client : clients) {
        const BurstOutcome outcome = client.get();
        CHECK(outcome.right_documents == documents_per_client);
        CHECK(outcome.answered_requests == documents_per_client * edits_per_document);
    }
    CHECK(TcpClient(server).client.request("shutdown").contains("result"));
    CHECK(server.log() == "");
}

}  // namespace
}  // namespace tipls::testing

// `tipls facts` and `tipls graph`, and the requests that serve the same to editors.

#include <doctest/doctest.h>
#include <nlohmann/json.hpp>

#include <fstream>
#include <map>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

const std::string counting_program =
    "half(n) { return n / 2; }\n"
    "\n"
    "main() {\n"
    "  var i;\n"
    "  i = 0;\n"
    "  while (10 > i) i = i + 1;\n"
    "  return i;\n"
    "}\n";

bool mentions(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

}  // namespace

TEST_CASE("facts prints JSON with a node for each statement") {
    const Finished done =
        run_tipls({"facts", "--analysis", "intervals", "--format", "json", "-"}, counting_program);
    const Json printed = Json::parse(done.output);
    CHECK(each(printed["functions"], "name") == Strings{"half", "main"});
    CHECK(printed["functions"][1]["nodes"][3] == Json::parse(R"({"label": 4, "line": 6,
        "text": "i = i + 1", "before": ["i=[0,9]"], "after": ["i=[1,10]"]})"));
    CHECK(printed["evaluations"] > 6);
}

TEST_CASE("facts marks in JSON where there is no path, and adds the tables that were asked for") {
    const Finished done = run_tipls({"facts", "--analysis", "available", "--format", "json",
                                     "--equations", "--trace", "--solver", "naive", "-"},
                                    "error a + b; output 1;");
    const Json function = Json::parse(done.output)["functions"][0];
    CHECK(function["nodes"][1]["before"] == Json::array());
    CHECK(function["nodes"][1]["noPath"] == Json::array({"before", "after"}));
    CHECK(function["transfer"]["rows"][0][3] == Json::array({"a+b"}));
    CHECK(function["trace"]["columns"] == Json::array({"round", "X1", "X2"}));
}

TEST_CASE("facts prints each format") {
    const auto printed_as = [](const char* format) {
        return run_tipls({"facts", "--analysis", "live", "--format", format, "-"}, "output x;")
            .output;
    };
    CHECK(mentions(printed_as("table"), "1      1     output x   {x}     {}\n"));
    CHECK(mentions(printed_as("markdown"), "| 1 | 1 | `output x` | `{x}` | `{}` |\n"));
    CHECK(mentions(printed_as("latex"), R"(\texttt{output x} & $\{\texttt{x}\}$ & $\emptyset$)"));
}

TEST_CASE("facts says what is wrong with a call or a program") {
    const Finished unnamed = run_tipls({"facts", "-"}, "");
    CHECK(unnamed.status == 2);
    CHECK(mentions(unnamed.errors, "needs --analysis, with one of live, "));
    const Finished refused =
        run_tipls({"facts", "--analysis", "signs", "--solver", "semi-naive", "-"}, "x = 1;");
    CHECK(refused.status == 2);
    CHECK(mentions(refused.errors, "distributive"));
    CHECK(run_tipls({"facts", "--analysis", "live", "-"}, "x = ;").status == 1);
}

TEST_CASE("without a book, one line on standard error says when a book answers differently") {
    const std::string program = "a = 42; b = 87; c = a - b;";
    const std::string notice =
        "The books spa, ppa and seidl answer differently here. To follow a book, add its name, as "
        "in --book spa.\n";
    CHECK(run_tipls({"facts", "--analysis", "signs", "-"}, program).errors == notice);
    CHECK(run_tipls({"graph", "--analysis", "signs", "-"}, program).errors == notice);
    CHECK(run_tipls({"facts", "--analysis", "constants", "-"}, program).errors.empty());

    const Finished by_book = run_tipls(
        {"facts", "--analysis", "signs", "--book", "spa", "--format", "json", "-"}, program);
    CHECK(by_book.errors.empty());
    CHECK(Json::parse(by_book.output)["functions"][0]["nodes"][2]["after"] ==
          Json::array({"a=+", "b=+"}));
}

TEST_CASE("each command in docs/books.md prints the table that the page shows") {
    std::ifstream page(TIPLS_SOURCE_DIR "/docs/books.md");
    int commands = 0;
    for (std::string command; std::getline(page, command);) {
        if (!command.starts_with("$ tipls ")) continue;
        std::string shown;
        for (std::string line; std::getline(page, line) && line != "```";) shown += line + '\n';
        const Finished done =
            run_program({.arguments = {"sh", "-c", R"("$0")" + command.substr(7), tipls_program()},
                         .folder = TIPLS_SOURCE_DIR});
        CHECK_MESSAGE(mentions(done.output, shown), done.output);
        ++commands;
    }
    CHECK(commands == 3);
}

TEST_CASE("graph prints control flow with facts, and def-use chains") {
    const std::string flow =
        run_tipls({"graph", "--analysis", "live", "-"}, counting_program).output;
    CHECK(mentions(flow, R"(n1_2 [label="2: i = 0\nbefore: {}\nafter: {i}"];)"));
    CHECK(mentions(flow, "n1_3 -> n1_5 [label=\"false\"];"));
    const std::string chains =
        run_tipls({"graph", "--kind", "def-use", "-"}, counting_program).output;
    CHECK(mentions(chains, "n1_2 -> n1_5 [label=\"i\"];\n    n1_4 -> n1_5 [label=\"i\"];"));
}

TEST_CASE("hover gives a variable's value or range, and links the definitions that reach it") {
    Editor editor;
    editor.open(counting_program);
    const auto hover = [&](std::string_view place) -> std::string {
        return editor.ask("textDocument/hover",
                          {{"position", editor.at(place)}})["contents"]["value"];
    };
    CHECK(mentions(hover("i + 1"), "`i` is between `0` and `9` here"));
    CHECK(mentions(hover("i = i"), "the new `i` is between `1` and `10` here"));
    CHECK(mentions(hover("i;\n}"), "`i` is `10` here"));
    CHECK(mentions(hover("i + 1"), "[line 5]("));
    CHECK(mentions(hover("i + 1"), "[line 6]("));
    CHECK(mentions(hover("n / 2"), "the parameter"));
    CHECK_FALSE(mentions(hover("n / 2"), "Range"));
}

TEST_CASE("tipls/facts gives the table of the function at the cursor, and follows edits") {
    Editor editor;
    editor.open(counting_program);
    const auto table = [&] {
        const Json params{{"analysis", "intervals"}, {"position", editor.at("var i")}};
        return editor.ask("tipls/facts", params)["text"].get<std::string>();
    };
    CHECK(table().starts_with("intervals in main: solution\n"));
    editor.replace("10", "77");
    CHECK(mentions(table(), "{i=[77,77]}"));
    const Json markdown =
        editor.ask("tipls/facts", {{"analysis", "intervals"}, {"markdown", true}});
    CHECK(mentions(markdown["text"], "| `{i=[77,77]}` |"));
    editor.replace("return i;", "");
    CHECK(table().starts_with("No facts for main"));
    const Json refusal = editor.response_to("tipls/facts", {{"analysis", "alive"}});
    CHECK(mentions(refusal["error"]["message"], "unknown analysis 'alive'"));
}

TEST_CASE("replaying the trace of tipls/graph gives its facts") {
    Editor editor;
    editor.open(counting_program);
    for (const char* solver : {"recursive", "worklist", "round-robin", "naive"}) {
        const Json graph = editor.ask(
            "tipls/graph",
            {{"analysis", "intervals"}, {"solver", solver}, {"position", editor.at("var i")}});
        CHECK(each(graph["nodes"], "kind") ==
              Strings{"entry", "statement", "statement", "test", "statement", "statement", "exit"});
        CHECK(editor.text_in(graph["nodes"][3]["range"]) == "10 > i");
        CHECK(graph["edges"][3] == Json{{"from", 3}, {"to", 4}, {"label", "true"}});
        std::map<int, Json> replayed;
        for (const Json& step : graph["trace"]) replayed[step["node"]] = step;
        for (int node = 1; node <= 5; ++node) {
            CHECK(replayed[node]["before"] == graph["nodes"][node]["before"]);
        }
        CHECK(graph["nodes"][6]["before"] == Json::array({"i=[10,10]"}));
    }
}

TEST_CASE("tipls/graph draws nothing for an empty file, and refuses a huge function") {
    Editor editor;
    const Json at_start{{"position", lsp::Position{}}};
    editor.open("// nothing\n");
    CHECK(editor.ask("tipls/graph", at_start).is_null());
    std::string statements;
    for (int count = 0; count < 301; ++count) statements += "output 1;\n";
    editor.replace("// nothing\n", statements);
    CHECK(editor.response_to("tipls/graph", at_start)["error"]["message"] ==
          "the program has 301 statements; graphs are drawn up to 300");
}

}  // namespace tipls::testing

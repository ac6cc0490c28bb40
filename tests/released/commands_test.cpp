#include <unistd.h>

#include "tests/client/tcp_server.hpp"
#include "tests/released/released.hpp"

namespace tipls::testing {
namespace {

constexpr const char* overwriting_program =
    "main(n) {\n    var x;\n    x = 1;\n    x = n + 2 * 3;\n    return x;\n}\n";
constexpr const char* optimised_program =
    "main(n) {\n    var x;\n    x = n + 6;\n    return x;\n}\n";

/// A folder with a TIP and a WHILE program, in which commands run.
struct CourseFolder : ScratchFolder {
    CourseFolder() {
        write("a.tip", overwriting_program);
        write("b.while", "x := 1; y := x + 2\n");
    }

    Finished tipls(const Strings& words, std::string_view input = {}) const {
        return run_tipls(words, input, path());
    }

    /// Of a command that must succeed.
    std::string output(const Strings& words, std::string_view input = {}) const {
        const Finished finished = tipls(words, input);
        INFO(Json(words).dump(), ": ", finished.errors);
        CHECK(finished.status == 0);
        return finished.output;
    }
};

bool mentions(const std::string& text, std::string_view part) {
    return text.find(part) != std::string::npos;
}

TEST_CASE("the comparison with what was released notices each kind of loss") {
    const Json released = Json::parse(R"({"a": [1, {"b": []}]})");
    CHECK(keeps(Json::parse(R"({"a": [0, 1, {"b": [], "c": 2}], "d": 3})"), released));
    for (const char* broken : {R"({})", R"({"a": [1]})", R"({"a": ["1", {"b": []}]})",
                               R"({"a": [{"b": []}, 1]})", R"({"a": [1, {"b": [2]}]})"}) {
        CHECK_FALSE(keeps(Json::parse(broken), released));
    }
}

TEST_CASE_FIXTURE(CourseFolder, "tipls without a command") {
    CHECK(output({"--version"}).starts_with("tipls "));
    CHECK(output({"-h"}) == output({"--help"}));
    CHECK(output({"help", "run"}) == output({"run", "--help"}));
    const std::string session = Client::encode(request_message(1, "initialize")) +
                                Client::encode(request_message(2, "shutdown")) +
                                Client::encode({{"method", "exit"}});
    const std::string ourselves = "--clientProcessId=" + std::to_string(getpid());
    for (const Strings& words : {Strings{}, Strings{"--stdio"}, Strings{ourselves}}) {
        CHECK(mentions(output(words, session), "serverInfo"));
    }
    const TcpServer server;
    CHECK(TcpClient(server).client.request("shutdown").contains("result"));
}

TEST_CASE_FIXTURE(CourseFolder, "tipls check") {
    const std::string text = output({"check", "."});
    CHECK(mentions(text, "a.tip:3:5: warning: "));
    CHECK(mentions(text, " [dead-assignment]\n    3 |     x = 1;\n      |     ^~~~~~\n"));
    CHECK(output({"check", "--format", "text", "."}) == text);
    CHECK(tipls({"check", "--strict", "a.tip"}).status == 1);
    CHECK(tipls({"check", "-"}, "main( {").status == 1);
    CHECK(tipls({"check", "missing.tip"}).status == 2);

    const Json findings = Json::parse(output({"check", "--format", "json", "a.tip"}));
    expect_kept(findings, R"([{"file": "a.tip", "line": 3, "column": 5, "endLine": 3,
        "endColumn": 11, "severity": "warning", "code": "dead-assignment"}])");
    CHECK(findings.at(0).at("message").is_string());

    output({"check", "--fix", "a.tip"});
    CHECK(read("a.tip") == "main(n) {\n    var x;\n    x = n + 2 * 3;\n    return x;\n}\n");
}

TEST_CASE_FIXTURE(CourseFolder, "tipls check --format sarif") {
    const Json log = Json::parse(output({"check", "--format", "sarif", "a.tip"}));
    expect_kept(log, R"({"version": "2.1.0", "runs": [{
        "columnKind": "unicodeCodePoints", "newlineSequences": ["\r\n", "\n", "\r"],
        "invocations": [{"executionSuccessful": true}],
        "tool": {"driver": {"name": "tipls", "rules": [{"id": "syntax-error",
            "shortDescription": {}, "defaultConfiguration": {"level": "error"}}]}},
        "results": [{"ruleId": "dead-assignment", "level": "warning", "message": {},
            "locations": [{"physicalLocation": {"artifactLocation": {"uri": "a.tip"},
                "region": {"startLine": 3, "startColumn": 5, "endLine": 3, "endColumn": 11}}}],
            "relatedLocations": [{"id": 0, "message": {},
                "physicalLocation": {"region": {"startLine": 4}}}]}]}]})");
    const Json& run = log.at("runs").at(0);
    const Strings rules = each(lsp::member(run, "tool.driver.rules"), "id");
    CHECK(rules.at(run.at("results").at(0).at("ruleIndex")) == "dead-assignment");
    for (const std::string& code : released_codes) CHECK(std::ranges::count(rules, code) == 1);
    CHECK(log.at("$schema").is_string());
    CHECK(lsp::member(run, "tool.driver.version").is_string());

    expect_kept(Json::parse(tipls({"check", "--format", "sarif", "missing.tip"}).output),
                R"({"runs": [{"invocations": [{"executionSuccessful": false,
                    "toolExecutionNotifications": [{"level": "error", "message": {}}]}]}]})");
}

TEST_CASE_FIXTURE(CourseFolder, "tipls run") {
    CHECK(output({"run", "--", "a.tip", "-1"}) == "Program output: 5\n");
    CHECK(output({"run", "b.while", "x=7"}) == "x = 1\ny = 3\n");
    CHECK(tipls({"run", "--count", "a.tip", "1"}).errors ==
          "additions: 1\nmultiplications: 1\ndivisions: 0\ncomparisons: 0\nloads: 0\nstores: 0\n"
          "calls: 0\nsteps: 3\n");
    CHECK(tipls({"run", "--max-steps", "1", "a.tip", "1"}).status == 1);
    write("c.tip", "main() { error input; return 0; }");
    const Finished failed = tipls({"run", "c.tip"}, "4\n");
    CHECK(failed.errors == "[error] Error: Execution error, code: 4\n");
    CHECK(failed.status == 1);
}

TEST_CASE_FIXTURE(CourseFolder, "tipls optimize") {
    CHECK(output({"optimize", "a.tip"}) == optimised_program);
    CHECK(output({"optimize", "--passes", "constants,dead", "a.tip"}) == optimised_program);
    for (const char* pass : {"constants", "simplify", "horner", "rotate", "redundant", "copies",
                             "dead", "hoist", "sink", "partial-redundancy", "invariant", "strength",
                             "inline", "differences", "merge-variables"}) {
        CHECK(output({"optimize", "--passes", pass, "a.tip"}).starts_with("main(n)"));
    }
    CHECK(tipls({"optimize", "--explain", "a.tip"}).errors.starts_with("a.tip:4: constants: "));
    CHECK(mentions(output({"optimize", "--diff", "a.tip"}),
                   "\n-    x = n + 2 * 3;\n+    x = n + 6;\n"));
    CHECK(output({"optimize", "--write", "a.tip"}).empty());
    CHECK(read("a.tip") == optimised_program);
}

TEST_CASE_FIXTURE(CourseFolder, "tipls facts") {
    const auto live = [&](const std::string& option, const std::string& value) {
        return output({"facts", "--analysis", "live", option, value, "b.while"});
    };
    const char* row = "\n2      1     y := x + 2  {x}     {x, y}\n";
    CHECK(mentions(live("--format", "table"), row));
    CHECK(mentions(live("--format", "markdown"), "| 2 | 1 | `y := x + 2` | `{x}` | `{x, y}` |"));
    CHECK(mentions(live("--format", "latex"), "\\begin{tabular}"));
    for (const std::string& solver : released_solvers)
        CHECK(mentions(live("--solver", solver), row));
    for (const std::string& analysis : released_analyses) {
        CHECK(output({"facts", "--analysis", analysis, "a.tip"}).starts_with(analysis));
    }

    expect_kept(Json::parse(output({"facts", "--analysis", "live", "--equations", "--trace",
                                    "--format", "json", "b.while"})),
                R"json({"evaluations": 2, "functions": [{"name": "",
        "nodes": [{"label": 1, "line": 1, "text": "x := 1", "before": [], "after": ["x"]}],
        "transfer": {"columns": ["label", "statement", "kill", "gen", "f(X)"],
                     "rows": [["1", "x := 1", ["x"], []]]},
        "equations": {"columns": ["unknown", "equals"], "rows": [["X2", ["x", "y"]]]},
        "trace": {"columns": ["call", "value"], "rows": [["solve X2", ""]]}}]})json");
    expect_kept(Json::parse(output({"facts", "--analysis", "constants", "--format", "json", "-"},
                                   "error 1; output 2;")),
                R"({"functions": [{"nodes": [{"label": 2, "noPath": ["before", "after"]}]}]})");
}

TEST_CASE_FIXTURE(CourseFolder, "tipls graph") {
    CHECK(mentions(output({"graph", "b.while"}), "1: x := 1"));
    CHECK(mentions(output({"graph", "--analysis", "live", "b.while"}), "{x, y}"));
    for (const char* kind : {"cfg", "def-use", "calls"}) {
        CHECK(output({"graph", "--kind", kind, "a.tip"}).starts_with("digraph"));
    }
}

TEST_CASE_FIXTURE(CourseFolder, "tipls format") {
    write("c.tip", "f(){var x;return x;}");
    CHECK(output({"format", "--indent", "1", "c.tip"}) == "f() {\n var x;\n return x;\n}\n");
    CHECK(output({"format", "--tabs", "c.tip"}) == "f() {\n\tvar x;\n\treturn x;\n}\n");
    CHECK(tipls({"format", "--check", "c.tip"}).output == "c.tip:1: not formatted\n");
    output({"format", "--write", "c.tip"});
    CHECK(read("c.tip") == "f() {\n    var x;\n    return x;\n}\n");
    CHECK(output({"format", "--check", "c.tip"}).empty());
}

}  // namespace
}  // namespace tipls::testing

#include <doctest/doctest.h>
#include <sys/stat.h>

#include <filesystem>
#include <set>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

Json checked_as_json(const std::string& path, const std::filesystem::path& folder) {
    return Json::parse(run_tipls({"check", "--format", "json", path}, "", folder).output);
}

TEST_CASE("check shows a finding with its source line and a caret") {
    const Finished finished = run_tipls({"check", "-"}, "output 1;\n\t/*é*/ x = 1;\n");
    CHECK(finished.output.starts_with("<stdin>:2:8: warning: "));
    CHECK(
        finished.output.ends_with(" [dead-assignment]\n"
                                  "    2 | \t/*é*/ x = 1;\n"
                                  "      | \t      ^~~~~~\n"));
    CHECK(finished.errors.empty());
}

TEST_CASE("check passes no control character from a file to the terminal") {
    const Finished finished = run_tipls({"check", "-"}, "x = 1; // \x1B[2J \xC2\x9B");
    CHECK(finished.output.find("x = 1; // ?[2J ?\n") != std::string::npos);
}

TEST_CASE("check's exit status tells errors, warnings under --strict, and wrong calls apart") {
    CHECK(run_tipls({"check", "--strict", "-"}, "var unused;").status == 0);
    CHECK(run_tipls({"check", "-"}, "x = 1;").status == 0);
    CHECK(run_tipls({"check", "--strict", "-"}, "x = 1;").status == 1);
    CHECK(run_tipls({"check", "-"}, "x = ;").status == 1);
    for (const Strings& call : {Strings{"check"}, Strings{"check", "--format", "xml", "-"},
                                Strings{"check", "--fast", "-"}, Strings{"check", "--fix", "-"},
                                Strings{"check", "no-such-file.tip"}, Strings{"chekc"}}) {
        const Finished finished = run_tipls(call);
        CHECK(finished.status == 2);
        CHECK(finished.errors.starts_with("tipls: "));
    }
}

TEST_CASE("check --format json prints one array, counted from 1") {
    ScratchFolder folder;
    folder.write("a \"b\".tip", "output 1;\n  x = 1;\n");
    Json finding = checked_as_json("a \"b\".tip", folder.path()).at(0);
    CHECK(finding["message"].is_string());
    finding.erase("message");
    CHECK(finding == Json::parse(R"({"file": "a \"b\".tip", "line": 2, "column": 3, "endLine": 2,
        "endColumn": 9, "severity": "warning", "code": "dead-assignment"})"));
    CHECK(run_tipls({"check", "--format=json", "-"}, "").output == "[]\n");
}

TEST_CASE("check --format sarif gives rules, results and their related places") {
    ScratchFolder folder;
    folder.write("a b.tip", "x = 0;\nif (input) x = 1; else x = 2;\noutput x;\n");
    const Json log = Json::parse(
        run_tipls({"check", "--format", "sarif", "a b.tip", "gone.tip"}, "", folder.path()).output);
    CHECK(log["version"] == "2.1.0");
    const Json& run = log.at("runs").at(0);
    CHECK(run["invocations"][0]["executionSuccessful"] == false);
    const Json& result = run.at("results").at(0);
    CHECK(result["level"] == "warning");
    CHECK(run["tool"]["driver"]["rules"].at(result["ruleIndex"].get<int>())["id"] ==
          "dead-assignment");
    CHECK(each(result["locations"], "physicalLocation.artifactLocation.uri") ==
          Strings{"a%20b.tip"});
    CHECK(each(result["relatedLocations"], "physicalLocation.region.startLine") ==
          Strings{"2", "2"});
}

Json sarif_run_of(const std::string& text) {
    return Json::parse(run_tipls({"check", "--format", "sarif", "-"}, text).output)
        .at("runs")
        .at(0);
}

TEST_CASE("each SARIF rule has the description and the help that GitHub requires") {
    const Json rules = sarif_run_of("").at("tool").at("driver").at("rules");
    REQUIRE(!rules.empty());
    for (const Json& rule : rules) {
        const std::string description = rule.at("fullDescription").at("text");
        const std::string help = rule.at("help").at("text");
        INFO(description);
        CHECK(description.ends_with('.'));
        CHECK(description.size() <= 1024);
        CHECK(help.find("// <-") != std::string::npos);
        CHECK(help.find("\n## ") == std::string::npos);
        CHECK(rule.at("help").at("markdown").get<std::string>() == help);
    }
}

TEST_CASE("SARIF fingerprints tell findings apart, and outlast other lines and spacing") {
    const auto fingerprints = [](const std::string& text) {
        return each(sarif_run_of(text).at("results"),
                    "partialFingerprints.primaryLocationLineHash");
    };
    const Strings first = fingerprints("x = 1;\nx = 1;\ny = 2; y = 2;\n");
    CHECK(std::set(first.begin(), first.end()).size() == 4);
    CHECK(first.at(0) == "c80ec0d059d6d23a:1");

    Strings later = fingerprints("z = 3;\r\n\r\n\tx=1;\r\noutput 1;\r\nx = 1;\r\n  y = 2;  y = 2;");
    REQUIRE(later.size() == 5);
    later.erase(later.begin());
    CHECK(later == first);
}

TEST_CASE("check takes a folder's programs in a stable order, however long each one takes") {
    ScratchFolder folder;
    Strings expected;
    for (int i = 10; i < 50; ++i) {
        std::string text = "x = 1;\n";
        for (int line = 0; line < (i % 8 == 2 ? 500 : 0); ++line) text += "output 1;\n";
        expected.push_back("course/" + std::to_string(i / 10) + "/" + std::to_string(i) + ".tip");
        folder.write(expected.back(), text);
    }
    folder.write("course/notes.txt", "x = 1;");
    folder.write("course/.hidden/a.tip", "x = 1;");
    std::filesystem::create_directory_symlink("..", folder.path() / "course/1/circle");
    CHECK(each(checked_as_json("course", folder.path()), "file") == expected);
}

TEST_CASE("a file that cannot be read is named, and the rest are still checked") {
    ScratchFolder folder;
    folder.write("a.tip", std::string("\x7F"
                                      "ELF\0\0\1",
                                      7));
    std::filesystem::create_symlink("nowhere", folder.path() / "b.tip");
    REQUIRE(mkfifo((folder.path() / "c.tip").c_str(), 0600) == 0);
    folder.write("d.tip", "x = 1;");
    const Finished finished = run_tipls({"check", "."}, "", folder.path());
    CHECK(finished.status == 2);
    CHECK(finished.errors ==
          "tipls: cannot read ./b.tip: No such file or directory\n"
          "tipls: cannot read ./c.tip: it is not a regular file\n"
          "tipls: cannot read ./a.tip: it is a binary file, not text\n");
    CHECK(finished.output.starts_with("./d.tip:1:1: warning"));
}

TEST_CASE("check --fix keeps a file's mode and the link to it, and reports what is left") {
    namespace fs = std::filesystem;
    ScratchFolder folder;
    const fs::path file = folder.write("real/a.tip", "x = 1; // why\ny = input;\noutput 2;\n");
    const fs::perms mode = fs::perms::owner_all | fs::perms::group_read;
    fs::permissions(file, mode);
    fs::create_symlink("real/a.tip", folder.path() / "link.tip");

    const Finished finished =
        run_tipls({"check", "--fix", "--strict", "link.tip"}, "", folder.path());
    CHECK(finished.status == 0);
    CHECK(finished.errors == "Fixed link.tip\n");
    CHECK(finished.output.find("[unused-result]") != std::string::npos);
    CHECK(folder.read("real/a.tip") == "// why\ny = input;\noutput 2;\n");
    CHECK(fs::status(file).permissions() == mode);
    CHECK(fs::is_symlink(folder.path() / "link.tip"));
    CHECK(std::distance(fs::directory_iterator(file.parent_path()), {}) == 1);
}

TEST_CASE("the help names every command, and each has its own") {
    const Finished help = run_tipls({"--help"});
    CHECK(help.status == 0);
    CHECK(help.output.find("\n  check ") != std::string::npos);
    CHECK(run_tipls({"help", "run"}).output.find("--max-steps") != std::string::npos);
    CHECK(run_tipls({"--version"}).output == "tipls " TIPLS_VERSION "\n");
}

}  // namespace
}  // namespace tipls::testing

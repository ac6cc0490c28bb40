// The public programs of tipc and sipc, through the real program.

#include <doctest/doctest.h>

#include <set>

#include "tests/client/editor.hpp"
#include "tests/support/sample.hpp"

namespace tipls::testing {
namespace {

CORPUS_TEST_CASE("check finds errors in the two corpus files that have some, and in no other") {
    std::vector<Sample> samples = corpus();
    const std::set<std::string> broken{"./tipc/iotests/parseerror.tip",
                                       "./tipc/iotests/semanticerror.tip"};
    for (const std::string& name : broken) samples.push_back(corpus_file(name));
    ScratchFolder folder;
    for (const Sample& sample : samples) folder.write(sample.name, sample.text);

    const Finished finished = run_tipls({"check", "--format", "json", "."}, "", folder.path());
    CHECK(finished.errors == "");
    std::set<std::string> with_errors;
    for (const Json& finding : Json::parse(finished.output)) {
        if (finding["severity"] == "error") with_errors.insert(finding["file"].get<std::string>());
    }
    CHECK(with_errors == broken);
}

CORPUS_TEST_CASE("the corpus's self-tests pass, before and after check --fix") {
    ScratchFolder folder;
    for (const Sample& sample : corpus()) {
        if (sample.name.find("selftests/") == std::string::npos &&
            sample.name.find("polytests/") == std::string::npos) {
            continue;
        }
        CAPTURE(sample.name);
        const std::string path = folder.write(sample.name, sample.text);
        const Finished before = run_tipls({"run", path});
        CHECK(before.status == 0);
        CHECK(run_tipls({"check", "--fix", path}).status == 0);
        if (folder.read(sample.name) == sample.text) continue;
        const Finished after = run_tipls({"run", path});
        CHECK(after.status == 0);
        CHECK(after.output == before.output);
    }
}

CORPUS_TEST_CASE("run prints what tipc's own tests expect") {
    for (const std::string run : {"fib-7", "fib-11", "ioe-0", "ioe-8", "linkedlist-2"}) {
        const std::size_t dash = run.find('-');
        const Sample program = corpus_file("tipc/iotests/" + run.substr(0, dash) + ".tip");
        const Finished finished = run_tipls({"run", "-", run.substr(dash + 1)}, program.text);
        CHECK(finished.output + finished.errors ==
              corpus_file("tipc/iotests/" + run + ".expected").text);
    }
}

void compare_editor_with_check(const std::vector<Sample>& samples) {
    ScratchFolder folder;
    Editor editor;
    for (const Sample& sample : samples) {
        CAPTURE(sample.name);
        const std::string path = folder.write(sample.name, sample.text);
        const Json printed = Json::parse(run_tipls({"check", "--format", "json", path}).output);
        Json shown = editor.open(sample.text, "untitled:" + sample.name);
        if (each(shown, "message") != each(printed, "message")) shown = editor.diagnostics();
        CHECK(each(shown, "message") == each(printed, "message"));
    }
}

TEST_CASE("on the examples the editor ends up with the diagnostics that check prints") {
    compare_editor_with_check(examples());
}

CORPUS_TEST_CASE("on the corpus the editor ends up with the diagnostics that check prints") {
    compare_editor_with_check(corpus());
}

}  // namespace
}  // namespace tipls::testing

/// `tipls optimize`, and the same as an editor's action.

#include <doctest/doctest.h>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

constexpr std::string_view program_to_optimize = "x = 2;\noutput x * 3;\n";

TEST_CASE("optimize prints the program, and explains each step at its original line") {
    const Finished done = run_tipls({"optimize", "--explain", "-"}, "y = 0;\nx = a;\noutput x;\n");
    CHECK_EQ(done.status, 0);
    CHECK_EQ(done.output, "output a;\n");
    CHECK_EQ(done.errors,
             "<stdin>:3: copies: Read `a` instead of its copy `x` (`x` equals `a` on every path to "
             "here)\n"
             "<stdin>:1: dead: Remove the dead assignment to `y` (its value is not truly live)\n"
             "<stdin>:2: dead: Remove the dead assignment to `x` (its value is not truly live)\n");
}

TEST_CASE("optimize runs only the passes that are named, and knows their names") {
    CHECK_EQ(run_tipls({"optimize", "--passes", "constants", "-"}, program_to_optimize).output,
             "x = 2;\noutput 6;\n");
    const Finished wrong = run_tipls({"optimize", "--passes", "dead,fold", "-"});
    CHECK_EQ(wrong.status, 2);
    CHECK(wrong.errors.starts_with("tipls: there is no pass 'fold'; the passes are constants, "));
}

TEST_CASE("optimize --diff prints hunks that patch can read") {
    std::string far_apart = "x = 1;\n";
    for (int line = 2; line <= 8; ++line) far_apart += "output " + std::to_string(line) + ";\n";
    CHECK_EQ(run_tipls({"optimize", "--diff", "-"}, far_apart + "output 4 + 5;").output,
             "--- <stdin>\n+++ <stdin>\n"
             "@@ -1,4 +1,3 @@\n-x = 1;\n output 2;\n output 3;\n output 4;\n"
             "@@ -6,4 +5,4 @@\n output 6;\n output 7;\n output 8;\n"
             "-output 4 + 5;\n\\ No newline at end of file\n"
             "+output 9;\n\\ No newline at end of file\n");
    CHECK_EQ(run_tipls({"optimize", "--diff", "-"}, "output 1;\n").output, "");
}

TEST_CASE("optimize --write replaces the file, and refuses standard input") {
    ScratchFolder folder;
    const auto path = folder.write("a.tip", program_to_optimize);
    CHECK_EQ(run_tipls({"optimize", "--write", path.string()}).output, "");
    CHECK_EQ(folder.read("a.tip"), "output 6;\n");
    CHECK_EQ(run_tipls({"optimize", "--write", "-"}).status, 2);
}

TEST_CASE("optimize refuses a syntax error, and leaves a function with a type error alone") {
    const Finished broken = run_tipls({"optimize", "-"}, "x = ;");
    CHECK_EQ(broken.status, 1);
    CHECK_EQ(broken.output, "");

    const Finished ill_typed =
        run_tipls({"optimize", "-"}, "f() { return *(1 + 1); }\ng() { return 1 + 1; }\n");
    CHECK_EQ(ill_typed.status, 1);
    CHECK_EQ(ill_typed.output, "f() { return *(1 + 1); }\ng() { return 2; }\n");
    CHECK(ill_typed.errors.starts_with("tipls: <stdin>:1: this function is left as it is: "));
}

TEST_CASE("source.optimize.tipls does what the command does") {
    Editor editor;
    editor.open(std::string(program_to_optimize));
    const Json context{{"diagnostics", Json::array()}, {"only", {"source.optimize.tipls"}}};
    const Json actions = editor.ask("textDocument/codeAction",
                                    {{"range", editor.range_of("x")}, {"context", context}});
    REQUIRE_EQ(actions.size(), 1);
    editor.apply(editor.ask("codeAction/resolve", actions[0])["edit"]);
    CHECK_EQ(editor.text, "output 6;\n");
}

}  // namespace
}  // namespace tipls::testing

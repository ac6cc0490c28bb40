// `tipls optimize --diff`, as the real git and patch apply it.

#include <doctest/doctest.h>

#include <algorithm>
#include <filesystem>

#include "analysis/transform/editing/unified_diff.hpp"
#include "tests/client/editor.hpp"
#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

const std::string before_patch = "x = 2;\noutput x * 3;\n";
const std::string after_patch = "output 6;\n";

/// `argument` is how the command is told of the file `name`.
void expect_diff_to_apply(ScratchFolder& folder, const std::string& name,
                          const std::string& argument, const std::string& before,
                          const std::string& after) {
    for (const Strings& tool : {Strings{"git", "apply"}, Strings{"patch", "--batch", "-p1"},
                                Strings{"patch", "--batch", "-p0"}}) {
        folder.write(name, before);
        const std::string diff =
            run_tipls({"optimize", "--diff", argument}, "", folder.path()).output;
        const Finished applied = run_program({.arguments = tool, .folder = folder.path()}, diff);
        INFO(tool.front(), " ", tool.back(), ":\n", diff, applied.output, applied.errors);
        CHECK(applied.status == 0);
        CHECK(folder.read(name) == after);
    }
}

TEST_CASE("git and patch apply a diff, whatever the file is called") {
    ScratchFolder folder;
    for (const char* name : {"a.tip", "sub/a.tip", "my file.tip", "Übung 1/a b.tip", "ends ",
                             "a\"b\\c.tip", "tab\tand\nbreak.tip"}) {
        expect_diff_to_apply(folder, name, name, before_patch, after_patch);
    }
}

TEST_CASE("git and patch apply a diff, however the file's path is written") {
    ScratchFolder folder;
    REQUIRE(
        run_program({.arguments = {"git", "init", "--quiet"}, .folder = folder.path()}).status ==
        0);
    std::filesystem::create_symlink("sub/a.tip", folder.path() / "link.tip");
    for (const std::string& argument : Strings{"./sub/a.tip", "sub/../sub//a.tip", "link.tip",
                                               (folder.path() / "sub/a.tip").string()}) {
        expect_diff_to_apply(folder, "sub/a.tip", argument, before_patch, after_patch);
    }
}

TEST_CASE("git and patch apply a diff, however the file was saved") {
    ScratchFolder folder;
    for (const std::string start : {"\xEF\xBB\xBF", "// caf\xE9\n", "// café\n"}) {
        expect_diff_to_apply(folder, "a.tip", "a.tip", start + before_patch, start + after_patch);
    }
    for (const std::string end : {"\r\n", "\r", ""}) {
        expect_diff_to_apply(folder, "a.tip", "a.tip", "output 1;" + end + "output 2 * 3;" + end,
                             "output 1;" + end + "output 6;" + end);
    }
}

TEST_CASE("a diff that no tool could apply is refused") {
    std::string utf16 = "\xFF\xFE";
    for (const char c : before_patch) utf16 += {c, '\0'};
    for (const auto& [bytes, cause] : {std::pair(utf16, "it is in UTF-16"),
                                       std::pair("// é \xE9\n" + before_patch, "it mixes UTF-8")}) {
        const Finished finished = run_tipls({"optimize", "--diff", "-"}, bytes);
        CHECK(finished.status == 2);
        CHECK(finished.output == "");
        CHECK(finished.errors.starts_with(std::string("tipls: cannot make a diff of <stdin>: ") +
                                          cause));
    }
}

/// The textbook's dynamic program, for texts whose lines are one letter each.
std::size_t longest_common_subsequence(const std::string& a, const std::string& b) {
    std::vector table(a.size() / 2 + 1, std::vector<std::size_t>(b.size() / 2 + 1));
    for (std::size_t i = 0; i < a.size() / 2; ++i) {
        for (std::size_t j = 0; j < b.size() / 2; ++j) {
            table[i + 1][j + 1] =
                a[2 * i] == b[2 * j] ? table[i][j] + 1 : std::max(table[i][j + 1], table[i + 1][j]);
        }
    }
    return table.back().back();
}

TEST_CASE("a comparison of lines gives both texts back, with the fewest changes") {
    for (const std::uint64_t seed : seeds(2000)) {
        Random random(seed);
        const auto random_lines = [&] {
            std::string text;
            const int letters = random.between(1, 8);
            for (int count = random.between(0, 30); count > 0; --count) {
                text += {static_cast<char>('a' + random.below(letters)), '\n'};
            }
            return text;
        };
        const std::string before = random_lines();
        const std::string after = random_lines();
        std::string old_side;
        std::string new_side;
        std::size_t common = 0;
        for (const DiffLine& line : compare_lines(before, after)) {
            if (line.mark != '+') old_side += line.text;
            if (line.mark != '-') new_side += line.text;
            if (line.mark == ' ') ++common;
        }
        INFO("seed ", seed);
        CHECK(old_side == before);
        CHECK(new_side == after);
        CHECK(common == longest_common_subsequence(before, after));
    }
}

}  // namespace
}  // namespace tipls::testing

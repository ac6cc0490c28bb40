// What the commands do with files that are not simply the user's own, and with a disk that is full.

#include <doctest/doctest.h>
#include <sys/stat.h>
#include <unistd.h>

#include <filesystem>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

namespace fs = std::filesystem;

/// Each of `writing_commands` changes this.
const std::string untidy_program = "x=1;\noutput 2;\n";
const std::vector<Strings> writing_commands{
    {"check", "--fix"}, {"format", "--write"}, {"optimize", "--write"}};

constexpr uid_t other_user = 65534;

/// A folder with the program in work/a.tip, and a command to rewrite it.
struct Rewrite {
    explicit Rewrite(const Strings& command) {
        launch.arguments.insert(launch.arguments.end(), command.begin(), command.end());
        launch.arguments.emplace_back("a.tip");
    }

    /// Root may do anything, so the tests of rights give up being root.
    void run_as_other_user() {
        launch.arguments[0] = scratch.path() / "tipls";
        fs::copy_file(tipls_program(), launch.arguments[0]);
        fs::permissions(launch.arguments[0], fs::perms::others_exec, fs::perm_options::add);
        fs::permissions(scratch.path(), fs::perms::others_exec, fs::perm_options::add);
        fs::permissions(launch.folder, fs::perms::all);
        launch.user = other_user;
    }

    void expect_refusal(const std::string& cause) const {
        const std::string before = scratch.read(file);
        const Finished finished = run_program(launch);
        CHECK(finished.status == 2);
        CHECK(finished.errors == "tipls: cannot write a.tip: " + cause + "\n");
        CHECK(scratch.read(file) == before);
        CHECK(std::distance(fs::directory_iterator(launch.folder), {}) == 1);
    }

    ScratchFolder scratch;
    fs::path file = scratch.write("work/a.tip", untidy_program);
    Launch launch{.arguments = {tipls_program()}, .folder = file.parent_path()};
};

TEST_CASE("a read-only file is not rewritten, even by root") {
    for (const Strings& command : writing_commands) {
        const Rewrite rewrite(command);
        fs::permissions(rewrite.file, fs::perms::owner_read);
        rewrite.expect_refusal("it is read-only");
    }
}

TEST_CASE("a file with hard links is not rewritten") {
    for (const Strings& command : writing_commands) {
        const Rewrite rewrite(command);
        fs::create_hard_link(rewrite.file, rewrite.scratch.path() / "twin.tip");
        rewrite.expect_refusal("it has other hard links, which would keep the old text");
        CHECK(fs::hard_link_count(rewrite.file) == 2);
    }
}

TEST_CASE("a write that fails halfway leaves the file whole, and nothing beside it") {
    for (const Strings& command : writing_commands) {
        Rewrite rewrite(command);
        rewrite.scratch.write(rewrite.file,
                              "// " + std::string(50'000, '.') + "\n" + untidy_program);
        Strings& arguments = rewrite.launch.arguments;
        arguments.insert(arguments.begin(), {"sh", "-c", R"(ulimit -f 8 && exec "$0" "$@")"});
        rewrite.expect_refusal("File too large");
    }
}

TEST_CASE("root rewrites another user's file, which stays theirs" * doctest::skip(geteuid() != 0)) {
    for (const Strings& command : writing_commands) {
        const Rewrite rewrite(command);
        REQUIRE(chown(rewrite.file.c_str(), other_user, other_user) == 0);
        CHECK(run_program(rewrite.launch).status == 0);
        CHECK(rewrite.scratch.read(rewrite.file) != untidy_program);
        struct stat status {};
        REQUIRE(stat(rewrite.file.c_str(), &status) == 0);
        CHECK(status.st_uid == other_user);
        CHECK(status.st_gid == other_user);
    }
}

TEST_CASE("a user rewrites only a file that stays with its owner" * doctest::skip(geteuid() != 0)) {
    for (const Strings& command : writing_commands) {
        Rewrite rewrite(command);
        rewrite.run_as_other_user();
        fs::permissions(rewrite.file, fs::perms{0644});
        rewrite.expect_refusal("Permission denied");
        fs::permissions(rewrite.file, fs::perms{0666});
        rewrite.expect_refusal("it belongs to another user or group, and would not stay so");

        REQUIRE(chown(rewrite.file.c_str(), other_user, other_user) == 0);
        fs::permissions(rewrite.launch.folder, fs::perms{0755});
        rewrite.expect_refusal("its folder takes no new file: Permission denied");
        fs::permissions(rewrite.launch.folder, fs::perms::all);
        CHECK(run_program(rewrite.launch).status == 0);
        CHECK(rewrite.scratch.read(rewrite.file) != untidy_program);
    }
}

TEST_CASE("in a folder, a link that leads outside it or to a hidden file is named and skipped") {
    for (Strings command : {Strings{"check"}, Strings{"check", "--fix"}, Strings{"format"},
                            Strings{"format", "--write"}}) {
        ScratchFolder folder;
        const std::string secret = "secret=1;\n";
        const fs::path outside = folder.write("course-notes/solution.tip", secret);
        const fs::path hidden = folder.write("course/.private/solution.tip", secret);
        const fs::path course = folder.path() / "course";
        fs::create_symlink(outside, course / "absolute.tip");
        fs::create_symlink("absolute.tip", course / "chained.tip");
        fs::create_directory_symlink("../course-notes", course / "door");
        fs::create_symlink(".private/solution.tip", course / "hidden.tip");
        fs::create_symlink("door/solution.tip", course / "through.tip");

        command.emplace_back("course");
        const Finished finished = run_tipls(command, "", folder.path());
        CHECK(finished.status == 2);
        CHECK(finished.output == "");
        CHECK(finished.errors ==
              "tipls: cannot read course/absolute.tip: it is a link that leads outside course\n"
              "tipls: cannot read course/chained.tip: it is a link that leads outside course\n"
              "tipls: cannot read course/hidden.tip: it is a link to a hidden file\n"
              "tipls: cannot read course/through.tip: it is a link that leads outside course\n");
        CHECK(folder.read(outside) == secret);
        CHECK(folder.read(hidden) == secret);
    }
}

TEST_CASE("a link within the folder is followed, however the folder is named") {
    ScratchFolder folder;
    folder.write(".hidden/course/texts/a.txt", untidy_program);
    fs::create_directory(folder.path() / ".hidden/course/ada");
    fs::create_symlink("../texts/a.txt", folder.path() / ".hidden/course/ada/a.tip");
    fs::create_directory_symlink(".hidden/course", folder.path() / "alias");
    for (const char* name : {".hidden/course", "alias", "alias/", "alias/ada/.."}) {
        const Finished finished = run_tipls({"format", name}, "", folder.path());
        CHECK(finished.errors == "");
        CHECK(finished.output == "x = 1;\noutput 2;\n");
    }
}

TEST_CASE("every command says why it cannot write its output" *
          doctest::skip(!fs::exists("/dev/full"))) {
    ScratchFolder folder;
    folder.write("a.tip", untidy_program);
    folder.write("long.tip", "// " + std::string(50'000, '.') + "\n");
    folder.write("endless.tip", "while (1) output 1;");
    folder.write("reads.tip", "output 1; output input;");
    for (Strings command : std::vector<Strings>{{"format", "a.tip"},
                                                {"format", "long.tip"},
                                                {"format", "--check", "a.tip"},
                                                {"check", "a.tip"},
                                                {"check", "a.tip", "gone.tip"},
                                                {"check", "--format", "sarif", "a.tip"},
                                                {"run", "--count", "a.tip"},
                                                {"run", "endless.tip"},
                                                {"run", "reads.tip"},
                                                {"optimize", "--diff", "a.tip"},
                                                {"facts", "--analysis", "live", "a.tip"},
                                                {"graph", "a.tip"},
                                                {"check", "--help"},
                                                {"--version"}}) {
        INFO(command.front(), " ", command.back());
        command.insert(command.begin(),
                       {"sh", "-c", R"(exec "$0" "$@" >/dev/full)", tipls_program()});
        const Finished finished = run_program({.arguments = command, .folder = folder.path()});
        CHECK(finished.status == 2);
        CHECK(
            finished.errors.ends_with("tipls: cannot write the output: No space left on device\n"));
    }
}

}  // namespace
}  // namespace tipls::testing

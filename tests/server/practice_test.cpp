// A student fills in a sheet beside its program.

#include <doctest/doctest.h>

#include "protocol/uri.hpp"
#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

constexpr const char* countdown = "y := 1;\nwhile x > 0 do x := x - 1 od;\nprint y\n";

/// The editor's own document is the sheet. The program lies beside it.
struct Student : Editor {
    explicit Student(const std::string& source = countdown, const char* name = "é 1.while",
                     bool shows_score = true)
        : Editor(capabilities(shows_score)), program(lsp::path_to_uri(folder.write(name, source))) {
        open(source, program);
        const Json sheet = ask("tipls/practice", {{"analysis", "live"}});
        sheet_path = folder.path() / lsp::path_from_utf8(lsp::string_member(sheet, "name"));
        cursor = sheet["position"];
        open(sheet["text"], lsp::path_to_uri(sheet_path));
    }

    static Json capabilities(bool shows_score) {
        Json all = modern_capabilities();
        all["experimental"]["didMark"] = shows_score;
        return all;
    }

    Json score() {
        return client.await([&](const Json& message) {
            return lsp::member(message, "method") == "tipls/didMark" &&
                   message["params"]["version"] == version;
        })["params"];
    }
    std::string summary() { return score()["summary"]; }

    void tab(bool backwards = false) {
        const Json move = ask("tipls/nextCell", {{"position", cursor}, {"backwards", backwards}});
        marks = apply(move["edits"]);
        cursor = move["position"];
    }

    /// Types each answer, with a Tab after it.
    void fill(const Strings& answers) {
        for (const std::string& answer : answers) {
            const Json range{{"start", cursor}, {"end", cursor}};
            apply(Json::array({{{"range", range}, {"newText", answer}}}));
            tab();
        }
    }

    /// Each marked cell as "SEVERITY CODE TEXT".
    Strings marked() const {
        Strings found;
        for (const Json& mark : marks) {
            found.push_back(mark["severity"].dump() + " " + lsp::string_member(mark, "code") + " " +
                            text_in(mark["range"]));
        }
        return found;
    }

    void rewrite_program(const std::string& source) {
        client.notify("textDocument/didChange",
                      {{"textDocument", {{"uri", program}, {"version", ++program_version}}},
                       {"contentChanges", Json::array({{{"text", source}}})}});
        await_marks();
    }

    void await_marks() {
        marks = diagnostics();
        // The score of the earlier marks has the same version, and must not pass for the new one.
        client.backlog().clear();
    }

    Json actions() {
        return ask("textDocument/codeAction",
                   {{"range", range_of("tipls")}, {"context", {{"diagnostics", Json::array()}}}});
    }

    bool has(std::string_view part) const { return text.find(part) != std::string::npos; }

    ScratchFolder folder;
    std::string program;
    int program_version = 1;
    std::filesystem::path sheet_path;
    Json cursor;
    Json marks;
};

/// In WHILE, every variable is live at the exit.
const Strings solution{"x", "x, y", "{y, x}", "x y", "x, y", "x, y", "x, y", "x, y"};

TEST_CASE("a new sheet has no squiggle, and is not checked as a program") {
    Student student;
    CHECK(student.sheet_path.filename() == u8"é 1.while.live.practice.txt");
    CHECK(student.text.starts_with("// tipls: practise live for é 1.while\n"));
    CHECK(student.summary() == "0 of 8 right, 8 to fill in");
    CHECK(student.replace("Write", "Type").empty());
    CHECK(student.ask("textDocument/hover", {{"position", student.at("y := 1")}}).is_null());
    CHECK(student.actions().empty());
}

TEST_CASE("a right sheet is said to be so, and `tipls mark` takes it as it is saved") {
    Student student;
    student.fill(solution);
    CHECK(student.marks.empty());
    const Json score = student.score();
    CHECK(score["summary"] == "Every cell is right: 8 of 8");
    CHECK(score["isSolved"] == true);

    student.folder.write("answer.txt", student.text);
    CHECK(run_tipls({"mark", "--analysis", "live", "é 1.while", "answer.txt"}, "",
                    student.folder.path())
              .status == 0);
}

TEST_CASE("a mistake, a follow-on, a cell that is not least and an unreadable one look different") {
    Student student("// tipls: live-at-exit none\n" + std::string(countdown));
    student.fill({"x", "x, y", "x, y", "x, y", "x, y", "x, y", "y", "{}"});
    CHECK(student.marked().empty());

    student.rewrite_program("// tipls: live-at-exit x\n" + std::string(countdown));
    CHECK(student.marked() == Strings{"2 follow-on y", "1 equation {}"});
    CHECK(student.summary().starts_with("6 of 8 right, 2 wrong"));
    const Json step = student.marks.at(0).at("relatedInformation").at(0);
    CHECK(step["location"]["uri"] == student.program);

    student.marks = student.replace("| {} ", "| {x ");
    CHECK(student.marked().front() == "1 unreadable {x");

    Student wasteful("// tipls: live-at-exit none\nz := 1;\nwhile x > 0 do skip od");
    wasteful.fill({"x", "x z", "x z", "x z", "x z", "x z"});
    CHECK(wasteful.marked() == Strings(5, "3 not-least x z"));
}

TEST_CASE("Tab lines up the bars, and goes round the cells in both directions") {
    Student student("x := 1", "a.while");
    const Json first = student.cursor;
    student.fill({"{∅, and far too long}"});
    CHECK(student.text.ends_with(
        "label | line | statement | before                | after        |\n"
        "----- | ---- | --------- | --------------------- | ------------ |\n"
        "1     | 1    | x := 1    | {∅, and far too long} |              |\n"));
    CHECK(student.cursor["character"] == first["character"].get<int>() + 24);
    student.tab();
    CHECK(student.cursor["character"] == first["character"].get<int>() + 21);
    student.tab(true);
    CHECK(student.cursor["character"] == first["character"].get<int>() + 24);

    student.replace("{∅, and far too long}", "∅");
    student.apply(student.ask("textDocument/formatting"));
    CHECK(student.text.ends_with("1     | 1    | x := 1    | ∅            |              |\n"));
}

TEST_CASE("a sheet is not marked while its program has errors or is closed") {
    Student student;
    student.fill({"{}"});
    CHECK(student.marked() == Strings{"1 equation {}"});

    student.rewrite_program("y := ;");
    CHECK(each(student.marks, "code") == Strings{"not-marked"});
    CHECK(student.summary() == "Not marked: the program has errors");

    student.client.send(close_message(student.program));
    student.await_marks();
    CHECK(each(student.marks, "message") == Strings{"Not marked: é 1.while is not open"});
    CHECK(student.score()["closedProgram"] == student.program);

    student.client.send(open_message(student.program, 1, countdown));
    student.await_marks();
    CHECK(student.marked() == Strings{"1 equation {}"});

    CHECK(each(student.replace("practise live", "practise lively"), "code") ==
          Strings{"not-marked"});
    CHECK(each(student.replace("// tipls: ", ""), "code") == Strings{"not-marked"});
}

TEST_CASE("updating a sheet after an edit to its program keeps all that was typed") {
    Student student;
    student.fill({"x", "x, y", "{y, x}", "x y", "x, y", "x, y", "{y, x, oops}"});
    student.replace("\n4 ", "\nask about | this\nmy note\n4 ");
    student.rewrite_program("skip;\nskip;\nskip;\ny := 1;\nwhile x > 0 do x := x - 1 od\n");
    CHECK(student.marked().front().starts_with("2 outdated 1 "));

    student.apply(student.actions().at(0).at("edit"));
    CHECK(student.summary() == "6 of 12 right, 6 to fill in");
    CHECK(student.has("| x > 0      | {y, x}       | x y          |\n"));
    CHECK(student.has("{y, x, oops}"));
    CHECK(student.has("// my note\n"));
    CHECK(student.has("// ask about ¦ this\n"));
    CHECK(student.actions().empty());
}

TEST_CASE("a column of the student's own is no reason to update, and survives an update") {
    Student student("x := 1");
    student.replace("| before ", "| kill | before ");
    student.replace("| x := 1    |              |", "| x := 1 | {x} | {} | x");
    CHECK(student.summary() == "Every cell is right: 2 of 2");

    student.rewrite_program("\nx := 1");
    student.apply(student.actions().at(0).at("edit"));
    CHECK(student.summary() == "Every cell is right: 2 of 2");
    CHECK(student.has("¦ x := 1 ¦ {x} ¦"));
}

TEST_CASE("the marks follow the book, which is set in the editor or by a comment") {
    Student student("x := 1");
    student.fill({"{}", "x"});
    CHECK(student.marked().empty());

    // Under a book, nothing is live at the exit.
    student.client.notify("workspace/didChangeConfiguration", {{"settings", {{"book", "ppa"}}}});
    student.await_marks();
    CHECK(student.marked().back() == "1 equation x");
    CHECK(student.summary() == "1 of 2 right under ppa, 1 wrong");
    student.rewrite_program("x := 1 // tipls: book none");
    CHECK(student.marked().empty());
    student.replace("| x  ", "| {} ");
    CHECK(student.summary().starts_with("1 of 2 right, 1 wrong. The books spa, "));
}

TEST_CASE("each function has its table, also with `||` in a statement") {
    Student student("f(a) { return a || a; }\nmain() { return f(1); }", "a.sip");
    student.fill({"a", "{}", "{}", "{}"});
    CHECK(student.summary() == "Every cell is right: 4 of 4");

    student.rewrite_program("g() { return 2; }\nf(a) { return a || a; }\nmain() { return f(1); }");
    student.apply(student.actions().at(0).at("edit"));
    CHECK(student.summary() == "4 of 6 right, 2 to fill in");
    CHECK(!student.has("Kept from"));
}

TEST_CASE("a client that cannot show the score gets it as a diagnostic") {
    Student student(countdown, "a.while", false);
    student.fill({"x"});
    CHECK(each(student.marks, "message") == Strings{"1 of 8 right, 7 to fill in"});
}

TEST_CASE("a sheet finds its program before either is saved") {
    Editor editor(Student::capabilities(true));
    for (const auto& [program, sheet] : std::map<std::string, std::string>{
             {"untitled:Untitled-1", "untitled:2.practice.txt"},
             {"file:///course/a%2Bb.tip", "untitled:/course/a+b.practice.txt"}}) {
        editor.open("output 1;", program);
        CHECK(editor.open(editor.ask("tipls/practice", {{"analysis", "live"}})["text"], sheet)
                  .empty());
    }
    editor.open("output ;");
    CHECK(editor.response_to("tipls/practice", {{"analysis", "live"}}).at("error").at("message") ==
          "the program has errors");
}

TEST_CASE("a sheet finds its program under any scheme") {
    const std::string folder = "://github/user/repo/";
    for (const std::string scheme : {"vscode-vfs", "untitled"}) {
        CAPTURE(scheme);
        const std::string program = "vscode-vfs" + folder + "a%20b.tip";
        Editor editor(Student::capabilities(true));
        editor.open("output ;", "vscode-vfs://elsewhere/user/repo/a%20b.tip");
        editor.open("output 1;", program);
        const Json sheet = editor.ask("tipls/practice", {{"analysis", "live"}});
        CHECK(sheet["name"] == "a b.tip.live.practice.txt");
        CHECK(editor.open(sheet["text"], scheme + folder + "a%20b.tip.live.practice.txt").empty());
        CHECK(editor.client.await_method("tipls/didMark")["params"].contains("score"));

        editor.client.send(close_message(program));
        CHECK(each(editor.diagnostics(), "code") == Strings{"not-marked"});
        CHECK(lsp::member(editor.client.await_method("tipls/didMark"), "params.closedProgram") ==
              (scheme == "untitled" ? Json() : Json(program)));
    }
}

}  // namespace
}  // namespace tipls::testing

/// No keystroke costs more in a large file than in a small one, through whatever broken states.

#include <doctest/doctest.h>
#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "analysis/language/syntax/syntax_tree.hpp"

namespace tipls::testing {
namespace {

/// A file is its head, its ten lines many times over, and its tail. Each `#` is a new number.
struct RepeatedFile {
    std::string_view name;
    Language language;
    std::string_view head, ten_lines, tail;
    /// Each is typed on a line of its own, indented by four, and then backspaced.
    std::vector<std::string_view> typed;
    /// Each is backspaced where it first occurs, and typed again.
    std::vector<std::string_view> retyped;

    std::string text(int lines) const {
        std::string draft(head);
        for (int line = 0; line < lines; line += 10) draft += ten_lines;
        draft += tail;
        std::string numbered;
        int number = 0;
        for (const char c : draft)
            numbered += c == '#' ? std::to_string(number += 10) : std::string{c};
        return numbered;
    }
};

/// The most that any one keystroke has cost.
struct KeystrokeCost {
    std::size_t parsed = 0;
    std::size_t surveyed = 0;
    std::size_t spliced = 0;
};

class MeasuredTree {
public:
    MeasuredTree(const std::string& text, Language language) : tree_(text, language) {}

    void type(Offset at, std::string_view keys) {
        for (const char key : keys) {
            press({{at, at}, {key}});
            ++at;
        }
    }
    void backspace(Offset at, std::string_view keys) {
        for (Offset end = at + keys.size(); end > at; --end) press({{end - 1, end}, ""});
    }
    /// As in an editor that indents, and writes each closing bracket with the opening one.
    void type_with_closers(Offset at, std::string_view keys) {
        for (Offset done = 0, size = 0; done < keys.size(); done += size) {
            const char key = keys[done];
            size = key == '\n' ? keys.find_first_not_of(' ', done + 1) - done : 1;
            if (key == ')' || key == '}') continue;
            const char* closer = key == '(' ? ")" : key == '{' ? "}" : "";
            press({{at + done, at + done}, std::string(keys.substr(done, size)) + closer});
        }
    }
    KeystrokeCost take_worst() { return std::exchange(worst_, {}); }

private:
    void press(const Edit& edit) {
        const KeystrokeCost before{tree_.statements_parsed(), tree_.bytes_surveyed()};
        std::size_t spliced = 0;
        tree_.apply(edit, [&](const Splice& splice) {
            for (const StatementPtr& item : splice.added())
                for_each_statement(*item, [&](const Statement& /*inner*/) { ++spliced; });
        });
        worst_ = {std::max(worst_.parsed, tree_.statements_parsed() - before.parsed),
                  std::max(worst_.surveyed, tree_.bytes_surveyed() - before.surveyed),
                  std::max(worst_.spliced, spliced)};
    }

    SyntaxTree tree_;
    KeystrokeCost worst_;
};

std::vector<std::pair<std::string, KeystrokeCost>> costs_of_typing(const RepeatedFile& file,
                                                                   int lines) {
    const std::string text = file.text(lines);
    MeasuredTree tree(text, file.language);
    std::vector<std::pair<std::string, KeystrokeCost>> costs;
    // Before the first of the repeated lines, in the middle, and before the last.
    const std::size_t middle = text.find("v1 ", text.size() / 2);
    for (const std::size_t line : {text.find("v1 "), middle, text.rfind("v7 ")}) {
        const auto at = static_cast<Offset>(text.rfind('\n', line));
        for (const std::string_view statement : file.typed) {
            const std::string keys = fmt::format("\n    {}", statement);
            tree.type(at, keys);
            tree.backspace(at, keys);
            tree.type_with_closers(at, keys);
            tree.backspace(at, keys);
            costs.emplace_back(fmt::format("typing at {}: {}", at, statement), tree.take_worst());
        }
    }
    for (const std::string_view words : file.retyped) {
        const auto at = static_cast<Offset>(text.find(words));
        tree.backspace(at, words);
        tree.type(at, words);
        costs.emplace_back(fmt::format("retyping {}", words), tree.take_worst());
    }
    return costs;
}

void expect_local_typing(const RepeatedFile& file) {
    const auto small = costs_of_typing(file, 1'000);
    const auto large = costs_of_typing(file, 100'000);
    for (std::size_t index = 0; index < large.size(); ++index) {
        const KeystrokeCost& cost = large[index].second;
        INFO(file.name, ", ", large[index].first);
        CHECK(cost.parsed <= 2 * small[index].second.parsed);
        CHECK(cost.surveyed <= 2 * small[index].second.surveyed);
        CHECK(cost.spliced <= 30);
    }
}

constexpr std::string_view ten_lines_of_tip = R"(    v1 = v2 * 3;
    if (v1 > 5) {
      v2 = 1;
    } else {
      v3 = 2;
    }
    while (v4 > 0) {
      v4 = v4 - 1;
    }
    v7 = v1 + v2;
)";

TEST_CASE("typing in TIP is reparsed locally") {
    const std::vector<std::string_view> typed{
        "v1 = (v2 + 1) * f(v3);",
        "if (v1 > 3) {\n      v1 = {f: 1};\n    } else {\n      output v1;\n    }",
        "while (v1 > 3) {\n      v1--;\n    }",
        "// a comment",
        "/* a comment\n     * in two lines */",
    };
    const std::vector<std::string_view> in_loop{"n > 99", " > 99)", "if (v1 > 5) {", "} else {"};
    expect_local_typing({"one loop", Language::tip, "f(n) {\n  while (n > 99) {\n",
                         ten_lines_of_tip, "  }\n  return n;\n}\n", typed, in_loop});
    expect_local_typing({"a loop that is left open",
                         Language::tip,
                         "f(n) {\n  while (n > 99) {\n",
                         ten_lines_of_tip,
                         "  return n;\n}\n",
                         typed,
                         {"n > 99", " > 99)"}});
    expect_local_typing({"one function that shadows words", Language::sip,
                         "f(n, not) {\n    var true, malloc;\n", ten_lines_of_tip,
                         "    return not (n);\n}\n", typed});
    expect_local_typing(
        {"a fragment", Language::tip, "    p = malloc;\n", ten_lines_of_tip, "", typed});
}

TEST_CASE("a new function is reparsed without the next") {
    std::string text = "\nmain() {\n";
    for (int group = 0; group < 100; ++group) text += ten_lines_of_tip;
    MeasuredTree tree(text + "    return 0;\n}\n", Language::tip);
    constexpr std::string_view keys = "g(a, b) {\n  var note;\n  return a;\n}";
    tree.type(0, keys);
    tree.backspace(0, keys);
    tree.type_with_closers(0, keys);
    CHECK(tree.take_worst().parsed < 20);
}

TEST_CASE("typing in WHILE is reparsed locally") {
    constexpr Language language = Language::while_language;
    expect_local_typing(
        {"parentheses",
         language,
         "read n;\nwhile n > 99 do (\n",
         "    v1 := v2 * 3;\n    if v1 > 5 then (\n      v2 := 1\n    ) else (\n      v3 := 2\n    "
         ");\n"
         "    while v4 > 0 do (\n      v4 := v4 - 1\n    );\n    v7 := v1 + v2;\n",
         ")\n",
         {"odd := (v2 + first) * 2;", "if v1 > 3 then (\n      done := 1\n    ) else skip;",
          "while v1 > 3 do (\n      print v1\n    );", "/* a comment */"},
         {"n > 99 do", "if v1 > 5 then (", ") else ("}});
    expect_local_typing(
        {"closing words",
         language,
         "while n > 99 do\n",
         "    v1 := v2 * 3;\n    if v1 > 5 then\n      v2 := 1\n    else\n      v3 := 2\n    fi;\n"
         "    while v4 > 0 do\n      v4 := v4 - 1\n    od;\n    v7 := v1 + v2;\n",
         "od\n",
         {"odd := (v2 + first) * 2;",
          "if first > 3 then\n      v1 := 1\n    else\n      skip\n    fi;",
          "while v1 > 3 do\n      print v1\n    od;"},
         {"n > 99", " do", "if v1 > 5 then", "fi;"}});
    constexpr std::string_view with_begin =
        "    v1 := v2 * 3;\n    if v1 > 5 then begin\n      v2 := 1\n    end else begin\n      v3 "
        ":= 2\n"
        "    end;\n    while v4 > 0 do begin\n      v4 := v4 - 1\n    end;\n    v7 := v1 + v2;\n";
    const std::vector<std::string_view> typed_with_begin{
        "v1 := ending * 2;", "while v1 > 3 do begin\n      read v1\n    end;"};
    expect_local_typing({"begin and end",
                         language,
                         "begin\n",
                         with_begin,
                         "end\n",
                         typed_with_begin,
                         {"then begin"}});
    expect_local_typing({"a main block",
                         language,
                         "program p;\nvar v2, v3;\nbegin\n",
                         with_begin,
                         "end.\n",
                         typed_with_begin,
                         {", v3;"}});
    expect_local_typing({"a program",
                         language,
                         "program\n    int v2, v3;\n",
                         with_begin,
                         "end\n",
                         typed_with_begin,
                         {"int v2, v3;"}});
    expect_local_typing({"labels",
                         language,
                         "while [n > 99]^# do (\n",
                         "    [v1 := v2 * 3]^#;\n    if [v1 > 5]^# then\n      [v2 := 1]^#\n    "
                         "else\n      [v3 := 2]^#;\n"
                         "    while [v4 > 0]^# do (\n      [v4 := v4 - 1]^#;\n      [skip]^#\n    "
                         ");\n    [v7 := v1]^#;\n",
                         ")\n",
                         {"[v1 := 2]^5005;", "if [v1 > 3]^{15} then [skip]25 else [skip]^35;"},
                         {"[n > 99]^10"}});
    expect_local_typing(
        {"numbered lines",
         language,
         "#: while n > 99 do\n",
         "#:     v1 := v2 * 3\n#:     if v1 > 5 then\n#:       v2 := 1\n    else\n#:       v3 := "
         "2\n    fi\n"
         "#:     while v4 > 0 do\n#:       v4 := v4 - 1\n    od\n#:     v7 := v1 + v2\n",
         "od\n",
         {"5005: v1 := 2", "15: while v1 > 3 do\n25:       v1 := 0\n    od"},
         {"n > 99"}});
    expect_local_typing(
        {"three-address code",
         language,
         "#: read n\n",
         "#: v1 := v2 * 3\n#: if v1 > 5 goto 30\n#: v2 := 1\n#: goto 70\n#: v3 := 2\n"
         "#: print v3\n#: read v4\n#: v4 := v4 - 1\n#: v5 := 0\n#: v7 := v1 + v2\n",
         "#: halt\n",
         {"5005: odd := v2 * 2", "15: if v1 > 3 goto 9000", "9000: goto 1000"},
         {"goto 30"}});
}

}  // namespace
}  // namespace tipls::testing

// Reading answers, and judging their cells.

#include "analysis/ide/marks.hpp"

#include "analysis/ide/worksheets/answer_key.hpp"
#include "tests/support/generator.hpp"
#include "tests/support/random.hpp"
#include "tests/support/sheets.hpp"

namespace tipls::testing {
namespace {

/// One program and analysis, to hand in answers to.
struct Homework {
    Homework(const Sample& sample, std::string_view name, const WorksheetOptions& chosen = {})
        : document(sample.text, sample.language),
          analysis(*analysis_named(name)),
          options(chosen),
          grader(document, analysis, options) {}

    /// "3/4; after 2 equation; line 3, row 2, before: unreadable".
    std::string result(std::string_view answer, std::optional<Sides> sides = std::nullopt) {
        const Marks marks = grader.mark(answer, sides);
        std::string text = fmt::format("{}/{}", marks.right, marks.total);
        for (const Mistake& mistake : marks.mistakes) {
            text += fmt::format("; {} {} {}", mistake.is_after ? "after" : "before", mistake.label,
                                mistake_kind_names[static_cast<int>(mistake.kind)]);
        }
        for (const Unreadable& part : marks.unreadable) {
            text += fmt::format("; line {} unreadable{}{}", part.line,
                                part.place.empty() ? "" : " ", part.place);
        }
        return text;
    }

    std::vector<FunctionFacts> solved() {
        std::vector<FunctionFacts> functions;
        solve_each_function(document, analysis, options, [&](FunctionFacts function) {
            functions.push_back(std::move(function));
        });
        return functions;
    }

    Document document;
    const AnalysisInfo& analysis;
    WorksheetOptions options;
    ide::Grader grader;
};

/// A table with a row for each "before | after", labelled from 1.
std::string numbered_rows(std::initializer_list<std::string_view> rows,
                          std::string_view head = "before | after") {
    std::string table = fmt::format("label | {}\n", head);
    int label = 0;
    for (const std::string_view row : rows) table += fmt::format("{} | {}\n", ++label, row);
    return table;
}

/// What becomes of one cell: that after the statement with this label.
std::string verdict_on_cell(Homework& homework, std::uint32_t label, std::string_view cell) {
    const Marks marks = homework.grader.mark(fmt::format("label\tafter\n{}\t{}\n", label, cell));
    return !marks.unreadable.empty() ? "unreadable" : marks.right == 1 ? "right" : "wrong";
}

void expect_cells(Homework homework, std::uint32_t label, const std::string& verdict,
                  std::initializer_list<std::string> cells) {
    for (const std::string& cell : cells) {
        INFO(cell);
        CHECK(verdict_on_cell(homework, label, cell) == verdict);
    }
}

/// The tables as text, Markdown, LaTeX and CSV.
std::vector<std::string> in_every_format(const std::vector<FunctionFacts>& functions) {
    std::vector<Table> tables;
    for (const FunctionFacts& function : functions) {
        tables.insert(tables.end(), function.tables.begin(), function.tables.end());
    }
    return {as_aligned_text(tables), as_markdown(tables), as_latex(tables),
            as_csv(joined_solutions(functions))};
}

constexpr std::array books_to_mark{Book::none, Book::spa, Book::ppa, Book::seidl};

// Live: {a, b} everywhere but at the end.
const Sample two_statements{"", "main(a, b) {\n  b = a + b;\n  return b * a;\n}\n"};

}  // namespace

TEST_CASE("mark takes a table as people type and save it") {
    Homework homework(two_statements, "live");
    for (const std::string answer : {
             "label  before  after\n1  {a, b}  {a, b}\n2  {a, b}  {}",
             "label before after\n1 {b,  a} {a,b}\n2 {a, b} ∅",
             "Sheet 3, live variables\nA. Student\n\nl   entry   exit\n1   a, b    b a\n\n2   b, a "
             "   -\nGood luck!",
             "label  line  statement  before  after\n1 2 b = a + b {a, b}{a, b}\n2 3 return b * a "
             "{a, b} {}",
             "1  2  b = a + b     {a, b}  {a, b}\n2  3  return b * a  {a, b}  {}",
             "1,\"a,b\",\"a,b\"\n2,\"a,b\",{}",
             "| ℓ | LV_entry(ℓ) | LV_exit(ℓ) |\n|:-:|---|---|\n| **1** | `{a,b}` | $\\{a,b\\}$ "
             "|\n| 2 | a, b | $\\emptyset$ |",
             "+---+------+------+\n| # | IN | OUT |\n+===+===+===+\n| 1 | a b | a b "
             "|\n+---+---+---+\n| 2 | a b | none |\n+---+",
             "after,label,before,remark\r\n\"{a, b}\",1,\"{a,\r\nb}\",easy\r\n{},2,{a, "
             "b},\r\n,,,\r\n",
             "sep=;\nHomework;;\nLabel;LiveIn;LiveOut\n1,0;a,b;{a; b}\n2.0;'a, b;Ø",
             "label\tbefore\tafter\r1\ta, b\ta,\u00A0b\r2\ta, b\tâˆ…\r",
             "label\t\tbefore\tafter\n1\t\t{a, b}\t\t{a, b}\n2\t{a, b}\t{}",
             "v  ⟦v⟧  JOIN(v)\nentry  {a, b}  {a, b}\n⟦b=a+b⟧  {a, b}  {a, b}\nreturn b*a;  {a, b} "
             " ∅\nexit  ∅  ∅",
             "Block,RDentry,RDexit\n[b := a+b]^1,{a,b},{a,b}\n[return b*a]²,{a,b},{}",
             "Equations\nLV_exit(1) = LV_entry(2)\nSolution\nLV_entry(1) = {a, b}\nLV_exit(1) = "
             "{a, b}\nin[2] = a, b\nout[2] = ∅",
             "| unknown | equals |\n|---|---|\n| ⟦b⟧ | ⟦a⟧ |\n| ⟦b=a+b⟧ | {} |\n\nl|in|out\n1|a "
             "b|a b\n2|a b|{}",
             "line,in,out\n3,{a,b},{}\n2,{a,b},{a,b}",
             "label,before\n1,{a,b}\n2,{a,b}\n\nlabel,after\n1,{a,b}\n2,{}",
             "label,kill,gen\n1,{b},{a,b}\n\nlabel,in,out\n1,{a,b},{a,b}\n2,{a,b},{}\n\nlabel,x,"
             "y\n1,{},{}",
         }) {
        INFO(answer);
        CHECK(homework.result(answer) == "4/4");
    }
}

TEST_CASE("mark counts the sides that a table has, and every row") {
    Homework homework(two_statements, "live");
    CHECK(homework.result("label,exit\n1,{a,b}\n2,{}") == "2/2");
    CHECK(homework.result("⟦entry⟧ = ∅\n⟦b=a+b⟧ = {a,b}\n[[return b*a]] = {a}") ==
          "1/2; before 2 equation");
    CHECK(homework.result("label,exit\n1,{a,b}\n2,{}", Sides::both) ==
          "2/4; before 1 blank; before 2 blank");
    CHECK(homework.result("label,in,out\n1,?,{a,b}\n2,z,{}", Sides::after) == "2/2");
    CHECK(homework.result("label,in,out\n1,{a,b},{a,b}") == "2/4; before 2 blank; after 2 blank");
    CHECK(homework.result("label,in,out\n1,{a,b},{a,b}\n2,{a,b},") == "3/4; after 2 blank");
    CHECK(homework.result("label  before  after\n1              {a, b}\n2      {a, b}") ==
          "2/4; before 1 blank; after 2 blank");
}

TEST_CASE("mark names what it cannot read, and marks the rest") {
    Homework homework(two_statements, "live");
    const std::string second = "\n2,{a,b},{}";
    CHECK(homework.result(numbered_rows({"{a,  | {a, b}", "{a, b} | ???"})) ==
          "2/4; line 2 unreadable row 1, before; line 3 unreadable row 2, after");
    CHECK(homework.result("label  before  after\n1  {a,   {a, b}\n2  {a, b}  {}") ==
          "3/4; line 2 unreadable row 1, before");
    CHECK(homework.result("label,in,out\n1,\"{a,b},{a,b}" + second) ==
          "3/4; line 2 unreadable row 1, before");
    CHECK(homework.result("label,in,out\n1,a,b,a,b" + second) == "2/4; line 2 unreadable row 1");
    CHECK(homework.result("label,in,out\n9,{},{}" + second) ==
          "2/4; before 1 blank; after 1 blank; line 2 unreadable row 9");
    CHECK(homework.result("label,in,out\n1,{a,b},{a}\n1,{a,b},{a,b}" + second) ==
          "3/4; line 3 unreadable row 1, after");
    CHECK(homework.result("label,statement,out\n1,return b*a,{}") ==
          "0/2; after 1 blank; after 2 blank; line 2 unreadable row 1");
    CHECK(homework.result("label,in,before\n1,{},{}") == "0/4; line 1 unreadable");
    CHECK(homework.result("label,before,afer\n1,{a,b},{}" + second) ==
          "2/2; line 1 unreadable the head");
    CHECK(homework.result("label,before,gen\n1,{a,b},{}" + second) == "2/2");
    CHECK(homework.result("I had no time.") == "0/4; line 1 unreadable");
    CHECK(homework.result("") == "0/4; line 1 unreadable");
}

TEST_CASE("mark reads a set of facts however it is spelled") {
    const Sample sums{"", "main(a, b, x, y) { x = a * (b - 1); y = a - b - 1; return 0; }"};
    expect_cells({sums, "available"}, 2, "right",
                 {"{a-b, a-b-1, b-1, a*(b-1)}", "a · (b − 1), (a - b) - 1, (b-1), a-b",
                  "[b-1; a-b; ((a-b-1)); a×(b-1)]", "$\\{a \\cdot (b-1), a-b, a-b-1, b-1\\}$"});
    expect_cells(
        {sums, "available"}, 2, "wrong",
        {"{a-b, a-(b-1), b-1, a*(b-1)}", "{a-b, a-b-1, b-1, a*b-1}", "{}", "{c+d}", "b+a"});
    expect_cells({sums, "available"}, 2, "unreadable",
                 {"{a-}", "a-b}", "#NAME?", "see above", "dunno", "?"});
    expect_cells({sums, "available-assignments"}, 2, "right", {"x := a*(b-1), y ← (a-b)-1"});

    const Sample twice{"", "x := 1; y := 2", Language::while_language};
    expect_cells({twice, "reaching"}, 1, "right", {"(y, ?), (x, 1)", "{⟨x,1⟩ ⟨y,?⟩}"});
    expect_cells({twice, "reaching"}, 1, "wrong", {"(x,1)", "(x,2), (y,?)"});
    expect_cells({{"", "main(top) { output 1; return top; }"}, "live"}, 1, "right", {"top"});

    const Sample repeated{"", "main(x, y) { y = x / 2; x = 1; y = x / 2; return y; }"};
    const WorksheetOptions spa{.book = Book::spa};
    expect_cells({repeated, "reaching", spa}, 3, "right", {"y = x/2@3, x = 1", "y=(x/2)@3, x=1@2"});
    expect_cells({repeated, "reaching", spa}, 3, "unreadable", {"y = x/2, x = 1"});
}

TEST_CASE("mark reads values however they are spelled") {
    const Sample values{"", "main(a, b, c) { a = 1; b = 0; while (c > 0) b = b + 1; return b; }"};
    const WorksheetOptions spa{.book = Book::spa};
    const WorksheetOptions ppa{.book = Book::ppa};
    expect_cells({values, "constants", spa}, 5, "right",
                 {"a=1", "{c: top, b: T, a: +1}", "[a ↦ 1, b ↦ ⊤]", "a -> 01; b |-> NAC",
                  "(a,1), (b,⊤)", "(a = 1, b = \\top)"});
    expect_cells({values, "constants", spa}, 5, "wrong", {"a=1, b=0", "⊤", "⊥", "a=⊥", "a=1, q=1"});
    expect_cells({values, "constants", spa}, 5, "unreadable", {"a", "a=", "a=1, a=2", "a=+", "1"});
    expect_cells(
        {values, "intervals", spa}, 5, "right",
        {"a=[1,1], b=[0,+inf]", "a = 1, b ∈ [0, ∞), c = (−∞, ∞)", "b: [0..inf], a: [1;1], c: top"});
    expect_cells({values, "intervals", spa}, 5, "unreadable", {"a=[1,2)", "a=[1,]x", "a=[2,1]"});
    expect_cells({values, "signs", ppa}, 5, "right",
                 {"a={+}, b={+,0}, c={-,0,+}", "a ↦ pos, b ↦ {0, +}"});
    expect_cells({values, "signs", spa}, 5, "right", {"[a ↦ +, b ↦ ⊤]"});
}

TEST_CASE("mark tells a mistake from what follows from it") {
    Homework homework({"", "main(a, b) { output 1; output 2; output a; return b; }"}, "live");
    CHECK(homework.result(numbered_rows({"b | b", "b | b", "b | b", "b | {}"})) ==
          "3/8; before 1 follow-on; after 1 follow-on; before 2 follow-on; after 2 follow-on; "
          "before 3 equation");
    // A cell that equals the solution is right, whatever its neighbours say.
    CHECK(homework.result(numbered_rows({"a b | a b", "a b | b", "a b | b", "b | {}"})) ==
          "7/8; after 2 equation");
    // A second slip is a mistake of its own.
    CHECK(homework.result(numbered_rows({"{} | b", "b | b", "b | b", "b | {}"})) ==
          "3/8; before 1 equation; after 1 follow-on; before 2 follow-on; after 2 follow-on; "
          "before 3 equation");
    // The error passes through cells that are empty, unreadable or not asked for.
    CHECK(homework.result(numbered_rows({"b | {b", " | ", "b | b", "b | {}"})) ==
          "3/8; before 1 follow-on; before 2 blank; after 2 blank; before 3 equation; line 2 "
          "unreadable row 1, after");
    CHECK(homework.result(numbered_rows({"b", "b", "b", "b"}, "before")) ==
          "1/4; before 1 follow-on; before 2 follow-on; before 3 equation");
    // So does a fact that the program does not have.
    CHECK(homework.result(numbered_rows({"{a,b,q}", "{a,b,q}", "{a,b}", "b"}, "before")) ==
          "2/4; before 1 follow-on; before 2 equation");
}

TEST_CASE("mark shows the equation, and the path that decides a fact") {
    const std::string program = "main(a, b) { output 1; if (b) b = 2; output a; return 0; }";
    Homework homework({"", program}, "live", {.book = Book::ppa});
    const std::string answer =
        numbered_rows({"a b | b", "a b | a", "a | a b", "a | {}", "{} | {}"});
    const Marks marks = homework.grader.mark(answer);
    REQUIRE(marks.mistakes.size() == 2);
    const Mistake& missing = marks.mistakes[0];
    CHECK(missing.message ==
          "`a` is missing.\n"
          "The equation is LV_exit(1) = LV_entry(2). With your other cells, it gives {a, b}.\n"
          "Statement 4 (`output a`) generates `a`, and nothing kills it on the path 1 → 2 → 4.");
    CHECK(answer.substr(missing.range.begin, missing.range.size()) == "b");
    CHECK(missing.line == 2);
    REQUIRE(missing.path.size() == 3);
    CHECK(program.substr(missing.path[2].range.begin, missing.path[2].range.size()) == "output a;");
    CHECK(
        marks.mistakes[1].message.ends_with("`b` is not in the set at the exit, and nothing "
                                            "generates it on the path 3 → 4 → 5 → exit."));

    Homework constants({"", "main(a) { a = 1; output 0; return a; }"}, "constants");
    CHECK(constants.grader.mark(numbered_rows({"a=1", "a=2", "a=1"}, "after"))
              .mistakes.at(0)
              .message.ends_with(
                  "Statement 1 (`a = 1`) makes `a` 1, and nothing changes it on the path 1 → 2."));
}

TEST_CASE("mark knows a solution that is not the least") {
    const Sample loop{"", "main(a, z) { z = a + 1; while (input) output 0; return a; }"};
    Homework live(loop, "live");
    CHECK(live.result(numbered_rows({"a", "a z", "a z", "a"}, "before")) ==
          "2/4; before 2 not-least; before 3 not-least");
    // A slip elsewhere does not account for what circles the loop.
    CHECK(live.result(numbered_rows({"a", "z", "z", "{}"}, "before")) ==
          "1/4; before 2 not-least; before 3 not-least; before 4 equation");
    // An error that enters the loop does.
    CHECK(live.result(numbered_rows({"a", "a z", "a z", "a z"}, "before")) ==
          "1/4; before 2 follow-on; before 3 follow-on; before 4 equation");

    CHECK(Homework(loop, "available").result(numbered_rows({"a+1", "{}", "{}", "{}"}, "after")) ==
          "1/4; after 2 not-least; after 3 not-least; after 4 not-least");
}

TEST_CASE("mark allows for widening") {
    const Sample bounded{"", "main(i) { i = 0; while (10 > i) i = i + 1; return i; }"};
    const std::string wide = numbered_rows({"{}", "i=[0,inf]", "i=[0,9]", "i=[10,inf]"}, "before");
    const std::string narrow = numbered_rows({"{}", "i=[0,10]", "i=[0,9]", "i=10"}, "before");
    Homework narrowed(bounded, "intervals", {.book = Book::seidl});
    CHECK(narrowed.result(narrow) == "4/4");
    CHECK(narrowed.result(wide) == "2/4; before 2 not-least; before 4 not-least");
    Homework widened(bounded, "intervals", {.book = Book::seidl, .narrowing = false});
    CHECK(widened.result(wide) == "4/4");
    CHECK(widened.result(narrow) == "2/4; before 2 equation; before 4 follow-on");
    CHECK(widened.grader.mark(narrow).mistakes.at(0).message.find("widening") != std::string::npos);
}

TEST_CASE("mark finds each function's table") {
    Homework homework({"", "f(a) { return a; }\ng(b) { return b; }\n"}, "live");
    CHECK(homework.result("g\nlabel,in\n1,b\n\nf\nlabel,in\n1,a") == "2/2");
    CHECK(homework.result("label,in\n1,a\n\nlabel,in\n1,b") == "2/2");
    CHECK(homework.result("statement,in\nreturn b,b") == "1/2; before 1 blank");
    CHECK(homework.result("function,label,in\ng,1,b\nf,1,a\nh,1,a") ==
          "2/2; line 4 unreadable row 1");
}

TEST_CASE("the blank table stays readable while it is typed into") {
    const Sample sample{"", "while a > 0 || b > 0 do (print \"|  {\"; a := 0)",
                        Language::while_language};
    Homework homework(sample, "very-busy");
    std::string table = blank_tables_as_text(homework.document, homework.analysis, {});
    const Marks blank = homework.grader.mark(table);
    CHECK(blank.unreadable.empty());
    REQUIRE(blank.mistakes.size() == 6);

    // From the last cell to the first, so that the ranges stay valid.
    const std::vector<StatementFacts> rows = homework.solved().front().statements;
    for (std::size_t cell = 6; cell-- > 0;) {
        const StatementFacts& row = rows[cell / 2];
        Offset cursor = blank.mistakes[cell].range.begin;
        for (const char key :
             plain_text_of(TableCell::set(cell % 2 == 1 ? row.after : row.before))) {
            table.insert(cursor++, 1, key);
            INFO(table);
            CHECK(homework.grader.mark(table).right == (key == '}' ? 6 - cell : 5 - cell));
        }
    }
}

TEST_CASE("mark passes tipls's own tables in every format, and finds their blanks empty") {
    for (const std::uint64_t seed : seeds(56)) {
        const Sample sample = random_program(seed, {.statements = 5});
        const AnalysisInfo& analysis = all_analyses()[seed % all_analyses().size()];
        WorksheetOptions options{.book = books_to_mark[seed / all_analyses().size() % 4]};
        if (analysis.has_equations() && seed % 3 != 0) {
            options.solver = every_solver[seed % 4];
            options.equations = true;
            options.traced_evaluations = 20;
        }
        Homework homework(sample, analysis.name, options);
        std::vector<FunctionFacts> functions = homework.solved();
        std::size_t cells = 0;
        for (const FunctionFacts& function : functions) cells += 2 * function.statements.size();
        for (const std::string& answer : in_every_format(functions)) {
            INFO("seed ", seed, "\n", answer);
            CHECK(homework.result(answer) == fmt::format("{0}/{0}", cells));
        }
        std::ranges::for_each(functions, blank_out);
        const std::string blank = in_every_format(functions)[seed % 5 % 4];
        const Marks marks = homework.grader.mark(blank);
        INFO("seed ", seed, "\n", blank);
        CHECK(marks.unreadable.empty());
        CHECK(std::ranges::count(marks.mistakes, MistakeKind::blank, &Mistake::kind) == cells);
    }
}

TEST_CASE("mark finds a planted mistake at its cell, and blames no cell that follows from it") {
    std::size_t followers = 0;
    for (const std::uint64_t seed : seeds(56)) {
        Random random(seed);
        const AnalysisInfo& analysis = all_analyses()[seed % all_analyses().size()];
        if (!analysis.has_equations()) continue;
        const Sample sample = random_program(seed, {.statements = 6, .calls = false});
        Homework homework(sample, analysis.name,
                          {.book = books_to_mark[seed / all_analyses().size() % 4]});
        const Function& function = *homework.document.program().functions().back();
        const auto key = analysis.answer_key(homework.document.facts(function), homework.options);
        std::vector<FunctionFacts> functions = homework.solved();
        std::vector<std::vector<TableCell>>& rows =
            std::ranges::find(functions.back().tables, "nodes", &Table::name)->rows;

        const std::vector<const Statement*> leaves = function.leaves();
        const auto at = [&](AnswerCell cell) -> FactList& {
            const auto row =
                std::ranges::find(leaves, cell.node, &Statement::node) - leaves.begin();
            return rows[row][cell.is_after ? 4 : 3].parts.front().facts;
        };
        const std::size_t row = random.below(leaves.size());
        const AnswerCell planted{leaves[row]->node, random.percent(50)};
        if (!at(planted) || key->universe.empty()) continue;

        // Drops a fact or adds one. No program has the number 7777.
        std::vector<std::string>& facts = *at(planted);
        const std::string topic = random.pick(key->universe);
        if (key->kind == AnswerKey::Kind::values) {
            const std::vector<std::string> right = facts;
            std::erase_if(facts,
                          [&](const std::string& fact) { return fact.starts_with(topic + '='); });
            const char* value = analysis.name == "signs" ? "-"
                                : key->widens            ? "[7777,7777]"
                                                         : "7777";
            if (std::ranges::count(right, topic + '=' + value) == 0)
                facts.push_back(topic + '=' + value);
        } else if (std::erase(facts, topic) == 0) {
            facts.push_back(topic);
        }
        const std::uint32_t label = functions.back().statements[row].label;
        const std::string place =
            fmt::format("; {} {} equation", planted.is_after ? "after" : "before", label);
        const std::string alone = homework.result(in_every_format(functions)[seed % 5 % 4]);
        INFO("seed ", seed, ", ", place, "\n", in_every_format(functions).front());
        CHECK(alone.substr(std::min(alone.find(';'), alone.size())) == place);

        // A student who goes on from there changes the other cells, until nothing changes.
        if (key->widens) continue;
        for (bool changed = true; std::exchange(changed, false);) {
            for (std::size_t index = 0; index < 2 * leaves.size(); ++index) {
                const AnswerCell cell{leaves[index / 2]->node, index % 2 == 1};
                if (cell == planted) continue;
                const FactList next = key->evaluate(cell, at);
                if (key->is_below(next, at(cell)) && key->is_below(at(cell), next)) continue;
                at(cell) = next;
                changed = ++followers % 500 != 0;
            }
        }
        for (const Mistake& mistake :
             homework.grader.mark(in_every_format(functions).front()).mistakes) {
            if (mistake.label == label && mistake.is_after == planted.is_after) continue;
            CHECK(mistake.kind != MistakeKind::equation);
        }
    }
    CHECK(followers > 0);
}

TEST_CASE("mark survives any damage to an answer") {
    Homework homework(example("reaching.while"), "reaching");
    const std::vector<std::string> answers = in_every_format(homework.solved());
    for (const std::uint64_t seed : seeds(100)) {
        Random random(seed);
        std::string answer = random.pick(answers);
        for (int edit = 0; edit < 12; ++edit) {
            answer.replace(random.below(answer.size()), random.below(6), 1,
                           random.pick(std::string_view("{}[]()|,;\"\\\t\n\r @=1&")));
        }
        const Marks marks = homework.grader.mark(answer);
        INFO(answer);
        CHECK(marks.right + marks.mistakes.size() <= marks.total);
        for (const Mistake& mistake : marks.mistakes) CHECK(mistake.range.end <= answer.size());
        for (const Unreadable& part : marks.unreadable) CHECK(part.range.end <= answer.size());
    }
}

TEST_CASE("an answer may go by the numbered points of seidl") {
    Homework homework(example("factorial.tip"), "live", {.book = Book::seidl});
    const std::string first_points =
        "L[7] ⊇ ∅\nL[0] = {I, R}\nL[1] = {x, R}\nL[2] = {x, y, R}\nL[3] = {x, y, R}\n"
        "L[4] = {x, y, R}\nL[5] = {x, y, R}\n";
    CHECK(homework.result(first_points + "L[6] = {y, R}\nL[7] = ∅") == "6/6");
    CHECK(homework.result(first_points + "L[6] = {y}\nL[8] = ∅") ==
          "5/6; before 6 equation; line 9 unreadable point 8");
}

TEST_CASE("numbers are points under seidl or from 0, and otherwise never pass for points") {
    const Sample program{"three statements", "a = input;\nb = a;\noutput b;\n"};
    Homework seidl(program, "live", {.book = Book::seidl});
    Homework ppa(program, "live", {.book = Book::ppa});
    const std::string points = "0 | {}\n1 | {a}\n2 | {b}\n3 | {}\n";
    const std::string labels = "1 | {}\n2 | {a}\n3 | {b}\n";
    CHECK(seidl.result("point | before\n" + points) == "3/3");
    CHECK(ppa.result("Program point | before\n" + points) == "3/3");
    CHECK(seidl.result("point | before\n1 | {a}\n2 | {b}\n") == "2/3; before 1 blank");
    CHECK(seidl.result("label | before\n" + labels) == "3/3");
    CHECK(ppa.result("point | before\n" + labels) == "3/3");
    CHECK(seidl.result("point | statement | before\n1 | a = input | {}\n")
              .ends_with("line 2 unreadable point 1"));

    CHECK(ppa.result("L[0] = {}\nL[1] = {a}\nL[2] = {b}\n") == "3/3");
    CHECK(ppa.result("L[1] = {}\nL[2] = {a}\n") ==
          "0/3; before 1 blank; before 2 blank; before 3 blank; "
          "line 1 unreadable point 1; line 2 unreadable point 2");
    CHECK(ppa.result("in(1) = {}\nin(2) = {a}\nin(3) = {b}\n") == "3/3");
}

}  // namespace tipls::testing

// Reading an answer: its tables, rows and cells.

#include "tests/analysis/ide/marking/homework.hpp"

namespace tipls::testing {
namespace {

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

// Judging a wrong cell: the kind of its mistake, and the explanation.

#include "tests/analysis/ide/marking/homework.hpp"

namespace tipls::testing {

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

}  // namespace tipls::testing

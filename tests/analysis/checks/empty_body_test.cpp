#include <doctest/doctest.h>

#include "tests/support/marked.hpp"

namespace tipls::testing {
namespace {

const Setting only_empty_bodies{.only = {Code::empty_body}};

TEST_CASE("a `;` before what is laid out as the body is an empty body") {
    for (const std::string head : {"if (x)", "while (x)", "for (x : 0 .. 3)", "for (;;)",
                                   "if (x) y = 1; else", "while (y) if (x)"}) {
        for (const std::string body : {"\n{ y = 1; }", " y = 1;", "\n    y = 1;"}) {
            expect_findings(head + "«empty-body|;»" + body, only_empty_bodies);
        }
    }
}

TEST_CASE("a body that is empty on purpose gets no warning") {
    for (const std::string text :
         {"while (input);\ny = 1;", "while (input)\n    ;\n{ y = 1; }", "if (x); else y = 1;",
          "do ; while (x); { y = 1; }", "main() { while (input); return 0; }", "while (input);",
          "y = 1;; { y = 2; }"}) {
        expect_findings(text, only_empty_bodies);
    }
}

TEST_CASE("the fix for an empty body removes the `;`") {
    CHECK(after_action("if (x) ;\n{ output 1; }", "Remove the `;`") == "if (x)\n{ output 1; }");
    CHECK(after_action("if (x) {} else;output 1;", "Remove the `;`") == "if (x) {} else output 1;");
    CHECK(after_action("if (x); {} else {}", "Remove the `;`") == "if (x) {} else {}");
}

TEST_CASE("an empty body follows the indentation of the next statement") {
    const std::string head = "main() {\n  while (input);\n";
    const auto at = static_cast<Offset>(head.size());
    Document document(head + "  output 1;\n  return 0;\n}");
    CHECK(document.findings(Depth::quick).shown.empty());
    document.apply({{at, at}, "  "});
    CHECK(document.findings(Depth::quick).shown.size() == 1);
    document.apply({{at, at + 2}, ""});
    CHECK(document.findings(Depth::quick).shown.empty());
}

}  // namespace
}  // namespace tipls::testing

#include <doctest/doctest.h>

#include "tests/analysis/ide/format/formatted.hpp"

namespace tipls::testing {
namespace {

/// Also checks that the result is left as it is.
std::string laid_out(const std::string& text, Language language = Language::tip) {
    std::string result = try_to_format(text, language, "  ").value();
    CHECK(try_to_format(result, language, "  ") == result);
    return result;
}

std::string laid_out_while(const std::string& text) {
    return laid_out(text, Language::while_language);
}

TEST_CASE("expressions are spaced, and keep their parentheses and spelling") {
    CHECK(laid_out("x=( (a+b) )*- 1- -y/ * p;") == "x = ((a + b)) * -1 - -y / *p;\n");
    CHECK(laid_out("* p . f=f ( a ,& b ) [ # c ];") == "*p.f = f(a, &b)[#c];\n");
    CHECK(laid_out("r={ a :1,b:[ 2 of{ } ] ,c:[ ]};") == "r = {a: 1, b: [2 of {}], c: []};\n");
    CHECK(laid_out("x=not(a)and! b||c?alloc(1):007;") ==
          "x = not (a) and !b || c ? alloc (1) : 007;\n");
    CHECK(laid_out("x←a≤b;x ++;x --;y=x--1;") == "x ← a ≤ b;\nx++;\nx--;\ny = x - -1;\n");
    CHECK(laid_out("x=& &y;x=- -y;") == "x = & &y;\nx = - -y;\n");
}

TEST_CASE("each statement gets a line, and a brace goes beside its head") {
    CHECK(
        laid_out(
            "f ( a,b )poly\n{var x,y;if(a)\n{x=1;y=2;}\nelse if(b){\n}else\n{x=2;\n}return x;}") ==
        "f(a, b) poly {\n  var x, y;\n  if (a) {\n    x = 1;\n    y = 2;\n  } else if (b) {\n"
        "  } else {\n    x = 2;\n  }\n  return x;\n}\n");
    CHECK(laid_out("for(i=0;i<n;i++){a:;goto a;}for(;;);for(v:1..n by 2)do{x=1;\n}\nwhile(x);") ==
          "for (i = 0; i < n; i++) {\n  a: ;\n  goto a;\n}\nfor (;;) ;\nfor (v : 1 .. n by 2)\n"
          "  do {\n    x = 1;\n  } while (x);\n");
}

TEST_CASE("a short body stays beside its head or below it, as the user chose") {
    for (const std::string text :
         {"id(x) { return x; }\n", "if (a) x = 1; else x = 2;\n", "if (a) x = 1;\nelse x = 2;\n",
          "if (a)\n  x = 1;\nelse\n  x = 2;\n", "while (a) {}\n", "top:\nx = 1;\n"}) {
        CHECK(laid_out(text) == text);
    }
    CHECK(laid_out("if (a) if (b) x = 1;\nelse x = 2;") ==
          "if (a)\n  if (b) x = 1;\n  else x = 2;\n");
}

TEST_CASE("line breaks inside a statement stay, and are indented") {
    CHECK(laid_out("x = a +\nb;\nr = {\na: f(1,\n2),\nb: 3\n};\nif (a &&\nb) {\n}") ==
          "x = a +\n  b;\nr = {\n  a: f(1,\n    2),\n  b: 3\n};\nif (a &&\n  b) {\n}\n");
}

TEST_CASE("groups stay apart by one blank line, and the file ends in one line end") {
    CHECK(laid_out("\n\n x = 1;  \n \n\n\ny = 2;\n\n\n") == "x = 1;\n\ny = 2;\n");
    CHECK(laid_out("").empty());
    CHECK(laid_out(" \n").empty());
}

TEST_CASE("line ends and a byte-order mark are kept") {
    CHECK(laid_out("x=1;y=2;\r\n\r\nz=3;") == "x = 1;\r\ny = 2;\r\n\r\nz = 3;\r\n");
    CHECK(laid_out("x=1;\ry=2;\r\nz=3;\n") == "x = 1;\ry = 2;\r\nz = 3;\n");
    CHECK(laid_out("x=1;\r \ny=2;") == "x = 1;\r\ry = 2;\r");
    CHECK(laid_out("\xEF\xBB\xBF x=1;") == "\xEF\xBB\xBFx = 1;\n");
}

TEST_CASE("comments stay on their lines") {
    CHECK(
        laid_out("  // a\nif (c) // b\n{\n// c\nx=/*d*/1;/*e*/y=2;\n// f\n}\n// g\nelse ; // h") ==
        "// a\nif (c) // b\n{\n  // c\n  x = /*d*/ 1; /*e*/\n  y = 2;\n  // f\n}\n// g\nelse ; // "
        "h\n");
    CHECK(laid_out("x = 1 // a\n;") == "x = 1 // a\n  ;\n");
}

TEST_CASE("comments after neighbouring lines are lined up") {
    CHECK(laid_out("x=1;// a\nlonger ← 2;      // b\n\ny=3;    // c\n") ==
          "x = 1;      // a\nlonger ← 2; // b\n\ny = 3; // c\n");
}

TEST_CASE("a comment of several lines moves as a whole") {
    CHECK(laid_out("{\n/* a\n *  b\n\n */\n}") == "{\n  /* a\n   *  b\n\n   */\n}\n");
    CHECK(laid_out("    /* a\n  b */\n") == "/* a\n  b */\n");
}

TEST_CASE("a line that an ignore comment covers is not split") {
    CHECK(laid_out("x=1;y=2; // tipls: ignore dead-assignment\nx=1;y=2;") ==
          "x = 1; y = 2; // tipls: ignore dead-assignment\nx = 1;\ny = 2;\n");
    CHECK(laid_out("// tipls: ignore dead-assignment\nx=1;y=2;") ==
          "// tipls: ignore dead-assignment\nx = 1; y = 2;\n");
}

TEST_CASE("WHILE keeps its labels and its way of grouping") {
    CHECK(laid_out_while("[ x:=5 ] ^ 1;while[x>1]^2 do([skip];[x:=x-1]^3;)") ==
          "[x := 5]^1;\nwhile [x > 1]^2 do (\n  [skip];\n  [x := x - 1]^3;\n)\n");
    CHECK(laid_out_while(
              "if not a=b then x:=1;y:=2 else if a>b then skip fi fi;while a>0 do a:=0 od") ==
          "if not a = b then\n  x := 1;\n  y := 2\nelse\n  if a > b then skip fi\nfi;\n"
          "while a > 0 do a := 0 od\n");
    CHECK(laid_out_while("if y>0\n  then z:=x\n  else {z:=y}") ==
          "if y > 0\nthen z := x\nelse { z := y }\n");
}

TEST_CASE("a file with a syntax error is left alone, but not one with other errors") {
    for (const char* text : {"x = ;", "f() { return 0;", "f() { }", "x = 1; /* open",
                             "x=1 // tipls: ignore syntax-error"}) {
        CAPTURE(text);
        CHECK(!try_to_format(text, Language::tip, "\t"));
    }
    CHECK(try_to_format("f(){y=1;return 0;}", Language::tip, "\t") ==
          "f() {\n\ty = 1;\n\treturn 0;\n}\n");
}

}  // namespace
}  // namespace tipls::testing

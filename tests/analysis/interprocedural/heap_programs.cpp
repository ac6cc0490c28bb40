#include "tests/analysis/interprocedural/heap_programs.hpp"

#include <fmt/format.h>

#include <map>
#include <string_view>
#include <vector>

#include "tests/support/random.hpp"

namespace tipls::testing {
namespace {

/// A capital letter stands for one of its alternatives. The first of each leads to no other letter.
const std::map<char, std::vector<std::string_view>> heap_grammar{
    // Integers, and places that hold one.
    {'I', {"1", "2", "7", "L", "L", "L", "L + L", "input"}},
    {'L',
     {"x", "y", "*p", "*q", "*P", "*P", "R.a", "R.b", "r.a", "(*t).a", "w.inner.a", "v[0]",
      "v[1]"}},
    // Pointers to integers, and places that hold one.
    {'P', {"p", "q", "Q", "Q", "(&x)", "(&y)", "(&L)", "(alloc I)"}},
    {'Q', {"p", "q", "(*pp)", "R.c"}},
    // Records, as values and as places.
    {'V', {"r", "R", "R", "{a: I, b: I, c: P}"}},
    {'R', {"r", "s", "(*t)", "w.inner"}},
    {'S',
     {"output x;", "output I;", "output L;", "L = I;", "L = I;", "L = I;", "L = L + L;", "Q = P;",
      "pp = &Q;", "R = V;", "t = &R;", "t = alloc V;", "w = {inner: V};", "v = [I, I];",
      "if (I > 1) { S } else { S }", "if (V == V) { S }", "C", "C", "C"}},
    {'C',
     {"x = 0;", "if (n > 0) { y = F(n - 1, P, V, t); }", "if (n > 0) { d = F(n - 1, P, r, &R); }",
      "d = set(P, I);", "d = get(P);", "L = get(P);", "Q = same(P);", "R = same(V);",
      "d = link(&Q, P);", "d = bump(V);", "Q = fresh(I);", "g = F;", "L = seven(n);"}},
    {'F', {"one", "two", "g"}},
};

constexpr std::string_view heap_helpers = R"(set(p, v) { *p = v; return 0; }
get(p) { return *p; }
same(v) { return v; }
link(pp, p) { *pp = p; return 0; }
bump(r) { r.a = r.a + 1; return r.b; }
fresh(v) { var c, p; c = 0; p = &c; *p = v; return p; }
seven(n) { var r; r = 7; if (n > 0) r = seven(n - 1); return r; }
)";

std::string expand_heap_rule(std::string_view rule, int depth, Random& random) {
    std::string text;
    for (const char letter : rule) {
        const auto choices = heap_grammar.find(letter);
        if (choices == heap_grammar.end()) {
            text += letter;
        } else {
            const std::size_t choice = depth > 4 ? 0 : random.below(choices->second.size());
            text += expand_heap_rule(choices->second[choice], depth + 1, random);
        }
    }
    return text;
}

std::string heap_body(std::string_view declarations, Random& random) {
    std::string body = fmt::format(
        "{}  x = 3; y = 4; q = &y; pp = &q; g = one; v = [5, 6];\n"
        "  s = {{a: 8, b: 9, c: alloc 0}}; w = {{inner: {{a: 10, b: 11, c: alloc 0}}}};\n",
        declarations);
    for (std::size_t count = 3 + random.below(8); count > 0; --count) {
        body += "  " + expand_heap_rule("S", 0, random) + "\n";
    }
    return body + expand_heap_rule("  return L;\n}\n", 0, random);
}

}  // namespace

Sample heap_program(std::uint64_t seed) {
    Random random(seed);
    constexpr std::string_view locals = "  var x, y, d, q, pp, s, w, v, g;\n";
    std::string text(heap_helpers);
    for (const std::string_view name : {"one", "two"}) {
        text += fmt::format("{}(n, p, r, t) {{\n{}", name, heap_body(locals, random));
    }
    const std::string start = fmt::format(
        "{}  var n, p, r, t;\n  n = 2; p = alloc 1; r = {{a: 1, b: 2, c: alloc 3}}; "
        "t = alloc {{a: 4, b: 5, c: alloc 6}};\n",
        locals);
    text += "main() {\n" + heap_body(start, random);
    // In every other program main calls all functions, so that none counts as a library function.
    if (seed % 2 == 0) {
        text.insert(text.rfind("  return"),
                    "  d = set(p, get(p)) + link(&p, same(p)) + bump(r) + *fresh(seven(0));\n"
                    "  d = d + one(0, p, r, t) + two(0, p, r, t);\n");
    }
    return {fmt::format("heap program {}", seed), text, Language::sip};
}

}  // namespace tipls::testing

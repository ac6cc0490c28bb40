#include <doctest/doctest.h>

#include <ostream>

#include "protocol/encoding.hpp"
#include "protocol/uri.hpp"

namespace tipls::lsp {
namespace {

TEST_CASE("columns after an emoji are right in every encoding") {
    const std::string_view line = "/*😀é*/x=1;";
    const std::size_t x = line.find('x');
    for (const auto& [encoding, units] :
         {std::pair{Encoding::utf8, 10U}, {Encoding::utf16, 7U}, {Encoding::utf32, 6U}}) {
        CHECK(count_units(line.substr(0, x), encoding) == units);
        CHECK(find_column(line, units, encoding).before == x);
        CHECK(find_column(line, units, encoding).after == x);
        CHECK(find_column(line, 99, encoding).before == line.size());
    }
}

TEST_CASE("a column inside a character gives stand-ins as long as its parts") {
    const Column half = find_column("a😀b", 2, Encoding::utf16);
    CHECK(half.before == 1);
    CHECK(half.after == 5);
    CHECK(half.left_part + "|" + half.right_part == "\uFFFD|\uFFFD");
    const Column quarter = find_column("a😀b", 2, Encoding::utf8);
    CHECK(quarter.left_part + "|" + quarter.right_part == "\x1A|\x1A\x1A\x1A");
}

TEST_CASE("file URIs and paths convert both ways") {
    CHECK(path_to_uri(path_from_utf8("/a b/é#%.tip")) == "file:///a%20b/%C3%A9%23%25.tip");
    CHECK(path_to_uri("a:b/c.tip") == "a%3Ab/c.tip");
    CHECK(path_to_utf8(path_from_uri("file:///a%20b/%c3%A9%23%25.tip").value()) == "/a b/é#%.tip");
    CHECK(path_to_utf8(path_from_uri("file://localhost/100%").value()) == "/100%");
    CHECK(path_to_utf8(path_from_uri("file:/a%2").value()) == "/a%2");
    CHECK_FALSE(path_from_uri("untitled:Untitled-1").has_value());
    CHECK_FALSE(path_from_uri("file://elsewhere/a.tip").has_value());
}

TEST_CASE("URIs of any scheme are compared and followed by their parts") {
    CHECK(Place("vfs://a%2Bb/x/../%C3%A9.tip") == Place("vfs://a+b/é.tip"));
    CHECK(Place("file://localhost/a.tip") == Place("file:/a.tip"));
    CHECK_FALSE(Place("git:/a.tip?old") == Place("git:/a.tip?new"));
    CHECK(Place("vfs://host/a/b.tip").is_within(Place("vfs://host")));
    CHECK_FALSE(Place("vfs://host/ab/c.tip").is_within(Place("vfs://host/a")));
    CHECK_FALSE(Place("untitled:Untitled-1").has_folder());
    CHECK(uri_beside("vfs://a%2Bb/x%20y/z/s.txt", "../#.tip") == "vfs://a%2Bb/x%20y/%23.tip");
    CHECK(uri_beside("tmp:/s.txt", "../../a.tip") == "tmp:/a.tip");
}

}  // namespace
}  // namespace tipls::lsp

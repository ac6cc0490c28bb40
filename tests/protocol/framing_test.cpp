#include "protocol/framing.hpp"

#include <doctest/doctest.h>

#include <ostream>

#include "tests/protocol/memory_stream.hpp"

namespace tipls::lsp {
namespace {

/// Each body in brackets and each problem in angle brackets, however the input is cut up.
std::string frames_of(const std::string& input) {
    std::vector<std::string> results;
    for (const std::size_t piece : {std::size_t{1}, std::size_t{7}, std::string::npos}) {
        MemoryStream stream(input, piece);
        FrameReader reader(stream);
        std::string& result = results.emplace_back();
        while (const auto frame = reader.next()) {
            result += frame->problem.empty() ? "[" + frame->body + "]" : "<" + frame->problem + ">";
        }
        CHECK(result == results.front());
    }
    return results.front();
}

TEST_CASE("frames follow each other, and their length counts bytes") {
    CHECK(framed("é") == "Content-Length: 2\r\n\r\né");
    CHECK(frames_of(framed("é") + framed("") + framed("a\r\n\r\nb")) == "[é][][a\r\n\r\nb]");
    const std::string large(200'000, 'x');
    CHECK(frames_of(framed(large) + framed("1")) == "[" + large + "][1]");
}

TEST_CASE("headers may come in any order and case, with either line end") {
    CHECK(frames_of("Content-Type: a\r\ncontent-length:2 \r\nX: y\r\n\r\n{}") == "[{}]");
    CHECK(frames_of("\r\nContent-Length: 2\n\n{}\n") == "[{}]");
}

TEST_CASE("input that ends in mid-message just ends") {
    const std::string whole = framed("{}");
    for (std::size_t size = 0; size < whole.size(); ++size) {
        CHECK(frames_of(whole + whole.substr(0, size)) == "[{}]");
    }
}

TEST_CASE("a missing or bad length is reported once, and the next message is found") {
    CHECK(frames_of("Content-Type: a\r\n\r\n{\n\n\"a\": 1\n\n}" + framed("1")) ==
          "<a message has no Content-Length header>[1]");
    CHECK(frames_of("Content-Length: -2\r\n\r\n{}" + framed("1")) ==
          "<Content-Length is not a number: '-2'>[1]");
    CHECK(frames_of("Content-Length:\r\n\r\n{}" + framed("1")) ==
          "<Content-Length is not a number: ''>[1]");
    CHECK(frames_of("Content-Length: 2\r\n\r\n{\"a\":1}" + framed("1")) == "[{\"][1]");
}

TEST_CASE("a huge length is refused without waiting for its body") {
    for (const std::string length : {"134217729", "99999999999999999999999999"}) {
        const std::string body = R"({"text":"Content-Length: 1\r\n\r\n)" + std::string(9000, 'x');
        CHECK(frames_of("Content-Length: " + length + "\r\n\r\n" + body + framed("1")) ==
              "<a message of " + length + " bytes is over the limit of 134217728>[1]");
    }
}

TEST_CASE("input that starts as HTTP is not read, however long its first line is") {
    for (const std::string& path : {std::string("/"), "/" + std::string(5000, 'x')}) {
        const std::string head = "POST " + path + " HTTP/1.1\r\nHost: localhost\r\n";
        CHECK(frames_of(head + framed("1") + framed("2")).empty());
        CHECK(frames_of("\r\n" + head + "\r\n" + framed("1")).empty());
    }
    CHECK(frames_of(framed("GET / HTTP/1.1\r\n") + framed("1")) == "[GET / HTTP/1.1\r\n][1]");
}

}  // namespace
}  // namespace tipls::lsp

// Files as people save them give the clean file's result, and keep their form when they are fixed.

#include <doctest/doctest.h>

#include <functional>

#include "tests/client/editor.hpp"

namespace tipls::testing {
namespace {

/// Each character of these is below U+0100, but for the euro sign.
constexpr std::u16string_view unfixed_program =
    u"// café €\nx = 1;\n/* ü */ y = input;\noutput 2;\n";
constexpr std::u16string_view fixed_program = u"// café €\n/* ü */ y = input;\noutput 2;\n";

using Saver = std::function<std::string(char16_t)>;

std::string saved(std::u16string_view text, const std::string& mark, const Saver& save) {
    std::string bytes = mark;
    for (const char16_t character : text) bytes += save(character);
    return bytes;
}

std::string in_utf8(char16_t character) {
    if (character == u'€') return "€";
    if (character < 0x80) return {static_cast<char>(character)};
    return {'\xC3', static_cast<char>(character - 0x40)};
}

std::string in_windows_1252(char16_t character) {
    return {character == u'€' ? '\x80' : static_cast<char>(character)};
}

std::string in_little_endian(char16_t unit) {
    return {static_cast<char>(unit & 0xFF), static_cast<char>(unit >> 8)};
}

std::string in_big_endian(char16_t unit) {
    return {static_cast<char>(unit >> 8), static_cast<char>(unit & 0xFF)};
}

Saver with_line_end(const std::string& end) {
    return [end](char16_t character) { return character == u'\n' ? end : in_utf8(character); };
}

TEST_CASE("a file's encoding and line ends change no result, and survive --fix") {
    ScratchFolder folder;
    const auto check = [&](const std::string& bytes) {
        folder.write("a.tip", bytes);
        return run_tipls({"check", "a.tip"}, "", folder.path()).output;
    };
    const std::string clean = check(saved(unfixed_program, "", in_utf8));
    REQUIRE(clean.find("a.tip:3:9: hint") != std::string::npos);

    const std::vector<std::pair<std::string, Saver>> forms{
        {"\xEF\xBB\xBF", in_utf8},   {"\xFF\xFE", in_little_endian},
        {"\xFE\xFF", in_big_endian}, {"", in_little_endian},
        {"", in_big_endian},         {"", in_windows_1252},
        {"", with_line_end("\r\n")}, {"", with_line_end("\r")},
    };
    for (const auto& [mark, save] : forms) {
        CHECK(check(saved(unfixed_program, mark, save)) == clean);
        run_tipls({"check", "--fix", "a.tip"}, "", folder.path());
        CHECK(folder.read("a.tip") == saved(fixed_program, mark, save));
    }
}

TEST_CASE("a file that mixes encodings is checked, but not rewritten") {
    ScratchFolder folder;
    const std::string mixed = "// é \xE9\nx = 1;\noutput 2;\n";
    folder.write("a.tip", mixed);
    const Finished finished = run_tipls({"check", "--fix", "a.tip"}, "", folder.path());
    CHECK(finished.status == 2);
    CHECK(finished.errors.starts_with("tipls: cannot write a.tip: it mixes UTF-8"));
    CHECK(finished.output.starts_with("a.tip:2:1: warning"));
    CHECK(folder.read("a.tip") == mixed);
}

TEST_CASE("odd names, signs from slides, no last newline and no text at all are fine") {
    ScratchFolder folder;
    folder.write("Übung 1/LÖSUNG.TIP", "x ← 6 − 2 · 2;\u00A0y ← 1; output x ≤ 2;");
    folder.write("Übung 1/empty.tip", "");
    const Finished finished = run_tipls({"check", "--format=json", "Übung 1"}, "", folder.path());
    CHECK(finished.status == 0);
    const Json findings = Json::parse(finished.output);
    CHECK(each(findings, "file") == Strings{"Übung 1/LÖSUNG.TIP"});
    CHECK(each(findings, "column") == Strings{"16"});
}

TEST_CASE("an editor may leave the byte-order mark in the text") {
    Editor editor;
    const Json diagnostics = editor.open("\uFEFFx = 1;");
    CHECK(each(diagnostics, "code") == Strings{"dead-assignment"});
    CHECK(each(diagnostics, "range.start.character") == Strings{"1"});
}

}  // namespace
}  // namespace tipls::testing

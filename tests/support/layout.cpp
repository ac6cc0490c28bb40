#include "tests/support/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "analysis/language/syntax/characters.hpp"

namespace tipls::testing {
namespace {

struct Habits {
    std::string_view line_end = "\n";
    std::string_view indent = "    ";
    std::size_t comments = 0;  ///< In percent of the lines, as is `joined`.
    std::size_t joined = 0;
    bool braces_alone = false;
    bool cramped = false;  ///< No space around some signs.
    bool tight = false;    ///< No space where none is needed.
    bool ends_last_line = true;
};

Habits random_habits(Random& random) {
    return {.line_end = random.pick(std::array{"\n", "\n", "\n", "\n", "\r\n", "\r\n", "\r"}),
            .indent = random.pick(std::array{"    ", "  ", "\t"}),
            .comments = random.pick(std::array<std::size_t, 3>{0, 10, 35}),
            .joined = random.pick(std::array<std::size_t, 4>{0, 0, 15, 90}),
            .braces_alone = random.percent(10),
            .cramped = random.percent(15),
            .tight = random.percent(20),
            .ends_last_line = random.percent(85)};
}

class DraftWriter {
public:
    DraftWriter(const Habits& habits, Random& random) : habits_(habits), random_(random) {}

    void write_line(std::string_view line) {
        if (line.starts_with("\x0F ")) {
            line.remove_prefix(2);
            --depth_;
        } else if (line.starts_with('}')) {
            --depth_;
        }
        const bool opens = line.ends_with('{') || line.ends_with('\x0E');
        if (line.ends_with('\x0E')) line.remove_suffix(1);
        if (habits_.braces_alone && line.ends_with(" {")) {
            write_code(line.substr(0, line.size() - 2));
            line = "{";
        }
        write_code(line);
        if (opens) ++depth_;
    }

    std::string finish() {
        if (habits_.ends_last_line) out_ += habits_.line_end;
        return std::move(out_);
    }

private:
    void write_code(std::string_view code) {
        if (!out_.empty() && !in_line_comment_ && random_.percent(habits_.joined)) {
            if (!habits_.tight || needs_space(out_.back(), code.front())) out_ += ' ';
        } else {
            start_line();
        }
        if (random_.percent(habits_.comments / 3)) {
            write_comment();
            start_line();
        }
        for (std::size_t at = 0; at < code.size(); ++at) {
            if (code[at] != ' ') {
                out_ += code[at];
            } else if (random_.percent(habits_.comments / 12)) {
                out_ += fmt::format(" /* note {} */ ", ++comments_);
            } else if (habits_.tight) {
                if (needs_space(code[at - 1], code[at + 1])) out_ += ' ';
            } else if (!habits_.cramped || !(is_sign(code[at - 1]) || is_sign(code[at + 1]))) {
                out_ += ' ';
            }
            // Without the space, `a / *p` would open a comment.
            if (code.substr(at).starts_with("/ *")) out_ += code[++at];
        }
        if (!random_.percent(habits_.comments)) return;
        out_ += ' ';
        write_comment();
    }

    void write_comment() {
        const std::size_t style = random_.below(10);
        in_line_comment_ = style < 7;
        const std::string_view words = random_.pick(std::array{"note", "x = 1; }", "größe 😀"});
        out_ += fmt::format("{} {} {}", in_line_comment_ ? "//" : "/*", words, ++comments_);
        if (style == 9) start_line();
        if (!in_line_comment_) out_ += " */";
    }

    void start_line() {
        if (!out_.empty()) out_ += habits_.line_end;
        for (int level = 0; level < depth_; ++level) out_ += habits_.indent;
        in_line_comment_ = false;
    }

    static bool needs_space(char left, char right) {
        return (is_name_character(left) && is_name_character(right)) ||
               (left == '/' && right == '*') || (left == right && (left == '-' || left == '&'));
    }

    static bool is_sign(char c) { return c == '+' || c == '*' || c == '=' || c == ','; }

    const Habits& habits_;
    Random& random_;
    std::string out_;
    int depth_ = 0;
    int comments_ = 0;
    bool in_line_comment_ = false;
};

}  // namespace

std::string lay_out(std::string_view draft, bool messy, Random& random) {
    const Habits habits = messy ? random_habits(random) : Habits{};
    DraftWriter writer(habits, random);
    while (!draft.empty()) {
        const std::string_view line = draft.substr(0, draft.find('\n'));
        writer.write_line(line);
        draft.remove_prefix(std::min(line.size() + 1, draft.size()));
    }
    return writer.finish();
}

}  // namespace tipls::testing

#include "analysis/language/syntax/range.hpp"

#include <algorithm>

#include "analysis/language/syntax/characters.hpp"

namespace tipls {
namespace {

bool splits_character_or_crlf(const std::string& text, std::size_t at) {
    if (at == 0 || at >= text.size()) return false;
    return is_continuation_byte(text[at]) || (text[at - 1] == '\r' && text[at] == '\n');
}

}  // namespace

std::string apply_edits(const std::string& text, const Edits& edits) {
    std::string result;
    Offset copied = 0;
    for (const Edit& edit : edits) {
        result.append(text, copied, edit.range.begin - copied);
        result += edit.replacement;
        copied = edit.range.end;
    }
    return result.append(text, copied);
}

Edit narrowed(Edit edit, const std::string& replaced) {
    const std::string& fresh = edit.replacement;
    const std::size_t shorter = std::min(replaced.size(), fresh.size());
    std::size_t head = 0;
    while (head < shorter && replaced[head] == fresh[head]) ++head;
    while (splits_character_or_crlf(replaced, head) || splits_character_or_crlf(fresh, head))
        --head;

    std::size_t tail = 0;
    while (head + tail < shorter && replaced.rbegin()[tail] == fresh.rbegin()[tail]) ++tail;
    while (splits_character_or_crlf(replaced, replaced.size() - tail) ||
           splits_character_or_crlf(fresh, fresh.size() - tail)) {
        --tail;
    }
    edit.range.begin += head;
    edit.range.end -= tail;
    edit.replacement = fresh.substr(head, fresh.size() - head - tail);
    return edit;
}

}  // namespace tipls

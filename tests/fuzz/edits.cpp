#include <algorithm>
#include <charconv>

#include "analysis/document.hpp"
#include "analysis/language/cfg/program.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support/snapshot.hpp"

namespace tipls::testing {
namespace {

std::string_view take_record(std::string_view& input) {
    const std::string_view record = input.substr(0, input.find('@'));
    input.remove_prefix(std::min(record.size() + 1, input.size()));
    return record;
}

/// Takes the character after the number too. Without a number it gives 0.
Offset take_number(std::string_view& record) {
    Offset number = 0;
    const char* end = std::from_chars(record.data(), record.data() + record.size(), number).ptr;
    record.remove_prefix(std::min<std::size_t>(end - record.data() + 1, record.size()));
    return number;
}

std::string everything_in(Document& document) {
    return snapshot(document.program().tree()) + snapshot(document.program()) +
           snapshot(document.findings(Depth::full).shown);
}

}  // namespace

void fuzz_edits(std::string_view input) {
    std::string text(take_record(input));
    const bool is_while = text.find(":=") != std::string::npos;
    Document document(text, is_while ? Language::while_language : Language::tip);
    document.findings(Depth::full);
    for (int count = 0; count < 12 && !input.empty(); ++count) {
        std::string_view record = take_record(input);
        const Offset begin = take_number(record) % (text.size() + 1);
        const Offset size = take_number(record) % (text.size() - begin + 1);
        text.replace(begin, size, record);
        document.apply({{begin, begin + size}, std::string(record)});
        if (begin % 4 == 3 && !input.empty()) continue;  // Some edits come in a row.

        Document fresh(text, document.language());
        const std::string difference =
            first_difference(everything_in(document), everything_in(fresh));
        insist(difference.empty(), "an edited document is as if fresh" + difference);
    }
}

}  // namespace tipls::testing

/// The survey of a TIP file finds its braces, and whether it declares `not`. Unlike the other words
/// that a file may shadow, `not` decides what parses, so the parser cannot be asked.

#include "analysis/language/syntax/surveyor.hpp"

namespace tipls {
namespace {

class TipSurveyor final : public Surveyor {
public:
    TipSurveyor(std::string_view source, Offset base) : Surveyor(source, base, Language::tip) {}

private:
    /// Where the token stands in `var a, b` or `f(a, b) poly`.
    enum class Place : std::uint8_t { elsewhere, var_line, parameters, after_parameters };

    void survey_token() override {
        if (token_.pasted) add_note(token_, {.topic = TokenNote::Topic::pasted});
        const bool opens = token_.kind == TokenKind::left_brace;
        if (opens || token_.kind == TokenKind::right_brace)
            append_bracket(stretch_.brackets, bracket_here(BracketToken::Shape::curly, opens));

        if (opens && place_ == Place::after_parameters)
            stretch_.census.declares_not |= head_has_not_;
        if (token_.kind == TokenKind::left_parenthesis) head_has_not_ = previous_.is_name("not");
        place_ = place_of_token();
        if (token_.is_name("not")) survey_not();
    }

    Place place_of_token() const {
        using enum TokenKind;
        switch (token_.kind) {
        case var_word: return Place::var_line;
        case left_parenthesis: return previous_.kind == name ? Place::parameters : Place::elsewhere;
        case right_parenthesis:
            return place_ == Place::parameters ? Place::after_parameters : Place::elsewhere;
        case name: return previous_.kind == name ? Place::elsewhere : place_;
        case comma: return place_;
        default: return Place::elsewhere;
        }
    }

    void survey_not() {
        using enum TokenKind;
        TokenCensus& census = stretch_.census;
        census.declares_not |= place_ == Place::var_line;
        head_has_not_ |= place_ == Place::parameters && next_.kind != name;
        census.has_ambiguous_not |= next_.kind == left_parenthesis || next_.kind == left_bracket ||
                                    next_.kind == minus || next_.kind == star;
    }

    bool is_at_rest() const override {
        if (next_.pasted) return false;
        return token_.kind == TokenKind::semicolon || token_.kind == TokenKind::left_brace ||
               token_.kind == TokenKind::right_brace;
    }

    Place place_ = Place::elsewhere;
    bool head_has_not_ = false;
};

}  // namespace

std::unique_ptr<Surveyor> tip_surveyor(std::string_view source, Offset base) {
    return std::make_unique<TipSurveyor>(source, base);
}

}  // namespace tipls

#pragma once

#include <map>
#include <set>

#include "analysis/language/syntax/statement_builder.hpp"

namespace tipls {

/// Reads the WHILE notation of Nielson, Nielson and Hankin into the same tree as TIP.
/// A statement's range leaves out the `;` after it, which only separates.
class WhileParser : public StatementBuilder {
public:
    WhileParser(const Text& text, std::string_view source);

    std::vector<StatementPtr> file();
    /// Whether bodies are sequences that end in `fi`, `od` or `end`.
    bool closes_bodies() const { return closes_bodies_; }

private:
    StatementPtr stray_closer();
    std::vector<StatementPtr> sequence(int depth);
    StatementPtr statement(int depth);
    StatementPtr body(int depth);
    StatementPtr group(int depth);
    StatementPtr branch_or_loop(int depth);
    StatementPtr test(TokenKind before_body, std::string_view wanted);
    StatementPtr simple();
    StatementPtr recover(StatementKind kind, const TokenStream::Position& start,
                         ParseFailure failure);

    void refuse_keyword_as_name(Offset begin) const;
    std::uint32_t closing_label();
    bool at_sequence_end() const;
    void blame(Statement& statement, ParseFailure failure) const;

    bool closes_bodies_ = false;
    std::set<std::uint32_t> labels_;
    /// For each keyword that is used as a name, the first such use. It alone gets an error.
    std::map<std::string_view, Range> misused_keywords_;
};

}  // namespace tipls

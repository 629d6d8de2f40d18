#pragma once

#include <map>
#include <string>
#include <string_view>

#include "lodpress/rdf/term.hpp"
#include "sparql/query_text.hpp"

namespace lodpress::store {

inline constexpr std::string_view too_large = "the query is too large or too deeply nested";

/// An IRI or a literal that a query spells out.
struct Constant {
    rdf::Kind kind = rdf::Kind::iri;
    std::string text;
    std::string datatype;
    std::string language;

    [[nodiscard]] rdf::Term term() const { return {kind, text, datatype, language}; }
};

/// Steps through the tokens of a query, from just after its prologue. Failures throw a QueryError.
class Cursor {
public:
    using Kind = QueryText::Token::Kind;

    Cursor(const QueryText& query, std::string base);

    [[nodiscard]] bool is_at_end() const { return position >= query_.tokens().size(); }
    /// The spelling of a token still to come; empty past the end.
    [[nodiscard]] std::string_view peek(std::size_t ahead = 0) const;
    [[nodiscard]] bool sees(Kind kind) const {
        return !is_at_end() && query_.tokens()[position].kind == kind;
    }
    /// A keyword in any case, or a mark.
    [[nodiscard]] bool sees(std::string_view word) const;
    [[nodiscard]] bool sees_blank_label() const { return peek().starts_with("_:"); }
    [[nodiscard]] bool sees_iri() const;

    std::string_view take();
    bool accept(std::string_view word);
    void expect(std::string_view word);
    /// In full, and resolved against the base.
    std::string iri();
    Constant constant();
    /// The text of a string with no language or datatype.
    std::string string();

    [[noreturn]] void fail() const;
    [[noreturn]] void fail(std::string_view message) const;

    std::size_t position = 0;
    std::size_t iri_bytes = 0;  ///< of all IRIs so far, written out

private:
    void read_prologue();
    std::string decoded();
    Constant number(std::string sign);

    const QueryText& query_;
    std::string base_;
    std::map<std::string, std::string, std::less<>> prefixes_;
};

}  // namespace lodpress::store

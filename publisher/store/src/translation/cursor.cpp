#include "translation/cursor.hpp"

#include <algorithm>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/reader.hpp"

namespace lodpress::store {
namespace {

constexpr std::size_t most_iri_bytes = std::size_t{8} << 20U;

bool fits_in_iri(char c) {
    return static_cast<unsigned char>(c) > ' ' && !contains("<>\"{}|^`\\", std::string_view{&c, 1});
}

/// Even as a predicate, such a name makes Virtuoso call a procedure or show its own tables.
bool is_virtuosos_own(std::string_view iri) {
    const std::string lower = to_lower(iri);
    return lower.starts_with("bif:") || lower.starts_with("sql:") ||
           lower.starts_with("http://www.openlinksw.com/");
}

}  // namespace

Cursor::Cursor(const QueryText& query, std::string base) : query_{query}, base_{std::move(base)} {
    for (const rdf::Prefix& prefix : query.supplied_prefixes()) prefixes_[prefix.name + ':'] = prefix.iri;
    read_prologue();
}

void Cursor::read_prologue() {
    while (sees("base") || sees("prefix")) {
        std::string* declared = &base_;
        if (accept("prefix")) {
            if (!sees(Kind::prefixed_name) || peek().find(':') + 1 != peek().size()) fail();
            declared = &prefixes_[std::string{take()}];
        } else {
            take();
        }
        if (!sees(Kind::iri)) fail();
        *declared = decoded();
    }
}

std::string_view Cursor::peek(std::size_t ahead) const {
    const auto& tokens = query_.tokens();
    return position + ahead < tokens.size() ? query_.spelling(tokens[position + ahead]) : std::string_view{};
}

bool Cursor::sees(std::string_view word) const {
    return equal_ignoring_case(peek(), word);
}

bool Cursor::sees_iri() const {
    return sees(Kind::iri) || (sees(Kind::prefixed_name) && !sees_blank_label());
}

std::string_view Cursor::take() {
    if (is_at_end()) fail();
    return query_.spelling(query_.tokens()[position++]);
}

bool Cursor::accept(std::string_view word) {
    if (!sees(word)) return false;
    ++position;
    return true;
}

void Cursor::expect(std::string_view word) {
    if (!accept(word)) fail();
}

// SPARQL spells its strings and IRIs as Turtle does.
std::string Cursor::decoded() {
    try {
        const rdf::Graph graph =
            rdf::parse("<x:s> <x:p> " + std::string{peek()} + " .", rdf::Syntax::turtle, base_);
        ++position;
        return std::string{graph.term(graph.triples().front().object).text};
    } catch (const Error&) {
        fail();
    }
}

std::string Cursor::iri() {
    if (!sees_iri()) fail();
    const std::size_t start = position;
    std::string text;
    if (sees(Kind::iri)) {
        text = decoded();
    } else {
        const std::size_t end_of_prefix = peek().find(':') + 1;
        const auto prefix = prefixes_.find(peek().substr(0, end_of_prefix));
        if (prefix == prefixes_.end()) fail();
        text = prefix->second;
        std::ranges::remove_copy(take().substr(end_of_prefix), std::back_inserter(text), '\\');
    }
    position = start;
    iri_bytes += text.size();
    if (iri_bytes > most_iri_bytes) fail(too_large);
    if (!std::ranges::all_of(text, fits_in_iri)) fail();
    if (is_virtuosos_own(text)) fail("a store's own extensions are not passed on");
    ++position;
    return text;
}

std::string Cursor::string() {
    if (!sees(Kind::string)) fail();
    return decoded();
}

Constant Cursor::number(std::string sign) {
    if (!sees(Kind::number)) fail();
    const std::string digits = to_lower(take());
    std::string_view datatype = contains(digits, ".") ? "xsd:decimal"_iri : "xsd:integer"_iri;
    if (contains(digits, "e")) datatype = "xsd:double"_iri;
    return {rdf::Kind::literal, std::move(sign) + digits, std::string{datatype}};
}

Constant Cursor::constant() {
    if (sees_iri()) return {rdf::Kind::iri, iri()};
    if (sees("true") || sees("false"))
        return {rdf::Kind::literal, to_lower(take()), std::string{"xsd:boolean"_iri}};
    if (accept("-")) return number("-");
    if (accept("+") || !sees(Kind::string)) return number("");
    Constant literal{rdf::Kind::literal, string()};
    if (accept("@")) {
        const auto fits = [](char c) { return is_letter(c) || is_digit(c) || c == '-'; };
        if (!sees(Kind::word) || !std::ranges::all_of(peek(), fits)) fail();
        literal.language = to_lower(take());
    } else if (accept("^^")) {
        literal.datatype = iri();
        if (literal.datatype == "xsd:string"_iri) literal.datatype.clear();
    }
    return literal;
}

void Cursor::fail() const {
    throw QueryError{QueryError::Cause::query, query_.syntax_error_at(position)};
}

void Cursor::fail(std::string_view message) const {
    query_.fail(query_.tokens()[std::min(position, query_.tokens().size() - 1)].start, message);
}

}  // namespace lodpress::store

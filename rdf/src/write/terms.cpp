#include "write/terms.hpp"

#include "lexical.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/scan.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::rdf {
namespace {

void append_escape(std::string& out, char c) {
    switch (c) {
        case '"': out += "\\\""; break;
        case '\\': out += "\\\\"; break;
        case '\n': out += "\\n"; break;
        case '\r': out += "\\r"; break;
        case '\t': out += "\\t"; break;
        default: out += "\\u00"; append_hex_byte(out, c);
    }
}

constexpr auto needs_escape = [](Bytes c) { return (c < ' ') | (c == '"') | (c == '\\') | (c == 0x7F); };

void append_iri(std::string& out, std::string_view text) {
    out += '<';
    out += checked_iri(text);
    out += '>';
}

}  // namespace

std::string_view checked_iri(std::string_view text) {
    if (!is_iri(text)) throw Error{"cannot write <" + excerpt(text) + ">, which is not an absolute IRI"};
    return text;
}

std::string_view checked_text(std::string_view text) {
    if (!is_utf8(text)) throw Error{"cannot write \"" + excerpt(text) + "\", which is not UTF-8"};
    return text;
}

std::string_view checked_language(std::string_view tag) {
    if (!is_language_tag(tag)) throw Error{"cannot write \"" + excerpt(tag) + "\" as a language tag"};
    return tag;
}

void check_positions(Kind subject, Kind predicate) {
    if (subject == Kind::literal) throw Error{"cannot write a triple whose subject is a literal"};
    if (predicate != Kind::iri) throw Error{"cannot write a triple whose predicate is not an IRI"};
}

void append_quoted(std::string& out, std::string_view text) {
    out += '"';
    if (find_byte(text, 0, [](Bytes c) { return needs_escape(c) | (c >= 0x80); }) == text.size()) {
        out += text;
    } else {
        checked_text(text);
        for (std::size_t start = 0; start < text.size();) {
            const std::size_t end = find_byte(text, start, needs_escape);
            out += text.substr(start, end - start);
            if (end < text.size()) append_escape(out, text[end]);
            start = end + 1;
        }
    }
    out += '"';
}

void append_label(std::string& out, std::string_view label) {
    if (!label.empty() && is_letter(label[0]) && is_plain_name(label)) {
        out += label;
        return;
    }
    out += '_';
    for (const char c : label) {
        if (is_letter(c) || is_digit(c)) {
            out += c;
        } else {
            out += '_';
            append_hex_byte(out, c);
        }
    }
}

void append_term(std::string& out, const Term& term) {
    if (term.kind == Kind::iri) {
        append_iri(out, term.text);
    } else if (term.kind == Kind::blank) {
        out += "_:";
        append_label(out, term.text);
    } else {
        append_quoted(out, term.text);
        if (!term.language.empty()) {
            out += '@';
            out += checked_language(term.language);
        } else if (!term.datatype.empty()) {
            out += "^^";
            append_iri(out, term.datatype);
        }
    }
}

bool is_plain_name(std::string_view text) {
    for (const char c : text) {
        if (!is_letter(c) && !is_digit(c) && c != '_' && c != '-') return false;
    }
    return !text.starts_with('-');
}

bool is_plain_integer(const Term& term) {
    constexpr std::size_t exact_digits_of_double = 15;
    if (term.datatype != "xsd:integer"_iri) return false;
    const std::string_view digits = term.text.substr(term.text.starts_with('-') ? 1 : 0);
    if (digits.empty() || digits.size() > exact_digits_of_double || !is_digits(digits)) return false;
    return digits[0] != '0' || term.text == "0";
}

}  // namespace lodpress::rdf

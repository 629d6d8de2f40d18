#include "read/plain_lines.hpp"

#include <charconv>
#include <string>

#include "lexical.hpp"
#include "lodpress/base/internal/scan.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

/// Each method that is named after a token says whether one is next, and if so moves past it.
class PlainLines {
public:
    PlainLines(std::string_view text, Syntax syntax) : text_{text}, has_graphs_{syntax == Syntax::nquads} {}

    bool read(QuadSink& sink) {
        for (Quad quad{.line = 1}; position_ < text_.size(); ++quad.line) {
            const bool has_statement = next() == '<' || next() == '_';
            if ((has_statement && !statement(quad)) || !end_of_line()) return false;
            if (has_statement) sink.quad(quad);
        }
        return true;
    }

private:
    [[nodiscard]] char next() const { return position_ < text_.size() ? text_[position_] : '\0'; }

    bool accept(char c) {
        if (next() != c) return false;
        ++position_;
        return true;
    }

    void skip_space() {
        while (next() == ' ' || next() == '\t') ++position_;
    }

    bool statement(Quad& quad) {
        if (!node(quad.subject) || next() != '<' || !node(quad.predicate)) return false;
        if (next() == '"' ? !value(quad.object) : !node(quad.object)) return false;
        if (Term graph; has_graphs_ && next() != '.' && !node(graph)) return false;
        return accept('.');
    }

    bool end_of_line() {
        skip_space();
        if (next() == '#')
            position_ =
                find_byte(text_, position_, [](Bytes c) { return (c == '\n') | (c == '\r') | (c == 0); });
        accept('\r');
        return position_ == text_.size() || accept('\n');
    }

    bool node(Term& term) {
        term = {next() == '_' ? Kind::blank : Kind::iri};
        if (term.kind == Kind::blank ? !label(term.text) : !reference(term.text)) return false;
        skip_space();
        return true;
    }

    bool reference(std::string_view& text) {
        if (!accept('<')) return false;
        text = take_until(find_byte(text_, position_, not_in_iris));
        return accept('>') &&
               (text.starts_with("http:") || text.starts_with("https:") || scheme_length(text) != 0);
    }

    bool label(std::string_view& text) {
        if (!accept('_') || !accept(':')) return false;
        text = name();
        return !text.empty() && text.front() != '-' && (next() == ' ' || next() == '\t');
    }

    std::string_view name() {
        const std::size_t start = position_;
        while (is_letter(next()) || is_digit(next()) || next() == '-' || next() == '_') ++position_;
        return text_.substr(start, position_ - start);
    }

    bool value(Term& term) {
        std::string_view text;
        if (!string(text)) return false;
        if (accept('@')) {
            term = literal(text, name());
            if (!is_language_tag(term.language)) return false;
        } else if (accept('^')) {
            std::string_view datatype;
            if (!accept('^') || !reference(datatype)) return false;
            term = typed(text, datatype);
        } else {
            term = literal(text);
        }
        skip_space();
        return true;
    }

    bool string(std::string_view& text) {
        const auto run = [&] {
            return take_until(find_byte(text_, position_, [](Bytes c) {
                return (c == '"') | (c == '\\') | (c == '\n') | (c == '\r') | (c == 0);
            }));
        };
        accept('"');
        text = run();
        if (next() != '\\') return accept('"');
        unescaped_ = text;
        while (accept('\\')) {
            if (!escape()) return false;
            unescaped_ += run();
        }
        text = unescaped_;
        return accept('"');
    }

    bool escape() {
        constexpr std::string_view letters = "tbnrf\"'\\";
        constexpr std::string_view meanings = "\t\b\n\r\f\"'\\";
        if (const std::size_t found = letters.find(next()); found < letters.size()) {
            unescaped_ += meanings[found];
            ++position_;
            return true;
        }
        const std::size_t length = next() == 'u' ? 4 : 8;
        if ((!accept('u') && !accept('U')) || text_.size() - position_ < length) return false;
        const std::string_view digits = take_until(position_ + length);
        std::uint32_t code = 0;
        if (std::from_chars(digits.begin(), digits.end(), code, 16).ptr != digits.end() || code > 0x10FFFF ||
            (code >= 0xD800 && code <= 0xDFFF))
            return false;
        append_utf8(unescaped_, code);
        return true;
    }

    std::string_view take_until(std::size_t end) {
        const std::string_view taken = text_.substr(position_, end - position_);
        position_ = end;
        return taken;
    }

    std::string_view text_;
    bool has_graphs_;
    std::size_t position_ = 0;
    std::string unescaped_;
};

}  // namespace

bool read_plain_lines(std::string_view text, Syntax syntax, QuadSink& sink) {
    return text.size() < longest_text && is_utf8(text) && PlainLines{text, syntax}.read(sink);
}

}  // namespace lodpress::rdf

#include "sparql/query_text.hpp"

#include <algorithm>
#include <array>
#include <unordered_set>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::store {
namespace {

constexpr std::array<std::string_view, 10> update_keywords{"insert", "delete", "load", "clear", "drop",
                                                           "create", "add",    "move", "copy",  "with"};
constexpr std::array<std::string_view, 6> double_marks{"^^", "&&", "||", "!=", "<=", ">="};
constexpr std::string_view read_only = "only queries are run here, and never an update";

bool is_name_character(char c) {
    return is_letter(c) || is_digit(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
}

std::size_t end_of_string(std::string_view text, std::size_t start) {
    const std::string triple(3, text[start]);
    const std::string_view quote = text.substr(start, text.substr(start).starts_with(triple) ? 3 : 1);
    std::size_t end = start + quote.size();
    while (end < text.size() && !text.substr(end).starts_with(quote)) end += text[end] == '\\' ? 2U : 1U;
    return std::min(end + quote.size(), text.size());
}

/// `start` if this `<` is the operator.
std::size_t end_of_iri(std::string_view text, std::size_t start) {
    const std::size_t end = text.find_first_of("<>\"{}|^` \t\r\n", start + 1);
    return end != std::string_view::npos && text[end] == '>' ? end + 1 : start;
}

/// A full stop or hyphen belongs to a name only between other characters of it.
std::size_t end_of_name(std::string_view text, std::size_t start, bool is_local) {
    std::size_t end = start;
    for (std::size_t next = start; next < text.size(); ++next) {
        const char c = text[next];
        if (is_local && c == '\\') ++next;
        if (is_name_character(c) || (is_local && (c == ':' || c == '%' || c == '\\')) ||
            (c == '-' && next != start)) {
            end = std::min(next + 1, text.size());
        } else if (c != '.' || next == start) {
            break;
        }
    }
    return end;
}

std::size_t end_of_run(std::string_view text, std::size_t start, bool (*belongs)(char)) {
    while (start < text.size() && belongs(text[start])) ++start;
    return start;
}

std::size_t end_of_number(std::string_view text, std::size_t start) {
    const auto at = [&](std::size_t place) { return place < text.size() ? to_lower(text[place]) : ' '; };
    std::size_t end = end_of_run(text, start, is_digit);
    if (at(end) == '.' && is_digit(at(end + 1))) end = end_of_run(text, end + 1, is_digit);
    const std::size_t exponent = end + (at(end + 1) == '+' || at(end + 1) == '-' ? 2 : 1);
    return at(end) == 'e' && is_digit(at(exponent)) ? end_of_run(text, exponent, is_digit) : end;
}

/// The publication's name for a namespace that others know by this prefix, or else the nearest names.
std::string prefix_advice(std::string_view name, const rdf::Prefixes& known) {
    const auto* usual = std::ranges::find(known_namespaces, name, &KnownNamespace::prefix);
    const bool is_usual = usual != known_namespaces.end() && !usual->iri.empty();
    std::vector<std::string> names;
    for (const rdf::Prefix& prefix : known) {
        if (is_usual && prefix.iri == usual->iri) return " Did you mean \"" + prefix.name + ":\"?";
        names.push_back(prefix.name);
    }
    if (is_usual) return " Add PREFIX " + std::string{name} + ": <" + std::string{usual->iri} + '>';
    const std::vector<std::string> near = nearest(name, names, 1);
    return near.empty() ? "" : " Did you mean \"" + near.front() + ":\"?";
}

/// Some stores decode `\u` escapes before they look for tokens.
bool has_escaped_ascii(std::string_view text) {
    const std::string lower = to_lower(text);
    for (const std::string_view escape : {"\\u00", "\\u000000"}) {
        for (std::size_t at = 0; (at = lower.find(escape, at)) != std::string::npos;) {
            at += escape.size();
            const std::string_view code = std::string_view{lower}.substr(at, 2);
            if (code == "0a" || code == "0d" || (code >= "20" && code < "80")) return true;
        }
    }
    return false;
}

}  // namespace

QueryText::QueryText(std::string text, std::string name) : text_{std::move(text)}, name_{std::move(name)} {
    if (text_.starts_with("\xEF\xBB\xBF")) text_.erase(0, 3);
    if (!is_utf8(text_)) fail(valid_utf8_length(text_), "the query is not in UTF-8");
    tokenize();
    read_prologue();
    std::unordered_set<std::string_view> seen;
    for (std::size_t i = 0; i < tokens_.size(); ++i) {
        const Token& token = tokens_[i];
        has_dataset_ = has_dataset_ || is_word(token, "from");
        if (token.kind != Token::Kind::prefixed_name || prefix_of(token) == "_") continue;
        const bool is_declaration = i > 0 && is_word(tokens_[i - 1], "prefix");
        if (seen.insert(prefix_of(token)).second && !is_declaration) missing_.push_back(token);
    }
}

void QueryText::tokenize() {
    for (std::size_t at = 0; at < text_.size();) {
        if (is_space(text_[at])) {
            ++at;
        } else if (text_[at] == '#') {
            at = text_.find_first_of("\r\n", at);
        } else {
            tokens_.push_back(token_at(at));
            at += tokens_.back().size;
        }
    }
}

QueryText::Token QueryText::token_at(std::size_t start) const {
    using Kind = Token::Kind;
    const char c = text_[start];
    const auto until = [&](Kind kind, std::size_t end) { return Token{kind, start, end - start}; };
    if (c == '"' || c == '\'') return until(Kind::string, end_of_string(text_, start));
    if (c == '<' && end_of_iri(text_, start) != start) return until(Kind::iri, end_of_iri(text_, start));
    const std::string_view two = std::string_view{text_}.substr(start, 2);
    if ((c == '?' || c == '$') && is_name_character(two.back()))
        return until(Kind::variable, end_of_run(text_, start + 1, is_name_character));
    if (is_digit(c) || (c == '.' && is_digit(two.back())))
        return until(Kind::number, end_of_number(text_, start));
    if (std::ranges::count(double_marks, two) != 0) return until(Kind::other, start + 2);
    if (c != ':' && !is_name_character(c)) return until(Kind::other, start + 1);
    const std::size_t end = end_of_name(text_, start, false);
    if (end == text_.size() || text_[end] != ':') return until(Kind::word, end);
    return until(Kind::prefixed_name, end_of_name(text_, end + 1, true));
}

void QueryText::read_prologue() {
    const auto form = std::ranges::find_if(tokens_, [&](const Token& token) {
        return token.kind == Token::Kind::word && !is_word(token, "prefix") && !is_word(token, "base") &&
               !is_word(token, "define");
    });
    if (form == tokens_.end())
        fail(text_.size(), "syntax error: expected SELECT, ASK, CONSTRUCT or DESCRIBE");
    if (std::ranges::count(update_keywords, to_lower(spelling(*form))) != 0) fail(form->start, read_only);
    gives_graph_ = is_word(*form, "construct") || is_word(*form, "describe");
    if (!gives_graph_ && !is_word(*form, "select") && !is_word(*form, "ask")) {
        fail(form->start, "syntax error: expected SELECT, ASK, CONSTRUCT or DESCRIBE, but found \"" +
                              excerpt(spelling(*form)) + "\"");
    }
    declarations_at_ = form->start;
}

std::vector<std::string> QueryText::missing_prefixes() const {
    std::vector<std::string> names;
    names.reserve(missing_.size());
    for (const Token& token : missing_) names.emplace_back(prefix_of(token));
    return names;
}

void QueryText::declare(const rdf::Prefixes& prefixes) {
    std::erase_if(missing_, [&](const Token& token) {
        const auto found = std::ranges::find(prefixes, prefix_of(token), &rdf::Prefix::name);
        if (found == prefixes.end()) return false;
        declarations_ += "PREFIX " + found->name + ": <" + found->iri + "> ";
        supplied_.push_back(*found);
        return true;
    });
}

void QueryText::declare_base(std::string_view base) {
    const auto is_base = [&](const Token& token) { return is_word(token, "base"); };
    const auto is_relative = [&](const Token& token) {
        return token.kind == Token::Kind::iri && !contains(spelling(token), ":");
    };
    if (std::ranges::any_of(tokens_, is_relative) && std::ranges::none_of(tokens_, is_base))
        declarations_ += "BASE <" + std::string{base} + "> ";
}

void QueryText::check_prefixes(const rdf::Prefixes& known) const {
    if (missing_.empty()) return;
    const std::string_view name = prefix_of(missing_.front());
    fail(missing_.front().start,
         "the prefix \"" + excerpt(name) + ":\" is not declared." + prefix_advice(name, known));
}

void QueryText::refuse_service() const {
    for (const Token& token : tokens_) {
        if (is_word(token, "service")) fail(token.start, "SERVICE is never followed here");
    }
}

void QueryText::refuse_doubtful() const {
    if (has_escaped_ascii(text_)) fail(0, "write ASCII characters as they are, and not as \\u escapes");
    for (const Token& token : tokens_) {
        const std::string text = to_lower(spelling(token));
        const std::string_view name = std::string_view{text}.substr(0, text.find(':'));
        if (token.kind == Token::Kind::word || token.kind == Token::Kind::prefixed_name) {
            if (contains(name, "service")) fail(token.start, "SERVICE is never followed here");
            if (token.kind == Token::Kind::word && std::ranges::count(update_keywords, name) != 0)
                fail(token.start, read_only);
        }
        // Virtuoso's pragmas and procedures can fetch and write.
        const bool is_procedure =
            (name == "bif" || name == "sql" || name == "<bif" || name == "<sql") && text != "bif:contains";
        if (text == "define" || text == "option" || is_procedure)
            fail(token.start, "a store's own extensions are not passed on");
        const bool could_be_expression = token.kind == Token::Kind::iri && !text.starts_with("<http://") &&
                                         !text.starts_with("<https://") &&
                                         text.find_first_of("#')") != std::string::npos;
        if (could_be_expression)
            fail(token.start, "this could be an IRI or a comparison; put a space after \"<\"");
    }
}

std::string QueryText::text() const {
    return std::string{text_}.insert(declarations_at_, declarations_);
}

std::string QueryText::syntax_error(std::uint64_t line, std::uint64_t column,
                                    std::size_t characters_before) const {
    const std::string whole = text();
    std::size_t offset = 0;
    for (; line > 1 && offset < whole.size(); --line)
        offset = std::min(whole.find('\n', offset), whole.size() - 1) + 1;
    for (; column > 1 && offset < whole.size(); --column) next_code_point(whole, offset);
    while (characters_before > 0 && offset > 0) {
        if (is_utf8(std::string_view{whole}.substr(0, --offset))) --characters_before;
    }
    if (offset > declarations_at_) offset -= std::min(declarations_.size(), offset - declarations_at_);
    const auto token =
        std::ranges::find_if(tokens_, [&](const Token& each) { return each.start + each.size > offset; });
    return syntax_error_at(static_cast<std::size_t>(token - tokens_.begin()));
}

std::string QueryText::syntax_error_at(std::size_t token) const {
    if (token >= tokens_.size()) return locate(text_.size()).text() + ": syntax error at the end";
    const std::size_t start = tokens_[token].start;
    const std::string rest_of_line = text_.substr(start, text_.find('\n', start) - start);
    return locate(start).text() + ": syntax error near \"" + excerpt(rest_of_line, 40) + '"';
}

std::string_view QueryText::spelling(const Token& token) const {
    return std::string_view{text_}.substr(token.start, token.size);
}

std::string_view QueryText::prefix_of(const Token& token) const {
    return spelling(token).substr(0, spelling(token).find(':'));
}

bool QueryText::is_word(const Token& token, std::string_view keyword) const {
    return token.kind == Token::Kind::word && equal_ignoring_case(spelling(token), keyword);
}

Location QueryText::locate(std::size_t offset) const {
    Location place{name_, 1, 1};
    for (std::size_t at = 0; at < offset; ++place.column) {
        if (next_code_point(text_, at) != '\n') continue;
        ++place.line;
        place.column = 0;
    }
    return place;
}

void QueryText::fail(std::size_t offset, std::string_view message) const {
    throw QueryError{QueryError::Cause::query, locate(offset).text() + ": " + std::string{message}};
}

}  // namespace lodpress::store

#include "read/scanner.hpp"

#include <algorithm>
#include <charconv>

#include "lexical.hpp"
#include "lodpress/base/internal/scan.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

constexpr std::size_t block_size = std::size_t{1} << 16U;

bool is_hex_digit(char c) {
    return is_digit(c) || (to_lower(c) >= 'a' && to_lower(c) <= 'f');
}

bool is_line_break(char c) {
    return c == '\n' || c == '\r';
}

std::string described(char32_t c) {
    if (c == ' ') return "a space";
    std::string text = c < ' ' || c == 0x7F ? "the control character 0x" : "\"";
    if (text.size() > 1) {
        append_hex_byte(text, static_cast<char>(c));
        return text;
    }
    append_utf8(text, c);
    return text + '"';
}

}  // namespace

bool Scanner::refill() {
    if (end_ != 0 && window_[end_ - 1] != '\n') return false;
    window_.erase(0, end_);
    position_ = line_start_ = end_ = 0;
    while (end_ == 0) {
        const std::size_t old_size = window_.size();
        if (old_size > longest_text) fail("this line is longer than the limit of 256 MB");
        window_.resize(old_size + block_size);
        const std::size_t count = input_.read(std::span{window_}.subspan(old_size));
        window_.resize(old_size + count);
        const std::size_t last_break = std::string_view{window_}.substr(old_size).rfind('\n');
        if (count < block_size) {
            end_ = window_.size();
            break;
        }
        if (last_break != std::string_view::npos) end_ = old_size + last_break + 1;
    }
    check_encoding();
    return end_ != 0;
}

void Scanner::check_encoding() {
    const std::size_t valid = valid_utf8_length(lines());
    if (valid == end_) return;
    while (position_ < valid) is_line_break(window_[position_]) ? pass_line_break() : skip();
    fail(not_utf8_message);
}

void Scanner::pass_line_break() {
    skip(is_at("\r\n") ? 2 : 1);
    line_start_ = position_;
    ++line_;
}

char Scanner::peek_in_line() {
    while (position_ < end_ || refill()) {
        const char c = window_[position_];
        if (c == ' ' || c == '\t') {
            skip();
        } else if (c == '#') {
            position_ = find_byte(lines(), position_, [](Bytes b) { return (b == '\n') | (b == '\r'); });
        } else if (c == end_of_input) {
            fail("a NUL character is allowed only in a string");
        } else {
            return c == '\r' ? '\n' : c;
        }
    }
    return end_of_input;
}

char Scanner::peek() {
    char c = peek_in_line();
    for (; c == '\n'; c = peek_in_line()) pass_line_break();
    return c;
}

std::string_view Scanner::take_until(std::size_t end) {
    const std::string_view token = lines().substr(position_, end - position_);
    position_ = end;
    return token;
}

std::string_view Scanner::iri(bool must_be_absolute, bool could_have_base) {
    const std::size_t start = position_;
    std::size_t copied = start;
    unescaped_.clear();
    for (skip(); (position_ = find_byte(lines(), position_, not_in_iris)), at(position_) != '>';) {
        if (position_ == end_ || is_line_break(at(position_))) fail("the IRI is not closed by \">\"");
        const std::size_t here = position_;
        const char32_t c = is_at("\\") ? unicode_escape() : static_cast<char32_t>(at(position_));
        const char narrow = static_cast<char>(c);
        if (c < 0x80 && find_byte({&narrow, 1}, 0, not_in_iris) == 0) {
            position_ = start;
            refuse_rdf_12();
            position_ = here;
            std::string encoded = "%";
            append_hex_byte(encoded, narrow);
            fail("an IRI cannot contain " + described(c) + "; write " + encoded);
        }
        append_utf8(unescaped_.append(lines().substr(copied, here - copied)), c);
        copied = position_;
    }
    skip();
    std::string_view token = lines().substr(copied, position_ - copied);
    if (copied != start) token = unescaped_.append(token);
    const std::string_view reference = token.substr(1, token.size() - 2);
    if (must_be_absolute && scheme_length(reference) == 0) {
        position_ = start;
        fail(could_have_base
                 ? needs_base_message(reference)
                 : "<" + excerpt(reference) + "> is a relative IRI, which this format does not allow");
    }
    return token;
}

char32_t Scanner::unicode_escape() {
    if (!is_at("\\u") && !is_at("\\U"))
        fail("unknown escape \"" + excerpt(rest(), 2) + R"("; a backslash is \\)");
    const std::size_t length = is_at("\\u") ? 4 : 8;
    const std::string_view digits = rest().substr(2, length);
    if (digits.size() < length || !std::ranges::all_of(digits, is_hex_digit)) {
        fail("this escape needs " + std::to_string(length) + " hexadecimal digits");
    }
    std::uint32_t value = 0;
    std::from_chars(digits.data(), digits.data() + digits.size(), value, 16);
    if (value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) {
        fail(std::string{rest().substr(0, 2 + length)} +
             R"( is not a character; past U+FFFF, write \U and 8 digits)");
    }
    skip(2 + length);
    return value;
}

void Scanner::append_string(std::string& out) {
    const auto quote = static_cast<unsigned char>(at(position_));
    const std::string_view triple = quote == '"' ? R"(""")" : "'''";
    const bool is_long = is_at(triple);
    const std::string_view closing = is_long ? triple : triple.substr(0, 1);
    const std::uint64_t first_line = line_;
    const std::size_t start = out.size();
    skip(closing.size());
    out += '"';
    while (true) {
        out += take_until(find_byte(lines(), position_, [&](Bytes c) {
            return (c == quote) | (c == '"') | (c == '\\') | (c == '\n') | (c == '\r') | (c == 0);
        }));
        if (is_at(closing)) break;
        if (position_ < end_) {
            append_special(out, is_long);
        } else if (!refill() || out.size() - start > longest_text) {
            fail("the string that starts on line " + std::to_string(first_line) + " is not closed" +
                 (position_ < end_ ? " within the limit of 256 MB" : ""));
        }
    }
    skip(closing.size());
    out += '"';
}

void Scanner::append_special(std::string& out, bool is_long) {
    const char c = at(position_);
    if (c == '\\') {
        append_escape(out);
    } else if (is_line_break(c)) {
        if (!is_long) fail(R"(the string is not closed on its line; a line break in it is \n)");
        if (c == '\r') out += "\\r";
        if (c == '\n' || is_at("\r\n")) out += "\\n";
        pass_line_break();
    } else if (c == '\0') {
        out += "\\u0000";
        skip();
    } else {
        out += c == '"' ? "\\\"" : "'";
        skip();
    }
}

void Scanner::append_escape(std::string& out) {
    const std::size_t start = position_;
    const char letter = at(position_ + 1);
    if (contains("tbnrf\"'\\", {&letter, 1})) {
        skip(2);
    } else {
        unicode_escape();
    }
    out += lines().substr(start, position_ - start);
}

bool Scanner::is_at_number() const {
    std::size_t next = position_;
    if (at(next) == '+' || at(next) == '-') ++next;
    if (at(next) == '.') ++next;
    return is_digit(at(next));
}

std::size_t Scanner::end_of_digits(std::size_t start) const {
    while (is_digit(at(start))) ++start;
    return start;
}

std::size_t Scanner::end_of_exponent(std::size_t start) const {
    if (to_lower(at(start)) != 'e') return start;
    const std::size_t digits = start + (at(start + 1) == '+' || at(start + 1) == '-' ? 2 : 1);
    return is_digit(at(digits)) ? end_of_digits(digits) : start;
}

std::string_view Scanner::number() {
    std::size_t end = end_of_digits(position_ + (is_at("+") || is_at("-") ? 1 : 0));
    if (at(end) == '.' && (is_digit(at(end + 1)) || end_of_exponent(end + 1) != end + 1))
        end = end_of_digits(end + 1);
    return take_until(end_of_exponent(end));
}

std::string_view Scanner::language_tag() {
    std::size_t end = position_ + 1;
    while (is_letter(at(end)) || is_digit(at(end)) || at(end) == '-' ||
           (at(end) == '_' && at(end + 1) != ':'))
        ++end;
    const std::string_view tag = rest().substr(1, end - position_ - 1);
    if (!is_language_tag(tag)) fail(bad_language_message(tag));
    return take_until(end);
}

std::size_t Scanner::end_of_name(std::size_t start, bool is_local) const {
    std::size_t end = start;
    for (std::size_t next = start; next < end_;) {
        const char c = window_[next];
        if (is_letter(c) || is_digit(c) || c == '_' || (is_local && c == ':') ||
            (c == '-' && next != start)) {
            end = ++next;
        } else if (c == '.' && next != start) {
            ++next;
        } else if (is_local && c == '%' && is_hex_digit(at(next + 1)) && is_hex_digit(at(next + 2))) {
            end = next += 3;
        } else if (is_local && c == '\\' &&
                   std::string_view{"_~.-!$&'()*+,;=/?#@%"}.find(at(next + 1)) != std::string_view::npos) {
            end = next += 2;
        } else {
            if (static_cast<unsigned char>(c) < 0x80) break;
            const bool is_first = next == start;
            const char32_t code_point = next_code_point(lines(), next);
            if (!(is_first ? is_name_start(code_point) : is_name_part(code_point))) break;
            end = next;
        }
    }
    return end;
}

std::string_view Scanner::blank_label() {
    const std::size_t end = is_at("_:") ? end_of_name(position_ + 2, false) : 0;
    if (end <= position_ + 2) fail_expecting("a blank node's label, such as _:a");
    return take_until(end).substr(2);
}

std::string_view Scanner::local_name() {
    return take_until(end_of_name(position_, true));
}

std::string_view Scanner::word() const {
    if (is_digit(at(position_)) || at(position_) == '_') return {};
    return rest().substr(0, end_of_name(position_, false) - position_);
}

Location Scanner::location() const {
    return {input_.name(), line_, count_characters(lines().substr(line_start_, position_ - line_start_)) + 1};
}

void Scanner::fail(std::string_view message) const {
    throw Error{location(), message};
}

void Scanner::refuse_rdf_12() const {
    if (is_at("<<(")) fail(rdf_12_message("a triple term, <<( … )>>,"));
    if (is_at("<<")) fail(rdf_12_message("a reified triple, << … >>,"));
    if (is_at("{|")) fail(rdf_12_message("an annotation, {| … |},"));
    if (is_at("~")) fail(rdf_12_message("a reifier, after ~,"));
    if (!equal_ignoring_case(word(), "version")) return;
    const std::string_view next = trim(rest().substr(word().size()));
    if (next.starts_with('"') || next.starts_with('\'')) fail(rdf_12_message("the version directive"));
}

void Scanner::fail_expecting(std::string_view what) const {
    refuse_rdf_12();
    const std::string_view token = rest().substr(0, rest().find_first_of(" \t\r\n"));
    std::string found = "\"" + excerpt(token, 40) + "\"";
    if (rest().empty()) {
        found = "the end of the file";
    } else if (token.empty()) {
        found = is_line_break(rest()[0]) ? "the end of the line" : "a space";
    }
    fail("expected " + std::string{what} + ", but found " + found);
}

}  // namespace lodpress::rdf

#include "marc/charset.hpp"

#include <yaz/yaz-iconv.h>

#include <array>
#include <charconv>
#include <memory>
#include <optional>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records::marc {
namespace {

constexpr std::string_view replacement = "\uFFFD";

// Character sets, by the final byte of the escape sequence that selects them.
constexpr char ascii = 'B';
constexpr char ansel = 'E';
constexpr char cyrillic = 'N';
constexpr char east_asian = '1';

bool is_high(char byte) {
    return static_cast<unsigned char>(byte) >= 0x80;
}

/// YAZ has the tables, but it drops what it cannot convert, at times a whole subfield, and does not
/// say so. It is therefore asked for one character at a time, before an "x". An accent comes back
/// after that "x", and an unknown character not at all.
std::string convert_before_x(char set, std::string_view character) {
    thread_local const std::unique_ptr<yaz_iconv_struct, decltype(&yaz_iconv_close)> converter{
        yaz_iconv_open("UTF-8", "MARC8"), yaz_iconv_close};
    if (!converter) throw Error{"The YAZ library cannot convert MARC-8"};

    std::string in{escape, set == east_asian ? '$' : '(', set};
    for (const char byte : character) in += static_cast<char>(byte & 0x7F);
    in += "\x1B(Bx";
    std::array<char, 32> buffer{};
    char* from = in.data();
    char* to = buffer.data();
    std::size_t in_left = in.size();
    std::size_t out_left = buffer.size();
    yaz_iconv(converter.get(), &from, &in_left, &to, &out_left);
    yaz_iconv(converter.get(), nullptr, nullptr, &to, &out_left);
    return {buffer.data(), to};
}

class Marc8Decoder {
public:
    Marc8Decoder(std::string& out, std::string_view bytes) : out_{out}, rest_{bytes} {}

    bool run() {
        while (!rest_.empty()) {
            if (rest_.front() == escape) {
                read_escape();
            } else if (rest_.front() == subfield_delimiter) {
                read_delimiter();
            } else {
                read_character();
            }
        }
        put({});
        return is_clean_;
    }

private:
    std::string_view take(std::size_t count) {
        const std::string_view taken = rest_.substr(0, count);
        rest_.remove_prefix(taken.size());
        return taken;
    }

    /// MARC-8 puts accents before their letter, and Unicode after it.
    void put(std::string_view character) {
        out_ += character;
        out_ += std::exchange(accents_, {});
    }

    void put_unknown() {
        is_clean_ = false;
        put(replacement);
    }

    void read_delimiter() {
        put({});
        out_ += take(1);
        const bool has_code = !rest_.empty() && rest_.front() > ' ' && !is_high(rest_.front());
        if (has_code) out_ += take(1);
        low_set_ = ascii;
        high_set_ = ansel;
    }

    void read_escape() {
        take(1);
        const std::string_view intermediates = take(rest_.find_first_not_of("$(,)-!\""));
        const char set = rest_.empty() || rest_.front() < '0' ? '\0' : take(1).front();
        const bool is_known = set != '\0' && !contains(intermediates, "\"") &&
                              contains(intermediates.empty() ? "gbps" : "BE1234NQSgbp", {&set, 1});
        if (!is_known) return put_unknown();
        const bool is_high_set = intermediates.find_first_of(")-") != std::string_view::npos;
        (is_high_set ? high_set_ : low_set_) = set == 's' ? ascii : set;
        // Systems that type the delimiter as "|" turn the Cyrillic letter with that code into one.
        if (low_set_ == cyrillic && rest_.starts_with(subfield_delimiter) && rest_.size() > 2 &&
            rest_[2] != escape && rest_[1] != escape) {
            take(1);
            put("Э");
        }
    }

    void read_character() {
        const char byte = rest_.front();
        const char set = is_high(byte) ? high_set_ : low_set_;
        if (!is_high(byte) && (set == ascii || byte <= ' ')) return put(take(1));
        if (static_cast<unsigned char>(byte) >= 0x80 && static_cast<unsigned char>(byte) < 0xA0) {
            return read_control();
        }
        const std::size_t width =
            set == east_asian ? std::min(rest_.substr(0, 3).find_first_of("\x1B\x1F"), std::size_t{3}) : 1;
        const std::string_view character = take(width);
        // The first half of a double accent stands for the whole.
        if (set == ansel && (character == "\xEC" || character == "\xFB")) return;
        const std::string converted = convert_before_x(set, character);
        if (converted.size() < 2) return put_unknown();
        if (converted.back() == 'x') return put(std::string_view{converted}.substr(0, converted.size() - 1));
        accents_ += converted.substr(1);
    }

    void read_control() {
        const std::string_view control = take(1);
        if (control == "\x88" || control == "\x89") return;  // around words that are not filed on
        if (control == "\x8D") return put("\u200D");
        if (control == "\x8E") return put("\u200C");
        put_unknown();
    }

    std::string& out_;
    std::string_view rest_;
    std::string accents_;
    char low_set_ = ascii;
    char high_set_ = ansel;
    bool is_clean_ = true;
};

/// The letters that each accent from 0xE0 on is found with; empty where there is no such accent.
constexpr std::array<std::string_view, 32> usual_letters{"aeiouy",
                                                         "aeiouyn",
                                                         "aeiouycgklmnrsz",
                                                         "aeiouycghjsw",
                                                         "aeiouyng",
                                                         "aeiouyglr",
                                                         "aeiouyg",
                                                         "aeiouybcfghmnprstz",
                                                         "aeiouyz",
                                                         "aeioucdghjlnrstz",
                                                         "au",
                                                         "ikptz",
                                                         "aehiosu",
                                                         "dgklt",
                                                         "ou",
                                                         "lmn",
                                                         "cdeghklnrstz",
                                                         "aeiou",
                                                         "aeiouybdghklmnrstvz",
                                                         "dhlnstz",
                                                         "lr",
                                                         "gh",
                                                         "bdghklnrstz",
                                                         "gklnrst",
                                                         "aeiou",
                                                         "h",
                                                         "nt",
                                                         "gs",
                                                         "",
                                                         "",
                                                         "g",
                                                         ""};

bool fits_marc8(std::string_view bytes, std::size_t position) {
    const auto byte = static_cast<unsigned char>(bytes[position]);
    if (byte < 0xE0) return byte == 0x88 || byte == 0x89 || (byte > 0xA0 && byte <= 0xC8);
    const char next = position + 1 < bytes.size() ? to_lower(bytes[position + 1]) : ' ';
    return is_high(next) || contains(usual_letters.at(byte - 0xE0U), {&next, 1});
}

std::optional<char32_t> referenced_character(std::string_view name) {
    constexpr std::array<std::pair<std::string_view, char>, 5> entities{
        {{"amp", '&'}, {"lt", '<'}, {"gt", '>'}, {"quot", '"'}, {"apos", '\''}}};
    for (const auto& [entity, character] : entities) {
        if (name == entity) return character;
    }
    if (!name.starts_with('#')) return std::nullopt;
    const bool is_hex = name.starts_with("#x") || name.starts_with("#X");
    name.remove_prefix(is_hex ? 2 : 1);
    std::uint32_t code = 0;
    const auto [end, error] = std::from_chars(name.begin(), name.end(), code, is_hex ? 16 : 10);
    const bool is_character = code >= 0x20 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
    if (error != std::errc{} || end != name.end() || !is_character) return std::nullopt;
    return code;
}

}  // namespace

bool append_marc8(std::string& out, std::string_view bytes) {
    return Marc8Decoder{out, bytes}.run();
}

bool resembles_marc8(std::string_view bytes) {
    if (bytes.find(escape) != std::string_view::npos) return true;
    std::ptrdiff_t balance = 0;
    for (std::size_t position = 0; position < bytes.size(); ++position) {
        if (is_high(bytes[position])) balance += fits_marc8(bytes, position) ? 1 : -1;
    }
    return balance > 0;
}

std::string resolve_references(std::string_view text) {
    constexpr std::size_t longest_reference = 12;
    std::string out;
    for (std::size_t start = 0; (start = text.find('&')) != std::string_view::npos;) {
        out += text.substr(0, start);
        text.remove_prefix(start + 1);
        const std::size_t end = text.substr(0, longest_reference).find(';');
        const auto character =
            end == std::string_view::npos ? std::nullopt : referenced_character(text.substr(0, end));
        append_utf8(out, character.value_or('&'));
        if (character) text.remove_prefix(end + 1);
    }
    return out += text;
}

}  // namespace lodpress::records::marc

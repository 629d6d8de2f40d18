#include "words.hpp"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::search {

std::span<const EmbeddedFile> data_files();

namespace {

enum class Kind : std::uint8_t { none, letter, digit, unspaced };

bool is_in(std::span<const Range> ranges, char32_t c) {
    return std::ranges::any_of(ranges,
                               [c](const Range& range) { return c >= range.first && c <= range.last; });
}

/// The kind of the character at `position`, which moves past it.
Kind next_kind(std::string_view text, std::size_t& position) {
    if (const char c = text[position]; static_cast<unsigned char>(c) < 0x80) {
        ++position;
        if (is_letter(c)) return Kind::letter;
        return is_digit(c) ? Kind::digit : Kind::none;
    }
    const char32_t c = next_code_point(text, position);
    const std::uint32_t category = U_GET_GC_MASK(static_cast<UChar32>(c));
    if ((category & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) == 0) return Kind::none;
    if (is_in(unspaced_scripts, c)) return Kind::unspaced;
    return (category & U_GC_N_MASK) != 0 ? Kind::digit : Kind::letter;
}

/// Where the characters of one kind that begin at `position` end.
std::size_t end_of_run(std::string_view text, std::size_t position, Kind kind) {
    for (std::size_t next = position; next < text.size() && next_kind(text, next) == kind;) position = next;
    return position;
}

void take_pairs(std::string_view run, const std::function<void(std::string_view)>& take) {
    for (std::size_t before = 0, start = 0, end = 0; end < run.size(); before = std::exchange(start, end)) {
        next_code_point(run, end);
        take(run.substr(start, end - start));
        if (start > 0) take(run.substr(before, end - before));
    }
}

}  // namespace

const std::map<char32_t, std::string>& plain_letters() {
    static const auto letters = [] {
        std::map<char32_t, std::string> table;
        const std::vector<TableRow> rows =
            parse_table(embedded_content(data_files(), "letters.csv"), "letters.csv");
        for (const TableRow& row : std::span{rows}.subspan(1)) {
            std::size_t start = 0;
            table[next_code_point(row.cells.at(0), start)] = row.cells.at(1);
        }
        return table;
    }();
    return letters;
}

std::string folded(std::string_view text) {
    if (is_ascii(text)) return to_lower(text);
    UErrorCode status = U_ZERO_ERROR;
    const icu::Normalizer2* normalizer = icu::Normalizer2::getNFKDInstance(status);
    if (normalizer == nullptr) throw Error{"ICU has no tables for normalization"};
    std::string decomposed;
    icu::StringByteSink<std::string> sink{&decomposed};
    normalizer->normalizeUTF8(0, {text.data(), static_cast<std::int32_t>(text.size())}, sink, nullptr,
                              status);

    std::string plain;
    plain.reserve(decomposed.size());
    for (std::size_t position = 0; position < decomposed.size();) {
        if (static_cast<unsigned char>(decomposed[position]) < 0x80) {
            plain += to_lower(decomposed[position++]);
            continue;
        }
        const auto c =
            static_cast<char32_t>(u_tolower(static_cast<UChar32>(next_code_point(decomposed, position))));
        if (const auto letter = plain_letters().find(c); letter != plain_letters().end()) {
            plain += letter->second;
        } else if (!is_in(ignored_marks, c)) {
            append_utf8(plain, c);
        }
    }
    return to_nfc(plain);  // Hangul, and kana with voicing marks, are whole again
}

void for_each_word(std::string_view text, const std::function<void(std::string_view)>& take) {
    std::string_view before;  // the last run of letters
    for (std::size_t start = 0, end = 0; end < text.size(); start = end) {
        const Kind kind = next_kind(text, end);
        if (kind == Kind::none) continue;
        end = end_of_run(text, end, kind);
        const std::string_view run = text.substr(start, end - start);
        if (kind == Kind::unspaced) {
            take_pairs(run, take);
            continue;
        }
        take(run);
        if (kind != Kind::letter) continue;
        const std::string_view gap = before.empty() ? "" : std::string_view{before.end(), run.begin()};
        if (gap == "'" || gap == "’") take(std::string{before}.append(run));
        before = run;
    }
}

std::string compacted(std::string_view identifier) {
    for (const std::string_view start :
         {"https://", "http://", "dx.", "doi.org/", "doi:", "hdl.handle.net/"}) {
        if (identifier.starts_with(start)) identifier.remove_prefix(start.size());
    }
    std::string word;
    for (std::size_t start = 0, end = 0; end < identifier.size(); start = end) {
        if (next_kind(identifier, end) != Kind::none) word += identifier.substr(start, end - start);
    }
    return word;
}

std::size_t shard_of(std::string_view word, std::size_t count) {
    // FNV-1a, which takes a browser three lines.
    std::uint32_t hash = 0x811C9DC5;
    for (const char c : word.substr(0, word.find_last_not_of("eisy") + 1))
        hash = (hash ^ static_cast<unsigned char>(c)) * 0x01000193U;
    return (hash >> 8U) % count;
}

}  // namespace lodpress::search

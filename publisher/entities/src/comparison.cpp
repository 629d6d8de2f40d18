#include "lodpress/entities/internal/comparison.hpp"

#include <unicode/uchar.h>
#include <algorithm>
#include <array>
#include <bitset>
#include <unordered_map>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/identity_tables.hpp"

namespace lodpress::entities {
namespace {

constexpr char subdivision = '\x1F';

/// Letters that no decomposition takes to ASCII.
std::string_view plain_letters(char32_t letter) {
    switch (letter) {
        case U'æ': return "ae";
        case U'œ': return "oe";
        case U'ø': return "o";
        case U'đ':
        case U'ð': return "d";
        case U'ł': return "l";
        case U'þ': return "th";
        case U'ß': return "ss";
        case U'ı': return "i";
        default: return {};
    }
}

enum class Role : std::uint8_t { gap, dropped, significant };

constexpr auto ascii_roles = [] {
    std::array<Role, 0x80> roles{};
    for (std::size_t c = 0; c < roles.size(); ++c) {
        if (is_letter(static_cast<char>(c)) || is_digit(static_cast<char>(c))) roles[c] = Role::significant;
    }
    for (const char c : std::string_view{"&@#+$%"}) roles[static_cast<unsigned char>(c)] = Role::significant;
    for (const char c : std::string_view{"'[]|"}) roles[static_cast<unsigned char>(c)] = Role::dropped;
    return roles;
}();

Role role_of(char32_t c) {
    if (std::u32string_view{U"’‘ʻʼʹʺ\u200C\u200D\u00AD"}.find(c) != std::u32string_view::npos)
        return Role::dropped;
    constexpr std::uint32_t significant =
        U_GC_L_MASK | U_GC_N_MASK | U_GC_M_MASK | U_GC_SC_MASK | U_GC_SO_MASK | U_GC_SM_MASK;
    return (U_GET_GC_MASK(static_cast<UChar32>(c)) & significant) != 0 ? Role::significant : Role::gap;
}

char32_t next_letter(std::string_view text, std::size_t& at) {
    return static_cast<unsigned char>(text[at]) < 0x80 ? static_cast<char32_t>(text[at++])
                                                       : next_code_point(text, at);
}

// Beyond Latin and Greek, a mark makes another letter, as in й and が.
bool loses_accents(char32_t c) {
    return c < 0x400 || (c >= 0x1E00 && c < 0x2000) || (c >= 0xFE20 && c < 0xFE30) ||
           (c >= 0xFF00 && c < 0xFF60);
}

void append_folded_beyond_ascii(std::string& key, char32_t c, Rigour rigour) {
    c = static_cast<char32_t>(u_foldCase(static_cast<UChar32>(c), U_FOLD_CASE_DEFAULT));
    if (rigour == Rigour::personal || !loses_accents(c)) return append_utf8(key, c);
    std::string letter{plain_letters(c)};
    if (letter.empty()) append_utf8(letter, c);
    key += to_lower(without_accents(letter));
}

inline void append_folded(std::string& key, char32_t c, Rigour rigour) {
    if (c >= 0x80) return append_folded_beyond_ascii(key, c, rigour);
    key.push_back(to_lower(static_cast<char>(c)));
}

/// Lower case, without brackets or a final stop.
std::string placeholder_key(std::string_view text) {
    std::string key;
    for (std::size_t at = 0; at < text.size();) {
        const char32_t c = next_letter(text, at);
        if (c != '[' && c != ']' && c != '(' && c != ')') append_folded(key, c, Rigour::loose);
    }
    key.erase(key.find_last_not_of(" .,;:?") + 1);
    return key;
}

constexpr std::size_t start_length = 3;
constexpr std::size_t start_count = std::size_t{1} << (5 * start_length);

std::size_t start_of(std::string_view text) {
    std::size_t start = 0;
    for (const char c : text.substr(0, start_length))
        start = start << 5U | (static_cast<unsigned char>(c) & 0x1FU);
    return start;
}

std::uint32_t title_hash(std::string_view title) {
    const std::string key = comparison_key(title);
    std::string_view rest = key;
    for (const std::string_view article : {"the ", "a ", "an "}) {
        if (rest.starts_with(article)) rest.remove_prefix(article.size());
    }
    return rest.empty() ? 0 : static_cast<std::uint32_t>(hash64(rest)) | 1U;
}

}  // namespace

std::string comparison_key(std::string_view text, Rigour rigour) {
    std::string key;
    key.reserve(text.size());
    char gap = 0;
    bool keeps_comma = rigour == Rigour::personal;
    for (std::size_t at = 0; at < text.size();) {
        if (gap == 0 && is_lower(text[at])) {
            const std::size_t start = at;
            while (at < text.size() && is_lower(text[at])) ++at;
            key += text.substr(start, at - start);
            continue;
        }
        const char32_t c = next_letter(text, at);
        const Role role = c < ascii_roles.size() ? ascii_roles[c] : role_of(c);
        if (role == Role::dropped) continue;
        if (role == Role::significant) {
            if (gap != 0 && !key.empty()) key += gap;
            gap = 0;
            append_folded(key, c, rigour);
        } else if (c == '-' && text.substr(at).starts_with('-')) {
            gap = subdivision;
        } else if (c == ',' && keeps_comma && gap != subdivision) {
            gap = ',';
            keeps_comma = false;
        } else if (gap == 0) {
            gap = ' ';
        }
    }
    return key;
}

bool is_placeholder(std::string_view text, Kind kind) {
    constexpr std::size_t longest = 60;
    static const auto kinds = [] {
        std::unordered_multimap<std::string, std::string> table;
        for (const TableRow& row : vocab::identity_table("placeholders"))
            table.emplace(placeholder_key(row.cells[0]), row.cells[1]);
        return table;
    }();
    // Nearly every heading is told from a placeholder by its first letters.
    static const auto starts = [] {
        std::bitset<start_count> all;
        for (const auto& [key, its_kind] : kinds) all.set(start_of(key));
        return all;
    }();
    if (text.size() > longest) return false;
    if (text.find_first_not_of("-–—?.[]()_*/ ") == std::string_view::npos && comparison_key(text).empty())
        return true;
    const std::string_view lead = text.substr(0, start_length + 1);
    const bool is_plain = lead.size() > start_length && std::ranges::all_of(lead, is_letter);
    if (is_plain && !starts.test(start_of(lead))) return false;
    const auto [first, last] = kinds.equal_range(placeholder_key(text));
    return std::any_of(first, last, [&](const auto& row) {
        return row.second.empty() || (kind == Kind::agent && row.second == "agent") ||
               (kind == Kind::place && row.second == "place");
    });
}

TitleKeys TitleKeys::of(std::string_view title, std::string_view subtitle) {
    title = title.substr(0, title.find(" / "));
    const std::size_t colon = title.find(": ");
    const std::uint32_t whole =
        title_hash(subtitle.empty() ? std::string{title} : std::string{title}.append(" ").append(subtitle));
    return {colon == std::string_view::npos && subtitle.empty() ? whole : title_hash(title.substr(0, colon)),
            whole};
}

}  // namespace lodpress::entities

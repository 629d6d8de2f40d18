#include <algorithm>
#include <array>
#include <boost/json/parse.hpp>

#include "codes/tables.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/codes.hpp"

namespace lodpress::vocab {
namespace {

std::string_view member(const boost::json::value& entry, std::string_view key) {
    const boost::json::value* value = entry.as_object().if_contains(key);
    return value == nullptr ? std::string_view{} : std::string_view{value->as_string()};
}

/// `Greek, Ancient (to 1453)` gives `Greek, Ancient` and `Ancient Greek`.
std::vector<std::string> short_forms(std::string_view name) {
    const std::string_view plain = trim(name.substr(0, name.find('(')));
    std::vector<std::string> forms{std::string{plain}};
    if (const auto parts = split(plain, ','); parts.size() == 2) {
        forms.push_back(std::string{parts.back()}.append(parts.front()));
    }
    return forms;
}

/// One part of ISO 639.
class Languages {
public:
    explicit Languages(const std::string& part) {
        const auto table = boost::json::parse(embedded_content(system_tables(), "iso_" + part + ".json"));
        for (const auto& entry : table.at(part).as_array()) add_entry(entry);
        for (const TableRow& row : code_table("languages.csv")) {
            const std::string& code = row.cells[0];
            if (!names_.contains(code)) continue;
            for (const std::string_view former : split(row.cells[1], '|')) by_code_.emplace(former, code);
            for (const std::string_view name : split(row.cells[2], '|'))
                by_name_.emplace(match_key(name), code);
        }
        by_name_.merge(by_short_name_);
    }

    [[nodiscard]] std::optional<std::string_view> coded(std::string_view code) const {
        return look_up(by_code_, to_lower(code));
    }

    [[nodiscard]] std::optional<std::string_view> named(std::string_view name) const {
        const auto code = look_up(by_name_, match_key(name));
        return code == ambiguous ? std::nullopt : code;
    }

    [[nodiscard]] std::optional<std::string_view> name_of(std::string_view code) const {
        return look_up(names_, to_lower(code));
    }

private:
    static constexpr std::string_view ambiguous = "?";

    static void add_name(CodeMap& map, std::string_view name, std::string_view code) {
        std::string& known = map.emplace(match_key(name), code).first->second;
        if (known != code) known = ambiguous;
    }

    void add_entry(const boost::json::value& entry) {
        const std::string_view bibliographic = member(entry, "bibliographic");
        const std::string_view code = bibliographic.empty() ? member(entry, "alpha_3") : bibliographic;
        if (code.size() != 3) return;  // the range for local use
        for (const std::string_view key : {"alpha_2", "alpha_3", "bibliographic"}) {
            if (!member(entry, key).empty()) by_code_.emplace(member(entry, key), code);
        }
        for (const std::string_view key : {"name", "common_name", "inverted_name"}) {
            for (const std::string_view name : split(member(entry, key), ';')) {
                names_.emplace(code, name);
                add_name(by_name_, name, code);
                if (name.find_first_of("(,") == std::string_view::npos) continue;
                for (const std::string& form : short_forms(name)) add_name(by_short_name_, form, code);
            }
        }
    }

    CodeMap by_code_;
    CodeMap by_name_;
    CodeMap by_short_name_;
    CodeMap names_;
};

const Languages& part_2() {
    static const Languages languages{"639-2"};
    return languages;
}

/// Twenty times the size, so it is read only for a value that part 2 lacks.
const Languages& part_3() {
    static const Languages languages{"639-3"};
    return languages;
}

/// "NA" is not Nauruan, nor "TBD" Kaki Ae. In lower case they are codes like any other.
bool is_placeholder(std::string_view text) {
    if (text.size() > 4 || std::ranges::all_of(text, is_lower)) return false;
    const std::string key = match_key(text);
    return std::ranges::any_of(std::array{"na", "nan", "nd", "nil", "nul", "tba", "tbd", "unk", "yes"},
                               [&](std::string_view word) { return key == word; });
}

/// A script such as `Hant`, or a region such as `US` or `419`.
bool is_subtag(std::string_view text) {
    if (text.size() == 3) return is_digits(text);
    return (text.size() == 2 || text.size() == 4) && std::ranges::all_of(text, is_letter);
}

/// The code within a language tag or an IRI; otherwise the text itself.
std::string_view bare_code(std::string_view text) {
    for (const std::string_view address :
         {"id.loc.gov/vocabulary/iso639-", "id.loc.gov/vocabulary/languages/", "lexvo.org/id/iso639-",
          "iso639-3.sil.org/code/"}) {
        if (after_address(text, address)) return text.substr(text.rfind('/') + 1);
    }
    const std::size_t end = text.find_first_of("-_");
    if (end == std::string_view::npos) return text;
    const bool is_tag = std::ranges::all_of(split(text.substr(end), text[end]), is_subtag);
    return is_tag ? text.substr(0, end) : text;
}

std::optional<std::string_view> find_in(const Languages& languages, std::string_view text) {
    // "Ga" is spoken in Ghana, and "ga" in Ireland.
    const bool looks_like_name = text.size() > 1 && is_upper(text[0]) && is_lower(text[1]);
    if (looks_like_name) {
        if (const auto code = languages.named(text)) return code;
    }
    const auto code = languages.coded(bare_code(text));
    return code || looks_like_name ? code : languages.named(text);
}

}  // namespace

std::optional<std::string_view> language_code(std::string_view text) {
    if (is_placeholder(text)) return std::nullopt;
    if (const auto code = find_in(part_2(), text)) return code;
    const auto code = find_in(part_3(), text);
    return code && part_2().name_of(*code) ? code : std::nullopt;
}

std::optional<std::string_view> minor_language_code(std::string_view text) {
    if (is_placeholder(text) || language_code(text)) return std::nullopt;
    return find_in(part_3(), text);
}

std::string_view language_name(std::string_view code) {
    if (const auto name = part_2().name_of(code)) return *name;
    return part_3().name_of(code).value_or("");
}

}  // namespace lodpress::vocab

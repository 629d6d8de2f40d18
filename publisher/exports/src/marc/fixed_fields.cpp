#include <algorithm>

#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/text.hpp"
#include "marc/record.hpp"

namespace lodpress::exports {
namespace {

/// `20040615` from `2004-06-15` and whatever follows; empty for anything less.
std::string day_digits(std::string_view date) {
    std::string digits{date.substr(0, 10)};
    std::erase(digits, '-');
    return digits.size() == 8 && is_digits(digits) ? digits : "";
}

/// `19uu` from EDTF's `19XX`.
std::string coded_year(std::string_view date) {
    std::string year{date.substr(0, 4)};
    std::ranges::replace(year, 'X', 'u');
    return year.size() == 4 && is_digit(year[0]) && year.find_first_not_of("0123456789u") == std::string::npos
               ? year
               : "uuuu";
}

/// 008/06-14.
std::string coded_dates(std::span<const Fact> facts, bool is_continuing) {
    const Fact* main = fact_used_as(facts, mapping::Use::main_date);
    const std::string_view date = main != nullptr ? main->value->date : "";
    const std::string first = coded_year(date);
    const std::size_t slash = date.find('/');
    if (slash != std::string_view::npos) {
        const std::string_view end = date.substr(slash + 1);
        if (end == "..") return (is_continuing ? "c" : "m") + first + "9999";
        if (coded_year(end) != first) return (is_continuing ? "d" : "q") + first + coded_year(end);
    }
    if (first == "uuuu") return "nuuuuuuuu";
    if (is_continuing) return "u" + first + "uuuu";
    if (const std::string day = day_digits(date); !day.empty() && slash == std::string_view::npos)
        return "e" + day;
    const bool has_month = date.size() == 7 && is_digits(date.substr(5)) && date.substr(5) <= "12";
    return has_month ? "e" + first + std::string{date.substr(5)} + "  " : "s" + first + "    ";
}

std::string record_day(std::span<const Fact> facts, std::string_view tag) {
    for (const Fact& fact : facts) {
        if (fact.target(Standard::marc).place == tag && is_in_fixed_fields(fact))
            return day_digits(fact.value->date);
    }
    return {};
}

std::string field_008(const Record& record, std::span<const Fact> facts, const vocab::ResourceType& type) {
    std::string entered = record_day(facts, "008");
    if (entered.empty() && record.created) entered = day_digits(utc_timestamp(*record.created));
    std::string data = entered.empty() ? "000000" : entered.substr(2);
    data += coded_dates(facts, contains("si", type.leader.substr(1)));
    // The fill character says that no attempt was made to code the traits of the material.
    data.append("xx ").append(17, '|');
    if (type.bibframe == "Dataset") data[26] = 'a';
    const auto language = std::ranges::find(facts, "iso639-2b", &Fact::scheme);
    return data.append(language != facts.end() ? language->text : "|||").append(" d");
}

}  // namespace

bool is_in_fixed_fields(const Fact& fact) {
    const std::string_view place = fact.target(Standard::marc).place;
    return (place == "005" || place == "008") && !day_digits(fact.value->date).empty();
}

records::MarcRecord fixed_fields(const Record& record, std::span<const Fact> facts) {
    const vocab::ResourceType& type = type_of(facts);
    // Position 17 says that the record is abbreviated, and 18 that it does not follow ISBD.
    records::MarcRecord marc{.leader = "00000n" + type.leader + " a22000003  4500"};
    marc.fields.reserve(facts.size() + 4);
    marc.fields.push_back({.tag = "001", .data = on_one_line(id_of(record))});
    if (const std::string day = record_day(facts, "005"); !day.empty())
        marc.fields.push_back({.tag = "005", .data = day + "000000.0"});
    marc.fields.push_back({.tag = "008", .data = field_008(record, facts, type)});
    return marc;
}

}  // namespace lodpress::exports

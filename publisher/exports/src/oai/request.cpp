#include "oai/request.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/base/internal/url.hpp"
#include "markup.hpp"

namespace lodpress::exports::oai {
namespace {

struct Verb {
    std::string_view name, required, optional;
};

constexpr std::array verbs{
    Verb{"Identify", "", ""},
    Verb{"ListMetadataFormats", "", "identifier"},
    Verb{"ListSets", "", "resumptionToken"},
    Verb{"GetRecord", "identifier metadataPrefix", ""},
    Verb{"ListIdentifiers", "metadataPrefix", "from until set resumptionToken"},
    Verb{"ListRecords", "metadataPrefix", "from until set resumptionToken"},
};

constexpr std::size_t day_length = 10;

std::string decoded(std::string_view text) {
    std::string spaced{text};
    std::ranges::replace(spaced, '+', ' ');
    return percent_decoded(spaced);
}

/// The second at which `2004-06-15` or `2004-06-15T09:30:00Z` begins.
std::optional<std::int64_t> read_time(std::string_view text) {
    constexpr std::string_view form = "0000-00-00T00:00:00Z";
    const auto fits = [](char c, char wanted) { return wanted == '0' ? is_digit(c) : c == wanted; };
    if (!std::ranges::equal(text, text.size() == day_length ? form.substr(0, day_length) : form, fits))
        return std::nullopt;
    const auto number = [&](std::size_t at, std::size_t size = 2) {
        return at < text.size() ? parse_number<unsigned>(text.substr(at, size)).value_or(0) : 0;
    };
    const std::chrono::year_month_day day{std::chrono::year{static_cast<int>(number(0, 4))},
                                          std::chrono::month{number(5)}, std::chrono::day{number(8)}};
    if (!day.ok() || number(0, 4) == 0 || number(11) > 23 || number(14) > 59 || number(17) > 59)
        return std::nullopt;
    const std::chrono::sys_seconds midnight = std::chrono::sys_days{day};
    return midnight.time_since_epoch().count() + (number(11) * 60 + number(14)) * 60 + number(17);
}

bool is_made_of(std::string_view text, std::string_view marks) {
    return std::ranges::all_of(text, [&](char c) {
        return is_letter(c) || is_digit(c) || contains("-_.!~*'()", {&c, 1}) || contains(marks, {&c, 1});
    });
}

bool is_set_spec(std::string_view text) {
    return is_made_of(text, ":") && !text.starts_with(':') && !text.ends_with(':') && !contains(text, "::");
}

/// Of the characters that a URI may have, brackets and `#` are in no identifier of ours, and are lawful only
/// in places.
bool is_identifier(std::string_view text) {
    const std::string_view start = text.substr(0, text.find(':'));
    const bool has_scheme = is_letter(text.front()) && std::ranges::all_of(start, [](char c) {
                                return is_letter(c) || is_digit(c) || contains("+-.", {&c, 1});
                            });
    if (contains(text, ":") && (!has_scheme || (contains(text, "://") && !url_parts(text)))) return false;
    return is_made_of(text, ";/?:@&=+$,%") &&
           percent_decoded(text).size() + 2 * static_cast<std::size_t>(std::ranges::count(text, '%')) ==
               text.size();
}

std::string checksum(std::string_view text) {
    std::string hex;
    append_hex(hex, hash64(text));
    return hex.substr(0, 8);
}

std::optional<Rest> read_token(std::string_view token) {
    std::vector<std::string_view> parts;
    std::string_view rest = token;
    for (std::size_t end = 0; (end = rest.find(',')) != std::string_view::npos; rest.remove_prefix(end + 1))
        parts.push_back(rest.substr(0, end));
    if (parts.size() != 8 || rest != checksum(token.substr(0, token.size() - rest.size())))
        return std::nullopt;
    const auto until = parse_number<std::int64_t>(parts[3]);
    const auto stamped = parse_number<std::int64_t>(parts[4]);
    const auto revision = parse_number<std::int64_t>(parts[5]);
    const auto cursor = parse_number<std::uint32_t>(parts[7]);
    if (!until || !stamped || !revision || !cursor) return std::nullopt;
    return Rest{std::string{parts[0]},
                std::string{parts[1]},
                parts[2] == "1",
                *until,
                {*stamped, *revision, std::string{parts[6]}},
                *cursor};
}

}  // namespace

Request::Request(std::string_view form) {
    std::string repeated;
    for (const std::string_view pair : split(form, '&')) {
        const std::size_t equals = std::min(pair.find('='), pair.size());
        const std::string name = decoded(pair.substr(0, equals));
        if (arguments_.emplace(name, decoded(pair.substr(std::min(equals + 1, pair.size())))).second)
            continue;
        if (name == "verb") throw Refusal{"badVerb", "The verb is given more than once."};
        repeated = "An argument is given more than once.";
    }
    check_names();
    if (!repeated.empty()) throw Refusal{"badArgument", repeated};
    check_values();
}

void Request::check_names() const {
    const auto* verb = std::ranges::find(verbs, (*this)["verb"], &Verb::name);
    if (verb == verbs.end()) {
        throw Refusal{"badVerb",
                      "The verb must be Identify, ListMetadataFormats, ListSets, GetRecord, ListIdentifiers "
                      "or ListRecords."};
    }
    const auto required = split(verb->required, ' ');
    const auto optional = split(verb->optional, ' ');
    for (const auto& [name, value] : arguments_) {
        if (!is_utf8(name) || !is_utf8(value)) throw Refusal{"badArgument", "An argument is not in UTF-8."};
        if (name != "verb" && std::ranges::count(required, name) + std::ranges::count(optional, name) == 0)
            throw Refusal{"badArgument",
                          fmt::format("{} takes no argument \"{}\".", verb->name, excerpt(name))};
        if (value.empty()) throw Refusal{"badArgument", fmt::format("The argument {} is empty.", name)};
    }
    if (arguments_.contains("resumptionToken")) {
        if (arguments_.size() > 2)
            throw Refusal{"badArgument", "A resumptionToken goes with the verb alone."};
        return;
    }
    for (const std::string_view name : required) {
        if (!arguments_.contains(name))
            throw Refusal{"badArgument", fmt::format("{} needs the argument {}.", verb->name, name)};
    }
}

void Request::check_values() const {
    const auto refuse_unless = [](bool is_right, const char* message) {
        if (!is_right) throw Refusal{"badArgument", message};
    };
    const std::string_view identifier = (*this)["identifier"];
    refuse_unless(identifier.empty() || is_identifier(identifier), "That is not the form of an identifier.");
    refuse_unless(is_made_of((*this)["metadataPrefix"], ""), "That is not the form of a metadataPrefix.");
    refuse_unless(is_set_spec((*this)["set"]), "That is not the form of a set.");
    const std::string_view from = (*this)["from"];
    const std::string_view until = (*this)["until"];
    for (const std::string_view time : {from, until})
        refuse_unless(time.empty() || read_time(time),
                      "A date is written as 2004-06-15 or as 2004-06-15T09:30:00Z.");
    if (from.empty() || until.empty()) return;
    refuse_unless(from.size() == until.size(), "Give both from and until as days, or both with a time.");
    refuse_unless(from <= until, "The date in from is later than that in until.");
}

std::string_view Request::operator[](std::string_view name) const {
    const auto found = arguments_.find(name);
    return found == arguments_.end() ? std::string_view{} : found->second;
}

std::string Request::attributes() const {
    std::string markup;
    for (const auto& [name, value] : arguments_) append_attribute(markup, name, value);
    return markup;
}

Rest Rest::of(const Request& request) {
    if (const std::string_view token = request["resumptionToken"]; !token.empty()) {
        const auto rest = read_token(token);
        if (rest && rest->prefix.empty() == (request["verb"] == "ListSets")) return *rest;
        throw Refusal{"badResumptionToken", "This repository gave out no such token for this verb."};
    }
    constexpr std::int64_t last_second_of_day = 86'399;
    Rest rest{std::string{request["metadataPrefix"]}, std::string{request["set"]}, !request["from"].empty()};
    rest.after.stamped = read_time(request["from"]).value_or(rest.after.stamped);
    if (const auto until = read_time(request["until"]))
        rest.until = *until + (request["until"].size() == day_length ? last_second_of_day : 0);
    return rest;
}

std::string Rest::token() const {
    const std::string text = fmt::format("{},{},{:d},{},{},{},{},{},", prefix, set, is_incremental, until,
                                         after.stamped, after.revision, after.key, cursor);
    return text + checksum(text);
}

}  // namespace lodpress::exports::oai

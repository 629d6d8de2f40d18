#include "facts.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/value_forms.hpp"
#include "lodpress/vocab/internal/dialect.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::exports {
namespace {

using mapping::PublicValue;
using mapping::Use;
using vocab::Part;

std::string_view part_of(const PublicValue& value, Part part) {
    const auto found = std::ranges::find(value.parts, part, &mapping::PublicPart::part);
    return found == value.parts.end() ? std::string_view{} : found->text;
}

void add_lines(std::vector<std::string_view>& all, std::string_view lines, bool (*fits)(std::string_view)) {
    if (lines.empty()) return;
    for (const std::string_view line : split(lines, '\n')) {
        if ((fits == nullptr || fits(line)) && std::ranges::find(all, line) == all.end()) all.push_back(line);
    }
}

void add_role(Fact& fact, std::string_view words) {
    auto role = vocab::relator_named(words);
    if (!role && std::ranges::all_of(words, is_lower)) role = vocab::relator_coded(words);
    if (!role) role = {{}, words};
    if (std::ranges::count(fact.roles, role->term, &vocab::Relator::term) == 0) fact.roles.push_back(*role);
}

void read_name(Fact& fact) {
    const PublicValue& value = *fact.value;
    std::string_view name = value.text;
    // In MARC and MODS, which say what kind of name it is by its path, brackets tell namesakes apart.
    if (value.is_cell || fact.field->sources.empty()) fact.roles = mapping::take_roles(name);
    fact.text = on_one_line(name);
    std::vector<std::string_view> roles;
    for (const std::string_view lines :
         {std::string_view{fact.field->rules.role}, part_of(value, Part::role), value.roles})
        add_lines(roles, lines, nullptr);
    for (const std::string_view role : roles) add_role(fact, role);
    add_lines(fact.affiliations, part_of(value, Part::affiliation), nullptr);
    add_lines(fact.affiliations, value.affiliation, nullptr);
}

void add_detail(std::string& text, std::string_view detail) {
    if (detail.empty() || contains(text, detail)) return;
    text = text.empty() ? std::string{detail} : text.append(" (").append(detail).append(")");
}

std::string joined_parts(const PublicValue& value, std::initializer_list<Part> parts,
                         std::string_view between) {
    std::string text;
    for (const Part part : parts) {
        const std::string_view piece = part_of(value, part);
        if (!piece.empty()) text.append(text.empty() || text.ends_with(between) ? "" : between).append(piece);
    }
    return text;
}

void read_parts(Fact& fact) {
    const PublicValue& value = *fact.value;
    add_detail(fact.text, part_of(value, Part::textual));
    if (const std::string_view digits = part_of(value, Part::yyyymmdd); !digits.empty())
        add_detail(fact.text, value.date.empty() ? digits : value.date);
    add_detail(fact.text, joined_parts(value, {Part::begin_date, Part::end_date}, "/"));
    add_detail(fact.text, joined_parts(value, {Part::server, Part::catalog, Part::file}, "/"));
    const std::string_view north = part_of(value, Part::north);
    const std::string_view west = part_of(value, Part::west);
    if (!north.empty() || !west.empty())
        add_detail(fact.text, std::string{"north "}.append(north).append(", west ").append(west));
}

void read_link(Fact& fact) {
    const auto [url, label] = mapping::link_in(fact.value->text);
    fact.url = url;
    if (!url.empty()) fact.text = label.empty() || fact.field->kind == ValueKind::url ? url : label;
    if (fact.field->kind != ValueKind::related) return;
    const std::string_view given = part_of(*fact.value, Part::url);
    if (vocab::is_url(given)) {
        fact.url = given;
    } else {
        add_detail(fact.text, given);
    }
    if (!fact.same_as.empty()) fact.url = fact.same_as.front();
    if (fact.text.empty()) fact.text = fact.url;
    std::erase(fact.same_as, fact.url);
}

std::string scheme_code(const PublicValue& value) {
    std::string_view name = value.field->scheme;
    if (name.empty() || name == "genre") name = part_of(value, Part::thesaurus);
    if (name.empty()) name = value.scheme;
    if (name.empty()) return {};
    for (const vocab::KnownScheme& known : vocab::known_schemes()) {
        if (equal_ignoring_case(name, known.title)) return known.folder;
    }
    return vocab::scheme_folder(name);
}

void read_code(Fact& fact) {
    const std::string_view text = fact.value->text;
    const ValueKind kind = fact.field->kind;
    // The language of a summary, say, goes in a note, and must not pass for that of the resource.
    if (kind == ValueKind::language && fact.target(Standard::oai_dc).place != "dc:language") return;
    std::optional<std::string_view> code;
    if (kind == ValueKind::media_type) code = vocab::registered_media_type(text);
    if (kind == ValueKind::type && (code = vocab::dcmi_type(text))) fact.scheme = "dct";
    if (kind == ValueKind::language && (code = vocab::language_code(text))) fact.scheme = "iso639-2b";
    if (kind == ValueKind::language && !code && (code = vocab::minor_language_code(text)))
        fact.scheme = "iso639-3";
    if (code) fact.text = *code;
    if (fact.target(Standard::ris).place != "DO") return;
    if (auto doi = mapping::read_doi(text)) fact.text = std::move(*doi);
}

/// Makes each latitude and the longitude at its position one fact.
void pair_coordinates(std::vector<Fact>& facts) {
    const auto is_longitude = [](const Fact& fact) {
        return fact.field->kind == ValueKind::longitude && !fact.text.empty();
    };
    for (Fact& fact : facts) {
        if (fact.field->kind != ValueKind::latitude) continue;
        const auto other = std::ranges::find_if(facts, is_longitude);
        if (other != facts.end()) fact.text.append(", ").append(std::exchange(other->text, {}));
    }
}

/// Some systems write an author's ORCID after the name, as though it were another.
bool is_orcid_of(const Fact& before, const Fact& fact) {
    return fact.is_name() && before.field == fact.field && vocab::is_url(fact.text) &&
           contains(fact.text, "//orcid.org/");
}

}  // namespace

bool Fact::is_name() const {
    return field->kind >= ValueKind::person && field->kind <= ValueKind::agent;
}

std::string Fact::text_in(Standard standard) const {
    return target(standard).needs_label ? field->label + ": " + text : text;
}

void Fact::leave_out_roles(Remarks& remarks) const {
    remarks.left_out.insert(remarks.left_out.end(), roles.size(), "role of a name");
    remarks.left_out.insert(remarks.left_out.end(), affiliations.size(), "affiliation");
}

void Fact::leave_out_links(Remarks& remarks) const {
    remarks.left_out.insert(remarks.left_out.end(), authorities.size() + same_as.size(), "authority URI");
}

void Fact::leave_out_numbers(Remarks& remarks) const {
    const std::size_t count = split(value->numbers, '\n').size() + (value->designation.empty() ? 0 : 1);
    remarks.left_out.insert(remarks.left_out.end(), count, "number of a related item");
}

Fact fact_of(const PublicValue& value) {
    Fact fact{&value, value.field, &vocab::targets_of(*value.field), std::string{value.text}};
    fact.language = value.language;
    fact.use = value.use;
    add_lines(fact.authorities, value.authority, vocab::is_url);
    add_lines(fact.authorities, part_of(value, Part::authority), vocab::is_url);
    add_lines(fact.same_as, value.same_as, vocab::is_url);
    const ValueKind kind = value.field->kind;
    if (fact.is_name()) {
        read_name(fact);
    } else if (kind == ValueKind::concept_ || kind == ValueKind::place || kind == ValueKind::period) {
        fact.scheme = scheme_code(value);
    } else if (kind != ValueKind::text && kind != ValueKind::prose) {
        read_link(fact);
        // Simple Dublin Core has a resource's address among its identifiers.
        static const vocab::Field address{.ct = "ct-identifier:uri", .kind = ValueKind::url};
        if (value.field->ct == "ct:identifier" && fact.url == fact.text && !fact.url.empty())
            fact.targets = &vocab::targets_of(address);
        read_code(fact);
    }
    if (!value.parts.empty()) read_parts(fact);
    return fact;
}

std::vector<Fact> companions_of(const Fact& fact) {
    static const PublicValue bare;
    static const vocab::Field other_name{.label = "Other form of a name", .ct = "ct:contributor"};
    static const vocab::Field other_title{
        .label = "Variant title", .dcterms = "dcterms:alternative", .kind = ValueKind::prose};
    static const vocab::Field coordinates{
        .label = "Coordinates", .local = "geosparql:asWKT", .kind = ValueKind::prose};
    std::vector<Fact> companions;
    const auto add = [&](const vocab::Field& field, std::string_view text, std::string_view language) {
        companions.push_back({.value = &bare,
                              .field = &field,
                              .targets = &vocab::targets_of(field),
                              .text = std::string{text},
                              .language = language});
    };
    if (!fact.value->geometry.empty()) add(coordinates, fact.value->geometry, {});
    for (std::string_view lines = fact.value->variants; !lines.empty();) {
        const std::string_view line = lines.substr(0, lines.find('\n'));
        lines.remove_prefix(std::min(lines.size(), line.size() + 1));
        const std::size_t tab = line.find('\t');
        if (tab == std::string_view::npos) continue;
        const vocab::Field& field = fact.is(Use::title) ? other_title : *fact.field;
        add(fact.is_name() ? other_name : field, line.substr(tab + 1),
            is_language_tag(line.substr(0, tab)) ? line.substr(0, tab) : "");
    }
    return companions;
}

std::vector<Fact> added_facts(const Record& record) {
    std::vector<Fact> facts;
    for (const PublicValue& value : record.values) {
        if (value.path.empty() || value.is_added) facts.push_back(fact_of(value));
    }
    return facts;
}

std::vector<Fact> facts_of(std::span<const PublicValue> values) {
    std::vector<Fact> facts;
    facts.reserve(values.size());
    for (const PublicValue& value : values) {
        Fact fact = fact_of(value);
        if (!facts.empty() && is_orcid_of(facts.back(), fact)) {
            facts.back().same_as.push_back(value.text);
        } else {
            std::vector<Fact> companions = companions_of(fact);
            facts.push_back(std::move(fact));
            std::ranges::move(companions, std::back_inserter(facts));
        }
    }
    pair_coordinates(facts);
    const auto title = std::ranges::find_if(facts, [](const Fact& fact) { return fact.is(Use::title); });
    if (title != facts.end()) std::rotate(facts.begin(), title, title + 1);
    // The readers give the name of a part both in the title and by itself.
    const std::string whole = facts.empty() ? "" : facts.front().text;
    std::erase_if(facts, [&](const Fact& fact) {
        return fact.text.empty() ||
               (fact.field->ct == "ct-title:part" && !fact.is(Use::title) && contains(whole, fact.text));
    });
    return facts;
}

const vocab::ResourceType& type_of(std::span<const Fact> facts) {
    std::vector<std::string_view> words;
    for (const Fact& fact : facts) {
        if (vocab::tells_type(*fact.field)) words.emplace_back(fact.text);
    }
    return vocab::resource_type(words);
}

const Fact* fact_used_as(std::span<const Fact> facts, Use use) {
    const auto found = std::ranges::find_if(facts, [use](const Fact& fact) { return fact.is(use); });
    return found == facts.end() ? nullptr : &*found;
}

std::string full_title(std::span<const Fact> facts) {
    const Fact* title = fact_used_as(facts, Use::title);
    const Fact* subtitle = fact_used_as(facts, Use::subtitle);
    std::string text = title != nullptr ? title->text : "";
    if (subtitle != nullptr) text.append(text.empty() ? "" : ": ").append(subtitle->text);
    return text;
}

std::size_t article_length(const Fact& title, std::span<const Fact> facts) {
    const auto language = std::ranges::find(facts, "iso639-2b", &Fact::scheme);
    const bool is_english = language != facts.end() && language->text == "eng";
    // "A" and "An" are other words in other languages.
    if (title.text.starts_with("The ")) return 4;
    if (is_english && title.text.starts_with("An ")) return 3;
    return is_english && title.text.starts_with("A ") ? 2 : 0;
}

bool is_language_tag(std::string_view tag) {
    const auto is_subtag = [](std::string_view part) {
        return part.size() <= 8 &&
               std::ranges::all_of(part, [](char c) { return is_letter(c) || is_digit(c); });
    };
    return !tag.empty() && std::ranges::all_of(tag.substr(0, tag.find('-')), is_letter) &&
           !tag.starts_with('-') && !tag.ends_with('-') && !contains(tag, "--") &&
           std::ranges::all_of(split(tag, '-'), is_subtag);
}

std::string on_one_line(std::string_view text) {
    std::string line;
    line.reserve(text.size());
    for (const char c : text) {
        if (static_cast<unsigned char>(c) > ' ') {
            line += c;
        } else if (!line.empty() && line.back() != ' ') {
            line += ' ';
        }
    }
    if (line.ends_with(' ')) line.pop_back();
    return line;
}

}  // namespace lodpress::exports

#include "similar_names.hpp"

#include <algorithm>
#include <array>
#include <numeric>
#include <tuple>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::report {
namespace {

constexpr std::size_t most_names = 500'000;
constexpr std::size_t longest_name = 300;
/// Comparing is quadratic in the people who share a surname and an initial.
constexpr std::size_t most_namesakes = 200;

/// The words as they are compared: `J.-P. O'Neil` gives `j`, `p`, `oneil`.
std::vector<std::string> words_of(std::string_view text) {
    std::string spaced{text};
    std::ranges::replace_if(spaced, [](char c) { return c == '.' || c == '-' || c == ','; }, ' ');
    std::vector<std::string> words;
    for (const std::string_view word : split(spaced, ' ')) {
        std::string key = word == "&" ? "and" : match_key(word);
        if (!key.empty()) words.push_back(std::move(key));
    }
    return words;
}

struct ParsedName {
    const NameUse* use = nullptr;
    std::string bucket;              ///< only names that share it are compared
    std::vector<std::string> given;  ///< with any words of the surname but its last
    std::string first_year;
    std::string generation;
    bool is_inverted = false;

    [[nodiscard]] auto fullness() const {
        const auto add_size = [](std::size_t sum, const std::string& word) { return sum + word.size(); };
        return std::pair{std::accumulate(given.begin(), given.end(), std::size_t{0}, add_size),
                         !first_year.empty()};
    }
};

ParsedName parse_body(const NameUse& use) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 7> abbreviations{
        {{"the", ""},
         {"dept", "department"},
         {"univ", "university"},
         {"co", "company"},
         {"corp", "corporation"},
         {"assn", "association"},
         {"inc", ""}}};
    ParsedName name{&use};
    for (const std::string& word : words_of(use.name)) {
        const auto* found =
            std::ranges::find_if(abbreviations, [&](const auto& each) { return each.first == word; });
        name.bucket += found == abbreviations.end() ? std::string_view{word} : found->second;
    }
    return name;
}

/// Takes years and a generation such as "Jr." out of the words.
void take_qualifiers(std::vector<std::string>& words, ParsedName& name) {
    std::erase_if(words, [&](const std::string& word) {
        const bool is_generation =
            word == "jr" || word == "sr" || word == "ii" || word == "iii" || word == "iv";
        if (is_generation) name.generation = word;
        if (is_digit(word.front()) && name.first_year.empty()) name.first_year = word;
        return is_generation || is_digit(word.front());
    });
}

/// Without the fuller form in `Smith, J. R. (John Robert), 1900-`.
std::string without_parentheses(std::string_view text) {
    const std::size_t open = text.find('(');
    const std::size_t close = text.find(')', open);
    if (close == std::string_view::npos) return std::string{text};
    return std::string{text.substr(0, open)}.append(text.substr(close + 1));
}

ParsedName parse_person(const NameUse& use) {
    const std::string text = without_parentheses(use.name);
    const std::size_t comma = std::min(text.find(','), text.size());
    ParsedName name{&use};
    std::vector<std::string> front = words_of(text.substr(0, comma));
    name.given = words_of(text.substr(comma));
    take_qualifiers(front, name);
    take_qualifiers(name.given, name);
    name.is_inverted = !name.given.empty();
    name.given.insert(name.given.end(), front.begin(), front.end());
    constexpr std::size_t most_words = 5;
    if (name.given.size() < 2 || name.given.size() > most_words) return parse_body(use);
    name.bucket = name.given.back() + ' ' + name.given.front().front();
    name.given.pop_back();
    return name;
}

std::string singular(std::string word) {
    constexpr std::size_t shortest = 4;
    if (word.size() < shortest) return word;
    if (word.ends_with("ies")) return word.replace(word.size() - 3, 3, "y");
    for (const std::string_view ending : {"ches", "shes", "sses", "xes"}) {
        if (word.ends_with(ending)) return word.erase(word.size() - 2);
    }
    if (word.ends_with('s') && !word.ends_with("ss") && !word.ends_with("ics")) word.pop_back();
    return word;
}

/// `Bridges, Concrete` is `Concrete bridge`, and `Idaho--St. Maries` is `Saint Maries (Idaho)`.
ParsedName parse_heading(const NameUse& use) {
    constexpr std::array<std::pair<std::string_view, std::string_view>, 5> abbreviations{
        {{"the", ""}, {"st", "saint"}, {"mt", "mount"}, {"ft", "fort"}, {"co", "county"}}};
    const bool is_place = use.kind == "place";
    std::string text{use.name};
    if (const std::size_t comma = text.find(", "); comma != std::string::npos)
        text = text.substr(comma + 2) + "--" + text.substr(0, comma);
    for (std::size_t at = 0; is_place && (at = text.find('(')) != std::string::npos;)
        text = text.substr(at + 1) + "--" + text.substr(0, at);
    ParsedName name{&use};
    for (std::string word : words_of(text)) {
        const auto* full =
            std::ranges::find(abbreviations, word, [](const auto& each) { return each.first; });
        if (full != abbreviations.end()) word = full->second;
        if (std::ranges::any_of(word, is_digit)) word += '.';
        name.bucket += is_place ? word : singular(word);
    }
    // A doubled letter is the commonest slip, but in a short word or a Roman numeral it is no slip.
    constexpr std::size_t shortest = 8;
    const auto is_doubled = [](char a, char b) {
        return a == b && is_letter(a) && !contains("aeioux", {&a, 1});
    };
    if (name.bucket.size() >= shortest)
        name.bucket.erase(std::ranges::unique(name.bucket, is_doubled).begin(), name.bucket.end());
    if (name.bucket.empty()) return name;
    std::ranges::copy_if(use.name, std::back_inserter(name.bucket),
                         [](char c) { return c == '+' || c == '#'; });
    name.bucket.append("\n").append(use.kind).append(use.scheme);
    return name;
}

ParsedName parse(const NameUse& use) {
    if (use.kind != "agent") return parse_heading(use);
    return use.is_organization ? parse_body(use) : parse_person(use);
}

bool is_same_or_initial(std::string_view a, std::string_view b) {
    return a == b || (a.front() == b.front() && (a.size() == 1 || b.size() == 1));
}

bool may_be_same(const ParsedName& a, const ParsedName& b) {
    const auto agree = [](std::string_view x, std::string_view y) {
        return x.empty() || y.empty() || x == y;
    };
    const auto [end_a, end_b] = std::ranges::mismatch(a.given, b.given, is_same_or_initial);
    return (end_a == a.given.end() || end_b == b.given.end()) && a.generation == b.generation &&
           agree(a.first_year, b.first_year) && agree(a.use->authority, b.use->authority);
}

using Members = std::vector<const ParsedName*>;

NameCluster best_first(Members members) {
    std::ranges::stable_sort(members, std::greater{}, [](const ParsedName* name) {
        return std::tuple{!name->use->authority.empty(), name->is_inverted, name->fullness(),
                          name->use->records, !is_ascii(name->use->name)};
    });
    NameCluster cluster;
    for (const ParsedName* name : members) cluster.push_back(*name->use);
    return cluster;
}

/// The fullest names come first and each starts a cluster. A name that fits two, as `Smith, J.` fits
/// John and Jane, joins neither.
void add_clusters(std::span<const ParsedName> bucket, std::vector<NameCluster>& clusters) {
    std::vector<Members> groups;
    for (const ParsedName& name : bucket.first(std::min(bucket.size(), most_namesakes))) {
        const auto fits = [&](const Members& group) {
            return std::ranges::all_of(group,
                                       [&](const ParsedName* other) { return may_be_same(name, *other); });
        };
        const auto first = std::ranges::find_if(groups, fits);
        if (first == groups.end()) {
            groups.push_back({&name});
        } else if (std::none_of(first + 1, groups.end(), fits)) {
            first->push_back(&name);
        }
    }
    for (Members& group : groups) {
        if (group.size() > 1) clusters.push_back(best_first(std::move(group)));
    }
}

}  // namespace

void SimilarNames::add(const rdf::Graph& record) {
    const auto name = record.find(rdf::iri("foaf:name"_iri));
    const auto term = record.find(rdf::iri("skos:prefLabel"_iri));
    const auto location = record.find(rdf::iri("dcterms:Location"_iri));
    for (const rdf::Triple& triple : record.triples()) {
        if (triple.predicate == name) add(record, triple.subject, "agent", record.term(triple.object).text);
        if (triple.predicate == term) add(record, triple.subject, "subject", record.term(triple.object).text);
        if (triple.object != location) continue;
        const auto labels = record.about(triple.subject, "rdfs:label"_iri);
        if (!labels.empty()) add(record, triple.subject, "place", record.term(labels.front().object).text);
    }
}

void SimilarNames::add(const rdf::Graph& record, rdf::Id node, std::string_view kind, std::string_view name) {
    auto known = uses_.find(key_.assign(kind).append(name));
    if (known == uses_.end()) {
        is_partial_ = uses_.size() == most_names;
        if (is_partial_ || name.size() > longest_name) return;
        const std::string_view key = text_.keep(key_);
        known = uses_.emplace(key, NameUse{.name = key.substr(kind.size()), .kind = kind}).first;
    }
    NameUse& use = known->second;
    ++use.records;
    for (const rdf::Triple& triple : record.about(node)) {
        const std::string_view predicate = record.term(triple.predicate).text;
        const std::string_view object = record.term(triple.object).text;
        if (object == "foaf:Organization"_iri) use.is_organization = true;
        if (use.scheme.empty() && predicate == "skos:inScheme"_iri) use.scheme = text_.keep(object);
        if (use.authority.empty() &&
            (predicate.ends_with("#isIdentifiedByAuthority") || predicate == "skos:exactMatch"_iri))
            use.authority = text_.keep(object);
    }
}

std::vector<NameCluster> SimilarNames::clusters() const {
    std::vector<ParsedName> names;
    for (const auto& [text, use] : uses_) {
        ParsedName name = parse(use);
        if (!name.bucket.empty()) names.push_back(std::move(name));
    }
    std::ranges::sort(names, [](const ParsedName& a, const ParsedName& b) {
        if (const auto order = a.bucket <=> b.bucket; std::is_neq(order)) return std::is_lt(order);
        return std::pair{b.fullness(), a.use->name} < std::pair{a.fullness(), b.use->name};
    });
    std::vector<NameCluster> clusters;
    for (auto start = names.begin(); start != names.end();) {
        const auto end =
            std::find_if(start, names.end(), [&](const ParsedName& n) { return n.bucket != start->bucket; });
        add_clusters({start, end}, clusters);
        start = end;
    }
    std::ranges::sort(clusters, {}, [](const NameCluster& cluster) {
        return std::pair{cluster.front().kind, cluster.front().name};
    });
    return clusters;
}

}  // namespace lodpress::report

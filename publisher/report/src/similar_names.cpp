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
    if (!name) return;
    for (const rdf::Triple& triple : record.triples()) {
        if (triple.predicate == *name) add(record, triple.subject, record.term(triple.object).text);
    }
}

void SimilarNames::add(const rdf::Graph& record, rdf::Id agent, std::string_view name) {
    auto known = uses_.find(name);
    if (known == uses_.end()) {
        is_partial_ = uses_.size() == most_names;
        if (is_partial_ || name.size() > longest_name) return;
        name = text_.keep(name);
        known = uses_.emplace(name, NameUse{name}).first;
    }
    NameUse& use = known->second;
    ++use.records;
    for (const rdf::Triple& triple : record.about(agent)) {
        const std::string_view object = record.term(triple.object).text;
        if (object == "foaf:Organization"_iri) use.is_organization = true;
        if (use.authority.empty() &&
            record.term(triple.predicate).text.ends_with("#isIdentifiedByAuthority")) {
            use.authority = text_.keep(object);
        }
    }
}

std::vector<NameCluster> SimilarNames::clusters() const {
    std::vector<ParsedName> names;
    for (const auto& [text, use] : uses_) {
        ParsedName name = use.is_organization ? parse_body(use) : parse_person(use);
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
    std::ranges::sort(clusters, {}, [](const NameCluster& cluster) { return cluster.front().name; });
    return clusters;
}

}  // namespace lodpress::report

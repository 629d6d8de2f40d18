#include "lodpress/rdf/graph.hpp"

#include <algorithm>
#include <bit>
#include <limits>
#include <numeric>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"

namespace lodpress::rdf {
namespace {

constexpr std::size_t most_items = std::numeric_limits<std::uint32_t>::max() / 2;

std::string_view tag_of(const Term& term) {
    return term.language.empty() ? term.datatype : term.language;
}

std::uint32_t hash_of(const Term& term) {
    const std::string_view tag = tag_of(term);
    return static_cast<std::uint32_t>(hash64(term.text, tag.empty() ? 0 : hash64(tag)));
}

// A stable counting sort of `from` into `to`.
void sort_by(Id Triple::* key, const std::vector<Triple>& from, std::vector<Triple>& to,
             std::vector<std::uint32_t>& starts) {
    std::ranges::fill(starts, 0);
    for (const Triple& triple : from) ++starts[triple.*key + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    for (const Triple& triple : from) to[starts[triple.*key]++] = triple;
}

// Of triples sorted by subject and predicate. `last_run` has a zero for each term.
void remove_repeats(std::vector<Triple>& triples, std::vector<std::uint32_t>& last_run) {
    std::uint32_t run = 0;
    std::size_t kept = 0;
    for (const Triple triple : triples) {
        if (kept == 0 || triple.subject != triples[kept - 1].subject ||
            triple.predicate != triples[kept - 1].predicate) {
            ++run;
        }
        if (std::exchange(last_run[triple.object], run) != run) triples[kept++] = triple;
    }
    triples.resize(kept);
}

}  // namespace

namespace detail {

void Dictionary::reserve(std::size_t terms, std::size_t bytes) {
    bytes_.reserve(bytes);
    entries_.reserve(terms);
    if (slots_.size() < 2 * terms) resize_slots(std::bit_ceil(2 * terms));
}

Id Dictionary::intern(const Term& term) {
    if (slots_.size() <= 2 * entries_.size()) resize_slots(std::max<std::size_t>(64, 2 * slots_.size()));
    const std::uint32_t hash = hash_of(term);
    Id& slot = slots_[slot_for(term, hash)];
    if (slot != 0) return slot - 1;

    const std::string_view tag = tag_of(term);
    if (std::max({entries_.size(), term.text.size(), tag.size()}) >= most_items) {
        throw Error{"the graph is too large: it has two thousand million terms, or a term of 2 GB"};
    }
    entries_.push_back({bytes_.size(), static_cast<std::uint32_t>(term.text.size()), hash,
                        static_cast<std::uint32_t>(tag.size()), term.kind, !term.language.empty()});
    bytes_.insert(bytes_.end(), term.text.begin(), term.text.end());
    if (!tag.empty()) bytes_.insert(bytes_.end(), tag.begin(), tag.end());
    slot = static_cast<Id>(entries_.size());
    return slot - 1;
}

std::optional<Id> Dictionary::find(const Term& term) const {
    if (slots_.empty()) return std::nullopt;
    const Id slot = slots_[slot_for(term, hash_of(term))];
    if (slot == 0) return std::nullopt;
    return slot - 1;
}

std::size_t Dictionary::slot_for(const Term& term, std::uint32_t hash) const {
    const std::size_t mask = slots_.size() - 1;
    for (std::size_t i = hash & mask;; i = (i + 1) & mask) {
        if (slots_[i] == 0) return i;
        const Id id = slots_[i] - 1;
        if (entries_[id].hash != hash) continue;
        const Term stored = (*this)[id];
        if (stored.kind == term.kind && stored.text == term.text && stored.language == term.language &&
            tag_of(stored) == tag_of(term)) {
            return i;
        }
    }
}

void Dictionary::resize_slots(std::size_t count) {
    slots_.assign(count, 0);
    for (Id id = 0; id < entries_.size(); ++id) {
        std::size_t i = entries_[id].hash & (count - 1);
        while (slots_[i] != 0) i = (i + 1) & (count - 1);
        slots_[i] = id + 1;
    }
}

}  // namespace detail

std::span<const Triple> Graph::about(Id subject, Id predicate) const {
    const auto range = std::ranges::equal_range(about(subject), predicate, {}, &Triple::predicate);
    return {range.begin(), range.end()};
}

std::span<const Triple> Graph::about(Id subject, std::string_view predicate_iri) const {
    const auto predicate = find(iri(predicate_iri));
    return predicate ? about(subject, *predicate) : std::span<const Triple>{};
}

std::vector<Id> Graph::subjects() const {
    std::vector<Id> subjects;
    for (std::size_t i = 0; i < triples_.size(); i = starts_[subjects.back() + 1]) {
        subjects.push_back(triples_[i].subject);
    }
    return subjects;
}

void GraphBuilder::reserve(std::size_t triples, std::size_t bytes) {
    triples_.reserve(triples);
    terms_.reserve(triples, bytes);
}

void GraphBuilder::add(const Term& subject, const Term& predicate, const Term& object, std::uint32_t origin) {
    triples_.push_back({intern(subject), intern(predicate), intern(object), origin});
}

void GraphBuilder::add(const Graph& graph) {
    for (const Triple& triple : graph.triples()) {
        add(graph.term(triple.subject), graph.term(triple.predicate), graph.term(triple.object),
            triple.origin);
    }
}

Graph GraphBuilder::build() {
    if (triples_.size() >= most_items)
        throw Error{"the graph is too large: it has two thousand million triples"};
    Graph graph;
    graph.terms_ = std::exchange(terms_, {});
    graph.triples_ = std::exchange(triples_, {});

    std::vector<std::uint32_t>& starts = graph.starts_;
    starts.resize(graph.terms_.size() + 1);
    std::vector<Triple> by_predicate(graph.triples_.size());
    sort_by(&Triple::predicate, graph.triples_, by_predicate, starts);
    sort_by(&Triple::subject, by_predicate, graph.triples_, starts);
    std::ranges::fill(starts, 0);
    remove_repeats(graph.triples_, starts);

    std::ranges::fill(starts, 0);
    for (const Triple& triple : graph.triples_) ++starts[triple.subject + 1];
    std::partial_sum(starts.begin(), starts.end(), starts.begin());
    return graph;
}

}  // namespace lodpress::rdf

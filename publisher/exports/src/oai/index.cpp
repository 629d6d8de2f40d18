#include "oai/index.hpp"

#include <algorithm>
#include <numeric>
#include <unordered_map>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::exports::oai {
namespace {

using catalog::LedgerEntry;

struct Collection {
    std::string spec, name;
};

std::unordered_map<std::uint64_t, Collection> collections_by_mention(const catalog::Ledger& ledger) {
    std::unordered_map<std::uint64_t, Collection> collections;
    for (catalog::Mention& mention : ledger.mentions()) {
        if (!mention.iri.starts_with(vocab::layout::collections) || mention.link.empty()) continue;
        collections[mention.hash] = {"collection-" + mention.iri.substr(vocab::layout::collections.size()),
                                     std::move(mention.label)};
    }
    return collections;
}

}  // namespace

Index::Index(const catalog::Snapshot& snapshot) {
    constexpr std::int64_t records_in_page = 1024;
    const catalog::Ledger& ledger = snapshot.ledger();
    const auto collections = collections_by_mention(ledger);
    for (auto page = ledger.entries({}, records_in_page); !page.empty();
         page = ledger.entries(page.back().key, records_in_page)) {
        for (const LedgerEntry& entry : page) {
            if (entry.is_resource()) continue;
            Item& item =
                items_.emplace_back(Item{{entry.stamped, entry.revision, entry.key}, !entry.is_live()});
            if (const std::string& source = entry.summary.source; !source.empty()) {
                std::string spec = "source-";
                vocab::append_id_key(spec, source);
                add_to_set(item, spec, source);
            }
            for (const std::uint64_t mention : entry.summary.mentions) {
                const auto found = collections.find(mention);
                if (found != collections.end()) add_to_set(item, found->second.spec, found->second.name);
            }
            if (!entry.summary.links.empty()) add_to_parents(item, entry, snapshot);
        }
    }
    std::ranges::sort(items_, {}, &Item::position);
    for (std::uint32_t place = 0; place < items_.size(); ++place) {
        if (items_[place].is_deleted) deleted_.push_back(place);
        for (const std::string* spec : items_[place].sets) sets_.at(*spec).members.push_back(place);
    }
}

void Index::add_to_set(Item& item, const std::string& spec, std::string_view name) {
    const auto [set, is_new] = sets_.try_emplace(spec);
    if (is_new) set->second.name = name;
    if (std::ranges::count(item.sets, &set->first) == 0) item.sets.push_back(&set->first);
}

// A collection may have a record of its own.
void Index::add_to_parents(Item& item, const LedgerEntry& entry, const catalog::Snapshot& snapshot) {
    const catalog::Graphs::OfRecord graphs = snapshot.graphs().of(entry);
    for (const catalog::Resource& whole : catalog::Resource{graphs.shown()}.dcterms("isPartOf")) {
        const auto key = vocab::layout::record_key(snapshot.graphs().packer().relative(whole.text()));
        const auto parent = key && !whole.is_literal() ? snapshot.ledger().entry(*key) : std::nullopt;
        if (parent && parent->is_live()) add_to_set(item, "record-" + parent->key, parent->summary.title);
    }
}

Index::Page Index::page(const Rest& rest, std::size_t most) const {
    const auto place_of = [&](auto item) { return static_cast<std::uint32_t>(item - items_.begin()); };
    const std::uint32_t first = place_of(std::ranges::upper_bound(items_, rest.after, {}, &Item::position));
    const std::uint32_t end =
        std::max(first, place_of(std::ranges::partition_point(
                            items_, [&](const Item& item) { return item.position.stamped <= rest.until; })));
    Page page;
    std::vector<std::uint32_t> places;
    const auto take_from = [&](const std::vector<std::uint32_t>& members) {
        const std::span within{std::ranges::lower_bound(members, first),
                               std::ranges::lower_bound(members, end)};
        page.left += within.size();
        std::ranges::copy(within.first(std::min(most, within.size())), std::back_inserter(places));
    };
    if (rest.set.empty()) {
        page.left = end - first;
        places.resize(std::min(most, page.left));
        std::iota(places.begin(), places.end(), first);
    } else {
        if (const auto set = sets_.find(rest.set); set != sets_.end()) take_from(set->second.members);
        // Nothing is kept of a deleted record's sets, and whoever harvests a set's changes must learn of it.
        if (rest.is_incremental) take_from(deleted_);
        std::ranges::sort(places);
        places.resize(std::min(most, places.size()));
    }
    page.items.reserve(places.size());
    for (const std::uint32_t place : places) page.items.push_back(&items_[place]);
    return page;
}

const Index::Item* Index::find(const LedgerEntry& entry) const {
    const auto found = std::ranges::lower_bound(items_, Position{entry.stamped, entry.revision, entry.key},
                                                {}, &Item::position);
    return found != items_.end() && found->position.key == entry.key ? &*found : nullptr;
}

}  // namespace lodpress::exports::oai

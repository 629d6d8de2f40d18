#include "lodpress/catalog/internal/catalog.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/catalog/internal/wording.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

constexpr std::string_view dash = "–";

std::string_view filing_title(const Summary& summary, std::string_view language) {
    const std::string_view title = summary.title;
    if (summary.nonfiling > 0 && summary.nonfiling < title.size())
        return without_leading_marks(title.substr(summary.nonfiling));
    return without_article(without_leading_marks(title),
                           summary.language.empty() ? language : summary.language);
}

/// A span counts from its start. Within a year, dates in ISO 8601 sort as text.
auto date_key(const Record* record) {
    const Summary& summary = record->entry->summary;
    const std::optional<int> year = summary.year ? summary.year : summary.last_year;
    return std::pair{year, year ? std::string_view{summary.date} : ""};
}

/// The latest first. The keys are copied, since following pointers to them would take most of the time.
void sort_by_date(std::vector<Record*>& records) {
    struct Dated {
        std::pair<std::optional<int>, std::string> key;
        Record* record;
    };
    std::vector<Dated> dated;
    dated.reserve(records.size());
    for (Record* record : records) dated.push_back({decltype(Dated::key){date_key(record)}, record});
    std::ranges::stable_sort(dated, std::greater{}, &Dated::key);
    std::ranges::transform(dated, records.begin(), &Dated::record);
}

/// The paths of the nodes above the one that a mention describes.
std::vector<std::string> superiors_in(const Mention& mention) {
    // A packed graph has the names of its properties in plain, and most have neither.
    if (!contains(mention.graph, "broader") && !contains(mention.graph, "subOrganizationOf")) return {};
    static const GraphPacker packer{"urn:base/"};
    rdf::GraphBuilder builder;
    packer.unpack(mention.graph, builder);
    const rdf::Graph graph = builder.build();
    std::vector<std::string> paths;
    for (const std::string_view property : {"skos:broader"_iri, "org:subOrganizationOf"_iri}) {
        for (const Resource& other : Resource{graph}.values(property))
            paths.emplace_back(packer.relative(other.text()));
    }
    return paths;
}

std::string_view folder_of(std::string_view path) {
    return path.substr(0, path.find('/') + 1);
}

}  // namespace

bool is_authorship(std::string_view link) {
    return link == "dcterms:creator"_iri || link == "dcterms:contributor"_iri;
}

void Item::seal() {
    hash = hash64(path, hash64(label, hash64(byline, hash64(date, hash64(thumbnail, count)))));
    if (!fragment.empty()) hash = hash64(fragment, hash);
}

std::string Years::text() const {
    const auto end = [](std::optional<int> year) {
        return year ? fmt::format("{:0{}}", *year, *year < 0 ? 5 : 4) : "";
    };
    return is_single() ? end(first) : end(first) + '/' + end(last);
}

Years Record::years() const {
    const Summary& summary = entry->summary;
    // Format 1 kept no last year.
    const bool is_open = summary.date.ends_with(dash) || summary.date.ends_with("..]");
    return {summary.year, summary.last_year || is_open ? summary.last_year : summary.year};
}

std::uint64_t Record::signature() const {
    const auto dates =
        combine(static_cast<std::uint64_t>(entry->created), static_cast<std::uint64_t>(entry->modified));
    return combine(combine(entry->stored_hash, hash), dates);
}

Catalog::Catalog(const Contents& contents, const std::string& language)
    : contents_{contents}, collation_{language} {
    add_records(vocab::language_code(language).value_or("eng"));
    std::vector<Record*> by_title;
    by_title.reserve(records_.size());
    for (Record& record : records_) by_title.push_back(&record);
    std::ranges::stable_sort(by_title, std::bind_front(&Catalog::sorts_before, this));
    by_title_.assign(by_title.begin(), by_title.end());
    link_records(by_title);
    add_nodes(std::move(by_title));
    sort_nodes();
}

bool Catalog::sorts_before(const Item* a, const Item* b) const {
    const int order = collation_.compare(a->filing, b->filing);
    return order == 0 ? a->path < b->path : order < 0;
}

void Catalog::add_records(std::string_view language) {
    records_.reserve(contents_.entries.size());
    for (const LedgerEntry& entry : contents_.entries) {
        if (!entry.is_live() || entry.is_resource()) continue;
        const Summary& summary = entry.summary;
        records_.push_back(
            {{vocab::layout::record_path(entry.key), summary.title, summary.byline,
              date_in_words(summary.date), 0, summary.thumbnail, filing_title(summary, language)},
             &entry});
        records_.back().seal();
    }
}

void Catalog::link_records(const std::vector<Record*>& by_title) {
    const auto key_of = [](const Record& record) -> const std::string& { return record.entry->key; };
    for (Record* record : by_title) {
        const Summary& summary = record->entry->summary;
        if (const Years years = record->years(); years.is_known()) by_years_[years].push_back(record);
        for (const std::string& key : summary.links) {
            const auto target = std::ranges::lower_bound(records_, key, {}, key_of);
            if (target == records_.end() || key_of(*target) != key) continue;
            record->linked.push_back(&*target);
            target->referrers.push_back(record);
        }
    }
}

void Catalog::add_nodes(std::vector<Record*> by_title) {
    std::vector<const Mention*> mentions;
    mentions.reserve(contents_.mentions.size());
    for (const auto& [hash, mention] : contents_.mentions) mentions.push_back(&mention);
    std::ranges::sort(mentions, {},
                      [](const auto* mention) { return std::tie(mention->iri, mention->hash); });

    std::unordered_map<std::uint64_t, std::pair<Node*, std::string_view>> targets(mentions.size());
    nodes_.reserve(mentions.size());
    for (const Mention* mention : mentions) {
        if (nodes_.empty() || nodes_.back().path != mention->iri) {
            nodes_.push_back(
                {{mention->iri, mention->label}, vocab::layout::is_node_path(mention->iri), mention->scheme});
        }
        Node& node = nodes_.back();
        node.mentions.push_back(mention);
        node.signature = combine(node.signature, mention->hash);
        targets.try_emplace(mention->hash, &node, mention->link);
    }

    sort_by_date(by_title);
    by_date_.assign(by_title.begin(), by_title.end());
    for (Record* record : by_title) {
        const Summary& summary = record->entry->summary;
        for (const std::uint64_t hash : summary.mentions) {
            const auto target = targets.find(hash);
            if (target == targets.end()) throw Error{"the ledger is damaged; restore it from a backup"};
            const auto& [node, link] = target->second;
            node->records.push_back(record);
            node->links.push_back(link);
            node->is_class_number |=
                std::ranges::find(summary.class_numbers, hash) != summary.class_numbers.end();
            if (node->has_page && is_authorship(link)) record->authors.push_back(node);
        }
    }
}

void Catalog::sort_nodes() {
    std::vector<Node*> by_label;
    for (Node& node : nodes_) {
        node.count = node.records.size();
        node.filing = without_leading_marks(node.label);
        if (node.path.starts_with(vocab::layout::collections))
            node.filing = without_article(node.filing, "eng");
        node.seal();
        if (node.has_page) by_label.push_back(&node);
    }
    std::ranges::stable_sort(by_label, std::bind_front(&Catalog::sorts_before, this));
    for (const Node* node : by_label) {
        (node->is_class_number ? class_numbers_ : folders_[folder_of(node->path)]).push_back(node);
        // One concept may be in several schemes, each of which needs its page.
        for (const Mention* mention : node->mentions) {
            if (mention->scheme.empty()) continue;
            Items& concepts = schemes_[mention->scheme];
            if (concepts.empty() || concepts.back() != node) concepts.push_back(node);
        }
    }
    link_nodes(by_label);
}

void Catalog::link_nodes(const std::vector<Node*>& by_label) {
    for (Node* node : by_label) {
        for (const Mention* mention : node->mentions) {
            for (const std::string& path : superiors_in(*mention)) {
                const auto superior = std::ranges::lower_bound(nodes_, path, {}, &Node::path);
                if (superior == nodes_.end() || superior->path != path || !superior->has_page) continue;
                if (!superior->narrower.empty() && superior->narrower.back() == node) continue;
                superior->narrower.push_back(node);
                node->broader.push_back(&*superior);
            }
        }
    }
}

const Record& Catalog::record_of(const Item& item) const {
    // NOLINTNEXTLINE(cppcoreguidelines-pro-type-static-cast-downcast): at() refuses any other item
    return records_.at(static_cast<std::size_t>(static_cast<const Record*>(&item) - records_.data()));
}

std::vector<Collation::Section> Catalog::sections_of(const Items& items) const {
    return collation_.sections(items.size(), [&](std::size_t i) { return items[i]->filing; });
}

const Items& Catalog::nodes_in(std::string_view folder) const {
    static const Items none;
    const auto found = folders_.find(folder);
    return found == folders_.end() ? none : found->second;
}

}  // namespace lodpress::catalog

#include "pages/details.hpp"

#include <algorithm>
#include <limits>
#include <unordered_map>
#include <unordered_set>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "pages/text.hpp"
#include "pages/values.hpp"

namespace lodpress::site {
namespace {

using Source = RowRule::Source;

constexpr std::string_view relators = "relators:"_iri;
constexpr std::string_view attribution = "prov:qualifiedAttribution"_iri;
constexpr std::string_view creator = "dcterms:creator"_iri;
constexpr std::string_view contributor = "dcterms:contributor"_iri;
constexpr std::size_t shortest_summary = 100;
constexpr RowPlace last_place{std::numeric_limits<std::size_t>::max(), 0};

/// Properties whose values the page shows in another way, or that only serve queries.
bool needs_no_row(std::string_view property) {
    return property.starts_with(term::ct) || property == term::type || property == term::page ||
           property == term::author_list || property == term::contributor_list || property == attribution ||
           property.ends_with("/yearStart") || property.ends_with("/yearEnd") ||
           property.ends_with("/primaryTopic");
}

/// For a property that no field has.
std::string label_of(std::string_view property, bool is_of_record) {
    if (property == "owl:sameAs"_iri) return "The same work in another source";
    return is_of_record && property == "dcterms:issued"_iri ? "Created" : in_words(local_name(property));
}

RowKind kind_of(std::string_view property, bool is_of_record) {
    if (is_of_record) return RowKind::cataloging;
    return property == "dcterms:rights"_iri || property == "dcterms:license"_iri ? RowKind::rights
                                                                                 : RowKind::plain;
}

class Details {
public:
    Details(const Site& site, const Record& record, const catalog::Graphs::OfRecord& graphs)
        : site_{site},
          record_{record},
          published_{graphs.published},
          resource_{graphs.shown()},
          about_{resource_.catalog_record()},
          is_seen_(graphs.shown().term_count()) {}

    void fill(View& view, const Heading& heading, std::span<const RowRule> layout) {
        add_title(view, heading);
        add_summary(view);
        note_roles(layout);
        for (Shown& name : names(resource_.creators(), creator)) std::move(name).fill(view.add("creators"));
        add_row({"Contributors", first_place_of("contributor"), RowKind::plain,
                 names(resource_.contributors(), contributor)});
        for (const RowRule& rule : layout) {
            std::vector<Shown> values =
                rule.source >= Source::ct_qualifier ? ct_values(rule) : values_for(rule);
            if (!values.empty()) add_row({rule.label, rule.place, rule.kind, std::move(values)});
        }
        add_remaining(resource_, false);
        if (about_) add_remaining(*about_, true);

        std::ranges::stable_sort(rows_, {}, &Row::place);
        for (Row& row : rows_) fill_row(view, row);
        view.flag("lacks_rights", std::ranges::find(rows_, RowKind::rights, &Row::kind) == rows_.end());
    }

private:
    struct Row {
        std::string label;
        RowPlace place;
        RowKind kind = RowKind::plain;
        std::vector<Shown> values;
    };

    static void fill_row(View& view, Row& row) {
        const bool is_rights = row.kind == RowKind::rights || row.kind == RowKind::access;
        // A statement with a name comes before the small print.
        if (is_rights)
            std::ranges::stable_partition(row.values, [](const Shown& value) { return !value.url.empty(); });
        View& item = view.add(row.kind == RowKind::cataloging ? "record_rows" : "rows");
        item.set("label", std::move(row.label));
        if (is_rights) item.flag("is_rights", true);
        for (Shown& value : row.values) std::move(value).fill(item.add("values"));
    }

    /// False if the value was shown for that property already.
    bool take(std::string_view property, const Resource& value) {
        is_seen_[value.id()] = true;
        return taken_.insert(hash64(property, value.id())).second;
    }

    Shown shown(const Resource& value) {
        texts_.insert(value.name());
        if (!value.is_literal()) texts_.insert(local_name(value.text()));
        return show(site_, value, record_, published_);
    }

    void add_title(View& view, const Heading& heading) {
        const auto& title = heading.title;
        view.set("title", title ? title->name() : record_.label);
        if (!title) return;
        view.set("title_language", title->term().language);
        take("dcterms:title"_iri, *title);
        take(term::label, *title);
        texts_.insert(title->text());
        if (heading.subtitle) shown(*heading.subtitle).fill(view.add("subtitle"));
    }

    /// The abstracts, or else the first description that is more than a note or is a picture's caption.
    void add_summary(View& view) {
        std::string_view property = "dcterms:abstract"_iri;
        std::vector<Resource> summary = resource_.values(property);
        if (summary.empty()) {
            property = "dcterms:description"_iri;
            summary = resource_.values(property);
            const std::size_t shortest = record_.thumbnail.empty() ? shortest_summary : 0;
            std::erase_if(summary, [&](const Resource& text) { return text.text().size() < shortest; });
            if (summary.empty()) return;
            summary.erase(summary.begin() + 1, summary.end());
        }
        for (const Resource& text : summary) {
            take(property, text);
            shown(text).fill(view.add("summary"));
        }
        view.set("description", excerpt(summary.front().text(), 2 * shortest_summary));
    }

    void note(rdf::Id agent, std::string_view role) {
        if (noted_.insert(hash64(role, agent)).second) roles_[agent].emplace_back(role);
        texts_.insert(role);
    }

    void note_attribution(const Resource& part) {
        const auto agent = part.value("prov:agent"_iri);
        if (!agent) return;
        for (const rdf::Triple& triple : part.triples()) {
            const Resource value = part.at(triple.object);
            if (value.id() != agent->id() && (value.is_literal() || !value.triples().empty())) {
                note(agent->id(), value.name());
            }
        }
    }

    void note_roles(std::span<const RowRule> layout) {
        for (const rdf::Triple& triple : resource_.triples()) {
            const std::string_view property = resource_.at(triple.predicate).text();
            if (property == attribution) note_attribution(resource_.at(triple.object));
            if (!property.starts_with(relators)) continue;
            if (const auto relator = vocab::relator_coded(local_name(property)))
                note(triple.object, relator->term);
        }
        // A field such as "Contracting officer" is itself a role.
        for (const RowRule& rule : layout) {
            if (rule.source != Source::local || (rule.dcterms != creator && rule.dcterms != contributor))
                continue;
            if (rule.local.starts_with(relators) || contains(to_lower(rule.label), local_name(rule.dcterms)))
                continue;
            for (const Resource& agent : resource_.values(rule.local)) note(agent.id(), rule.label);
        }
    }

    std::vector<Shown> names(const std::vector<Resource>& agents, std::string_view property) {
        std::vector<Shown> list;
        for (const Resource& agent : agents) {
            take(property, agent);
            list.push_back(shown(agent));
            if (const auto roles = roles_.find(agent.id()); roles != roles_.end()) {
                list.back().note = join(roles->second, ", ");
            }
        }
        return list;
    }

    std::vector<Shown> ct_values(const RowRule& rule) {
        std::vector<Shown> values;
        for (const Resource& value : resource_.values(rule.ct)) {
            if (!value.text().starts_with(rule.ct_prefix) || !texts_.insert(value.text()).second) continue;
            const std::string text{value.text().substr(rule.ct_prefix.size())};
            values.push_back(rule.ct_prefix.empty()
                                 ? show(site_, value)
                                 : Shown{text, "", is_web_link(text) ? text : "", "", value.term().language});
        }
        return values;
    }

    void keep_those_in_ct(std::vector<Resource>& values, const RowRule& rule) const {
        std::unordered_set<std::string_view> in_ct;
        for (const Resource& value : resource_.values(rule.ct)) {
            if (value.text().starts_with(rule.ct_prefix))
                in_ct.insert(value.text().substr(rule.ct_prefix.size()));
        }
        std::erase_if(values, [&](const Resource& value) { return !in_ct.contains(value.name()); });
    }

    std::vector<Shown> values_for(const RowRule& rule) {
        if (rule.is_of_record && !about_) return {};
        const std::string& property = rule.source == Source::local ? rule.local : rule.dcterms;
        std::vector<Resource> found = (rule.is_of_record ? *about_ : resource_).values(property);
        if (rule.source == Source::qualified && !found.empty()) keep_those_in_ct(found, rule);
        std::vector<Shown> values;
        for (const Resource& value : found) {
            const bool is_new = take(rule.dcterms.empty() ? property : rule.dcterms, value);
            // One number may be, say, both the report's and the contract's.
            const bool is_second_kind = rule.dcterms.ends_with("/identifier") && take(property, value);
            if (is_new || is_second_kind) values.push_back(shown(value));
        }
        return values;
    }

    void add_row(Row row) {
        if (row.values.empty()) return;
        const auto same = std::ranges::find_if(
            rows_, [&](const Row& other) { return other.label == row.label && other.kind == row.kind; });
        if (same == rows_.end()) {
            rows_.push_back(std::move(row));
        } else {
            std::ranges::move(row.values, std::back_inserter(same->values));
        }
    }

    /// What no field of the profile accounts for, such as the dates that the ledger supplies.
    void add_remaining(const Resource& subject, bool is_of_record) {
        for (const rdf::Triple& triple : subject.triples()) {
            const std::string_view property = subject.at(triple.predicate).text();
            const Resource value = subject.at(triple.object);
            const bool is_record_date = is_of_record && property.starts_with(term::dcterms);
            if ((is_seen_[value.id()] && !is_record_date) || needs_no_row(property) || !take(property, value))
                continue;
            add_row({label_of(property, is_of_record),
                     last_place,
                     kind_of(property, is_of_record),
                     {shown(value)}});
        }
    }

    const Site& site_;
    const Record& record_;
    const rdf::Graph& published_;
    Resource resource_;
    std::optional<Resource> about_;
    std::vector<Row> rows_;
    std::vector<bool> is_seen_;                   // by term
    std::unordered_set<std::uint64_t> taken_;     // a hash of a property and a term
    std::unordered_set<std::uint64_t> noted_;     ///< hashes of agents with their roles
    std::unordered_set<std::string_view> texts_;  // that were shown, which CT repeats
    std::unordered_map<rdf::Id, std::vector<std::string>> roles_;
};

}  // namespace

void add_details(View& view, const Site& site, const Record& record, const catalog::Graphs::OfRecord& graphs,
                 const Heading& heading, std::span<const RowRule> layout) {
    Details{site, record, graphs}.fill(view, heading, layout);
}

}  // namespace lodpress::site

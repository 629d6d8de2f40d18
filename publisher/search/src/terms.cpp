#include "terms.hpp"

#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/catalog/internal/features.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/catalog/internal/wording.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "lodpress/vocab/internal/skos.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "words.hpp"

namespace lodpress::search {
namespace {

using catalog::PublicValue, catalog::Resource;
using vocab::ValueKind;
namespace layout = vocab::layout;

constexpr std::size_t longest_word = 200;
constexpr std::size_t longest_label = 200;

/// Rights statements and the like are the same in many records, and say nothing of what one is about.
bool is_boilerplate(const vocab::Field& field) {
    const bool is_rights = field.ct.starts_with("ct:rights") || field.ct.starts_with("ct-rights:") ||
                           field.dcterms == "dcterms:rights" || field.dcterms == "dcterms:license" ||
                           field.dcterms == "dcterms:accessRights";
    return (is_rights && field.dcterms != "dcterms:rightsHolder") || field.is_about_record() ||
           field.ct == "ct-description:recordinfo" || field.ct == "ct-identifier:object";
}

bool is_identifier(const vocab::Field& field) {
    return field.kind == ValueKind::identifier || field.kind == ValueKind::record_id ||
           field.ct.starts_with("ct-identifier:") || field.ct == "ct-subject:classification";
}

Weight weight_of_title(std::string_view title) {
    const auto spaces = std::ranges::count(title, ' ');
    if (spaces < 2) return Weight::exact;
    if (spaces < 5) return Weight::short_title;
    return spaces < 11 ? Weight::title : Weight::long_title;
}

Weight weight_of(const PublicValue& value) {
    const vocab::Field& field = *value.field;
    if (value.use == mapping::Use::title) return weight_of_title(value.text);
    if (field.ct == "ct:title" || field.ct.starts_with("ct-title:") || field.dcterms == "dcterms:alternative")
        return Weight::long_title;
    switch (field.kind) {
        case ValueKind::person:
        case ValueKind::organization:
        case ValueKind::meeting:
        case ValueKind::agent: return field.dcterms == "dcterms:publisher" ? Weight::heading : Weight::name;
        case ValueKind::concept_:
        case ValueKind::place: return Weight::heading;
        default: return Weight::note;
    }
}

class TermReader {
public:
    TermReader(const Sources& sources, const TermSink& sink) : sources_{sources}, sink_{sink} {}

    void add_text(std::string_view text, Weight weight) const {
        for_each_word(folded(text), [&](std::string_view word) {
            if (word.size() <= longest_word) sink_.add_word(word, weight);
        });
    }

    void add_identifier(std::string_view text) const {
        const std::string word = compacted(folded(text));
        if (word.size() <= longest_word && std::ranges::any_of(word, is_digit))
            sink_.add_word(word, Weight::exact);
    }

    void add_value(const PublicValue& value) const {
        const vocab::Field& field = *value.field;
        if (field.is_private || is_boilerplate(field)) return;
        if (is_identifier(field) || field.kind == ValueKind::url) add_identifier(value.text);
        const bool is_url = vocab::url_scheme_length(value.text) != 0 && !contains(value.text, " ");
        if (!is_url && field.kind != ValueKind::language) add_text(value.text, weight_of(value));
        for (const std::string_view variant : split(value.variants, '\n'))
            add_text(variant.substr(variant.rfind('\t') + 1), weight_of(value));
        add_text(value.designation, Weight::note);
        for (const mapping::PublicPart& part : value.parts) {
            if (vocab::url_scheme_length(part.text) == 0) add_text(part.text, Weight::note);
        }
    }

    /// A node's label may be an authority's, and not the source's. Its other spellings find the record too.
    void add_node(const Resource& node) const {
        const std::string_view path = sources_.graphs.packer().relative(node.text());
        if (!layout::is_node_path(path) || node.triples().empty()) return;
        const Weight weight = path.starts_with(layout::collections) ? Weight::note : Weight::heading;
        add_text(node.name(), weight);
        for (const Resource& spelling : node.values("skos:altLabel"_iri)) add_text(spelling.text(), weight);
    }

    void add_graph(const Resource& record) const {
        const std::vector<Resource> classes = record.values("ct-subject:classification"_iri);
        for (const rdf::Triple& triple : record.triples()) {
            const std::string_view property = record.at(triple.predicate).text();
            const Resource value = record.at(triple.object);
            if (property.starts_with("bibo:"_iri) && value.is_literal() && !property.ends_with("/edition"))
                add_identifier(value.text());
            if (!property.starts_with(catalog::term::dcterms)) continue;
            if (!value.is_literal()) add_node(value);
            const auto facet = facet_of(property.substr(catalog::term::dcterms.size()), value);
            if (!facet) continue;
            if (*facet == Facet::subject && catalog::is_notation(value.name()) &&
                std::ranges::find(classes, value.name(), &Resource::text) != classes.end())
                continue;
            add_facet(*facet, label_of(value));
            if (*facet == Facet::subject) add_broader(value);
        }
        for (const Resource& collection : record.values("ct-identifier:collection"_iri))
            add_facet(Facet::collection, collection.text());
    }

    void add_facet(Facet facet, std::string_view label) const {
        if (!label.empty()) sink_.add_facet(facet, excerpt(label, longest_label));
    }

private:
    /// A subject counts the records of narrower ones, as its page does.
    void add_broader(const Resource& subject) const {
        std::vector<rdf::Id> chain{subject.id()};
        for (std::size_t next = 0; next < chain.size(); ++next) {
            for (const Resource& broader : subject.at(chain[next]).values("skos:broader"_iri)) {
                if (std::ranges::find(chain, broader.id()) != chain.end()) continue;
                chain.push_back(broader.id());
                add_facet(Facet::subject, label_of(broader));
            }
        }
    }

    [[nodiscard]] std::optional<Facet> facet_of(std::string_view dcterms, const Resource& value) const {
        if (dcterms == "subject") return Facet::subject;
        if (dcterms == "creator" || dcterms == "contributor") return Facet::name;
        if (dcterms == "type") return Facet::type;
        if (dcterms == "language") return Facet::language;
        const std::string_view path = sources_.graphs.packer().relative(value.text());
        // A record's own places are bare coordinates.
        if (dcterms == "spatial" && !path.starts_with(layout::records)) return Facet::place;
        if (dcterms == "isPartOf" && path.starts_with(layout::collections)) return Facet::collection;
        return std::nullopt;
    }

    /// Empty for an IRI that has no name.
    [[nodiscard]] std::string label_of(const Resource& value) const {
        if (value.is_literal()) return std::string{value.text()};
        if (const auto label = value.value(catalog::term::label)) return std::string{label->text()};
        if (const vocab::TermInfo* term = sources_.vocabulary.find(value.text())) return term->label;
        return catalog::code_in_words(value.text());
    }

    const Sources& sources_;
    const TermSink& sink_;
};

void for_each_text(const catalog::Thing& thing, const std::function<void(std::string_view, Weight)>& take) {
    using vocab::LabelKind;
    const Resource resource = thing.resource();
    take(thing.label, weight_of_title(thing.label));
    for (const LabelKind kind : {LabelKind::preferred, LabelKind::alternative, LabelKind::hidden}) {
        for (const rdf::Triple& label : vocab::labels_of(resource.graph(), resource.id(), kind)) {
            const std::string_view text = resource.at(label.object).text();
            take(text, kind == LabelKind::preferred ? weight_of_title(text) : Weight::long_title);
        }
    }
    for (const rdf::Triple& triple : resource.triples()) {
        const rdf::Term value = resource.at(triple.object).term();
        const bool is_notation = resource.at(triple.predicate).text() == "skos:notation"_iri;
        if (value.kind == rdf::Kind::literal && (value.datatype.empty() || is_notation))
            take(value.text, is_notation ? Weight::name : Weight::note);
    }
    if (thing.kind == catalog::Thing::Kind::class_ || thing.kind == catalog::Thing::Kind::property)
        take(percent_decoded(catalog::local_name(thing.iri)), Weight::title);
}

}  // namespace

std::uint64_t signature_of(const catalog::Thing& thing) {
    std::uint64_t hash = hash64(thing.iri, hash64(thing.noun()));
    for_each_text(thing, [&](std::string_view text, Weight weight) {
        hash += hash64(text, static_cast<std::uint64_t>(weight));
    });
    return hash;
}

void read_terms(const Sources& sources, std::size_t number, const TermSink& sink) {
    const TermReader reader{sources, sink};
    if (const std::size_t records = sources.catalog.records().size(); number >= records) {
        const catalog::Thing& thing = *sources.things[number - records];
        for_each_text(thing, [&](std::string_view text, Weight weight) { reader.add_text(text, weight); });
        reader.add_identifier(catalog::local_name(thing.iri));
        reader.add_facet(Facet::type, thing.noun());
        return;
    }
    const catalog::Record& record = sources.catalog.records()[number];
    const catalog::Values values = sources.graphs.source_of(*record.entry).values;
    for (const PublicValue& value : values.all()) reader.add_value(value);
    const catalog::Graphs::OfRecord graphs = sources.graphs.of(*record.entry);
    reader.add_graph(Resource{graphs.shown()});
    reader.add_identifier(record.entry->key);
    reader.add_text(record.date, Weight::note);
    if (const catalog::Years years = record.years(); years.is_known())
        reader.add_facet(Facet::year, years.text());
}

}  // namespace lodpress::search

#include "lodpress/vocab/internal/vocabulary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "data.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/counterparts.hpp"
#include "lodpress/vocab/internal/dcmi.hpp"
#include "lodpress/vocab/internal/field.hpp"

namespace lodpress::vocab {
namespace {

// Says things of one subject, and nothing where the value is empty.
class Describer {
public:
    Describer(rdf::GraphBuilder& graph, const Namespaces& namespaces, std::string_view subject)
        : graph_{graph}, namespaces_{namespaces}, subject_{subject} {}

    void link(std::string_view property, std::string_view term) {
        add(property, rdf::iri(namespaces_.expand(term)));
    }
    void english(std::string_view property, std::string_view text) {
        add(property, rdf::literal(text, "en"));
    }
    void add(std::string_view property, const rdf::Term& value) {
        if (!value.text.empty())
            graph_.add(rdf::iri(subject_), rdf::iri(namespaces_.expand(property)), value);
    }

private:
    rdf::GraphBuilder& graph_;
    const Namespaces& namespaces_;
    std::string_view subject_;
};

// CT's values are strings where DCMI's are often things, so neither property refines the other. SKOS's
// mapping properties say how the two stand, and entail nothing about their values.
void add_counterparts(Describer& say, const std::string& curie) {
    constexpr std::array<std::string_view, 4> matches{"skos:closeMatch", "skos:narrowMatch",
                                                      "skos:broadMatch", "skos:relatedMatch"};
    for (const Counterpart& other : counterparts_of(curie)) {
        const bool is_marc = other.standard == Bridged::marc;
        if (other.standard == Bridged::dcmi) {
            say.link(matches.at(static_cast<std::size_t>(other.closeness)), other.name);
        } else {
            say.add(is_marc ? "lp:marcField" : "lp:modsPath", rdf::literal(other.name));
            say.add(fmt::format("lp:{}{}", name_of(other.closeness), is_marc ? "MarcField" : "ModsPath"),
                    rdf::literal(other.name));
        }
    }
}

TermKind kind_named(std::string_view name) {
    if (name == "class") return TermKind::class_;
    return name == "scheme" ? TermKind::scheme : TermKind::property;
}

std::string prefix_of(const std::string& curie) {
    return curie.substr(0, curie.find(':'));
}

TermInfo term_for(const std::string& curie, TermKind kind, const Namespaces& namespaces) {
    TermInfo term{prefix_of(curie), curie.substr(curie.find(':') + 1), namespaces.expand(curie), {}, kind};
    term.curie = namespaces.shorten(term.iri);
    if (term.name.ends_with('/')) term.name.pop_back();
    term.label = term.name;
    return term;
}

TermInfo property_for(const Field& field, const Namespaces& namespaces) {
    TermInfo term = term_for(field.local, TermKind::property, namespaces);
    term.label = field.label;
    term.definition = field.note.empty() ? fmt::format("The resource's {}.", field.label) : field.note;
    if (!field.dcterms.empty()) term.parents.push_back(namespaces.expand(field.dcterms));
    if (!field.ct.empty() && field.match != Match::broad) term.parents.push_back(namespaces.expand(field.ct));
    if (term.parents.empty() && field.is_private)
        term.parents.push_back(namespaces.expand("ct-description:recordinfo"));
    if (contains(field.scheme, ":")) term.scheme = namespaces.expand(field.scheme);
    term.is_addition = field.rules.is_addition;
    return term;
}

}  // namespace

std::vector<FormerTerm> former_ct_terms() {
    std::vector<FormerTerm> terms;
    for (const TableRow& row : data_rows("terms/ct-former.csv"))
        terms.push_back({row.cells[0], row.cells[1], row.cells[2]});
    return terms;
}

Vocabulary::Vocabulary(Namespaces namespaces, std::span<const Profile> profiles)
    : namespaces_{std::move(namespaces)} {
    for (const TableRow& row : data_rows("terms/vocabularies.csv")) {
        const auto& cells = row.cells;
        vocabularies_.push_back(
            {cells[0], namespaces_.expand(cells[0] + ':'), cells[1], cells[2], cells[3], cells[4]});
        add_listed_terms(cells[0]);
    }
    for (const TableRow& row : data_rows("profiles.csv")) {
        if (row.cells[2] == "true") add_minted_terms(Profile::builtin(row.cells[0]));
    }
    for (const Profile& profile : profiles) add_minted_terms(profile);
}

void Vocabulary::add_listed_terms(const std::string& vocabulary) {
    for (const TableRow& row : data_rows("terms/" + vocabulary + ".csv")) {
        const auto& cells = row.cells;
        TermInfo term = term_for(vocabulary + ':' + cells[0], kind_named(cells[1]), namespaces_);
        term.label = cells[2];
        term.definition = cells[3];
        for (const std::string_view parent : split(cells[4], '|'))
            term.parents.push_back(namespaces_.expand(parent));
        for (const std::string_view authority : split(cells[5], '|'))
            term.authorities.emplace_back(authority);
        term.scheme = namespaces_.expand(cells[6]);
        term.see_also = cells[7];
        term.is_addition = cells[8] == "true";
        terms_.push_back(std::move(term));
    }
}

void Vocabulary::add_minted_terms(const Profile& profile) {
    const Profile::Definition& definition = profile.definition();
    namespaces_ = definition.declared_in(namespaces_);
    const auto is_ours = [&](const std::string& name) {
        return std::ranges::count(vocabularies_, name, &VocabularyInfo::name) != 0;
    };
    for (const auto& [name, iri] : definition.prefixes) {
        if (!iri.empty() || is_ours(name)) continue;
        vocabularies_.push_back({name,
                                 namespaces_.expand(name + ':'),
                                 "Local terms of " + profile.title(),
                                 fmt::format("The terms that the profile \"{}\" adds.", profile.name()),
                                 "1.0",
                                 {}});
    }
    const auto mint = [&](TermInfo term) {
        if (is_ours(term.vocabulary) && find(term.iri) == nullptr) terms_.push_back(std::move(term));
    };
    const auto mint_named = [&](const std::string& curie, TermKind kind, std::string_view what) {
        TermInfo term = term_for(curie, kind, namespaces_);
        term.definition = fmt::format("{} of the profile \"{}\".", what, profile.title());
        if (kind == TermKind::class_) term.parents = {namespaces_.expand("dcterms:BibliographicResource")};
        mint(std::move(term));
    };

    mint_named(definition.resource_class, TermKind::class_, "A resource described with the fields");
    for (const std::string& name : definition.classes)
        mint_named(name, TermKind::class_, "A resource described with the fields");
    for (const Field& field : definition.fields) {
        if (contains(field.scheme, ":"))
            mint_named(field.scheme, TermKind::scheme, "The values for the field " + field.label);
        if (field.local.empty()) continue;
        TermInfo term = property_for(field, namespaces_);
        const bool is_borrowed = !is_ours(term.vocabulary) && !term.scheme.empty();
        if (is_borrowed && std::ranges::count(borrowed_, term.iri, &TermInfo::iri) == 0)
            borrowed_.push_back(term);
        mint(std::move(term));
    }
}

const TermInfo* Vocabulary::find(std::string_view iri) const {
    const auto found = std::ranges::find(terms_, iri, &TermInfo::iri);
    return found == terms_.end() ? nullptr : &*found;
}

void Vocabulary::describe(const TermInfo& term, rdf::GraphBuilder& graph) const {
    Describer say{graph, namespaces_, term.iri};
    if (term.kind == TermKind::scheme) {
        say.link("rdf:type", "dcam:VocabularyEncodingScheme");
        say.link("rdf:type", "skos:ConceptScheme");
    } else {
        say.link("rdf:type", term.kind == TermKind::class_ ? "rdfs:Class" : "rdf:Property");
    }
    say.english("rdfs:label", term.label);
    say.english("rdfs:comment", term.definition);
    say.english("skos:definition", term.definition);
    for (const std::string& parent : term.parents) {
        say.link(term.kind == TermKind::class_ ? "rdfs:subClassOf" : "rdfs:subPropertyOf", parent);
    }
    say.link("dcam:rangeIncludes", term.scheme);
    add_counterparts(say, term.curie);
    for (const std::string& authority : term.authorities) {
        say.add("lp:authority", rdf::literal(authority));
        say.add("dcterms:source", rdf::iri(address_of_authority(authority)));
    }
    say.link("rdfs:seeAlso", term.see_also);
    if (term.is_addition)
        say.english("skos:editorialNote", "An addition by lodpress, not a term of the standard.");
    say.link("rdfs:isDefinedBy", term.vocabulary + ':');
}

void Vocabulary::describe(const VocabularyInfo& vocabulary, rdf::GraphBuilder& graph) const {
    Describer say{graph, namespaces_, vocabulary.iri};
    say.link("rdf:type", "owl:Ontology");
    say.english("rdfs:label", vocabulary.title);
    say.english("dcterms:title", vocabulary.title);
    say.english("dcterms:description", vocabulary.description);
    say.add("owl:versionInfo", rdf::literal(vocabulary.version));
    say.link("dcterms:license", vocabulary.license);
    say.add("vann:preferredNamespacePrefix", rdf::literal(vocabulary.name));
    say.add("vann:preferredNamespaceUri", rdf::literal(vocabulary.iri));
    for (const TermInfo& term : terms_) {
        if (term.vocabulary == vocabulary.name) describe(term, graph);
    }
    for (const TermInfo& term : borrowed_) {
        if (term.scheme.starts_with(vocabulary.iri))
            Describer{graph, namespaces_, term.iri}.link("dcam:rangeIncludes", term.scheme);
    }
}

// The keys follow from the namespaces alone, so that a document's context can be made again from its base.
rdf::Style Vocabulary::style() const {
    using enum rdf::JsonForm;
    static const std::map<std::string, rdf::JsonForm> forms{
        {"objects", objects}, {"strings", strings}, {"integers", integers}, {"referrers", referrers}};
    rdf::Style style;
    style.prefixes = namespaces_.prefixes();
    for (const TableRow& row : data_rows("json-keys.csv")) {
        style.json_keys.push_back({row.cells[0], namespaces_.expand(row.cells[1]), forms.at(row.cells[2])});
    }
    for (const TermInfo& term : terms_) {
        if (term.vocabulary != "ct" || term.kind != TermKind::property) continue;
        style.json_keys.push_back({term.curie, term.iri, strings});
    }
    return style;
}

}  // namespace lodpress::vocab

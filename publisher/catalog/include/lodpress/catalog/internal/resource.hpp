#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/rdf/graph.hpp"

namespace lodpress::catalog {

/// The properties that pages and indexes know by name.
namespace term {
constexpr std::string_view type = "rdf:type"_iri;
constexpr std::string_view label = "rdfs:label"_iri;
constexpr std::string_view in_scheme = "skos:inScheme"_iri;
constexpr std::string_view page = "foaf:page"_iri;
constexpr std::string_view author_list = "bibo:authorList"_iri;
constexpr std::string_view contributor_list = "bibo:contributorList"_iri;
constexpr std::string_view dcterms = "dcterms:"_iri;
constexpr std::string_view ct = "ct:"_iri;
}  // namespace term

/// What follows an IRI's last slash or hash.
std::string_view local_name(std::string_view iri);
/// Whether `iri` is `resource` or one of its fragments.
bool is_part_of(std::string_view iri, std::string_view resource);

/// One term of a graph, and the way from it to others.
class Resource {
public:
    /// Term 0 of a record's graph is the record's resource.
    explicit Resource(const rdf::Graph& graph, rdf::Id id = 0) : graph_{&graph}, id_{id} {}

    [[nodiscard]] rdf::Id id() const { return id_; }
    [[nodiscard]] const rdf::Graph& graph() const { return *graph_; }
    [[nodiscard]] rdf::Term term() const { return graph_->term(id_); }
    [[nodiscard]] std::string_view text() const { return term().text; }
    [[nodiscard]] bool is_literal() const { return term().kind == rdf::Kind::literal; }
    [[nodiscard]] std::span<const rdf::Triple> triples() const { return graph_->about(id_); }
    [[nodiscard]] Resource at(rdf::Id id) const { return Resource{*graph_, id}; }

    [[nodiscard]] std::vector<Resource> values(std::string_view property) const;
    [[nodiscard]] std::optional<Resource> value(std::string_view property) const;
    /// The values of the DCMI term of that name.
    [[nodiscard]] std::vector<Resource> dcterms(std::string_view name) const;
    /// Its rdfs:label; else a literal's text, or the IRI.
    [[nodiscard]] std::string_view name() const;

    /// A record's names: those of the rdf:Seq at `list` in order, then other values of the DCMI term.
    [[nodiscard]] std::vector<Resource> names(std::string_view list, std::string_view dcterms_name) const;
    [[nodiscard]] std::vector<Resource> creators() const { return names(term::author_list, "creator"); }
    [[nodiscard]] std::vector<Resource> contributors() const {
        return names(term::contributor_list, "contributor");
    }
    /// The object that has this text, or this label: one with a language or a datatype if there is one.
    [[nodiscard]] std::optional<Resource> object_named(std::string_view name) const;
    /// Itself and its fragments: the subjects that no other record describes.
    [[nodiscard]] std::vector<rdf::Id> own_subjects() const;
    /// The dcat:CatalogRecord about it.
    [[nodiscard]] std::optional<Resource> catalog_record() const;

private:
    const rdf::Graph* graph_;
    rdf::Id id_;
};

}  // namespace lodpress::catalog

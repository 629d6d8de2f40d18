#pragma once

#include <string_view>

#include "lodpress/base/internal/namespaces.hpp"

// The fixed terms that the mapper writes. Those of fields come from the profile.
namespace lodpress::mapping::terms {

using Iri = std::string_view;

inline constexpr Iri rdf = "rdf:"_iri;
inline constexpr Iri type = "rdf:type"_iri;
inline constexpr Iri seq = "rdf:Seq"_iri;
inline constexpr Iri label = "rdfs:label"_iri;
inline constexpr Iri same_as = "owl:sameAs"_iri;

inline constexpr Iri date = "xsd:date"_iri;
inline constexpr Iri date_time = "xsd:dateTime"_iri;
inline constexpr Iri decimal = "xsd:decimal"_iri;
inline constexpr Iri duration = "xsd:duration"_iri;
inline constexpr Iri integer = "xsd:integer"_iri;
inline constexpr Iri year = "xsd:gYear"_iri;
inline constexpr Iri year_month = "xsd:gYearMonth"_iri;
inline constexpr Iri edtf = "edtf:EDTF"_iri;

inline constexpr Iri agent = "foaf:Agent"_iri;
inline constexpr Iri organization = "foaf:Organization"_iri;
inline constexpr Iri person = "foaf:Person"_iri;
inline constexpr Iri name = "foaf:name"_iri;
inline constexpr Iri page = "foaf:page"_iri;
inline constexpr Iri primary_topic = "foaf:primaryTopic"_iri;
inline constexpr Iri author_list = "bibo:authorList"_iri;
inline constexpr Iri contributor_list = "bibo:contributorList"_iri;
inline constexpr Iri authority = "madsrdf:isIdentifiedByAuthority"_iri;
inline constexpr Iri attribution = "prov:Attribution"_iri;
inline constexpr Iri attributed_agent = "prov:agent"_iri;
inline constexpr Iri qualified_attribution = "prov:qualifiedAttribution"_iri;

inline constexpr Iri skos_concept = "skos:Concept"_iri;
inline constexpr Iri alternative_label = "skos:altLabel"_iri;
inline constexpr Iri broader = "skos:broader"_iri;
inline constexpr Iri part_of_body = "org:subOrganizationOf"_iri;
inline constexpr Iri exact_match = "skos:exactMatch"_iri;
inline constexpr Iri in_scheme = "skos:inScheme"_iri;
inline constexpr Iri preferred_label = "skos:prefLabel"_iri;

inline constexpr Iri catalog_record = "dcat:CatalogRecord"_iri;
inline constexpr Iri creator = "dcterms:creator"_iri;
inline constexpr Iri identifier = "dcterms:identifier"_iri;
inline constexpr Iri source = "dcterms:source"_iri;
inline constexpr Iri issn = "bibo:issn"_iri;
inline constexpr Iri collection = "dcmitype:Collection"_iri;
inline constexpr Iri is_part_of = "dcterms:isPartOf"_iri;
inline constexpr Iri location = "dcterms:Location"_iri;
inline constexpr Iri spatial = "dcterms:spatial"_iri;
inline constexpr Iri latitude = "geo:lat"_iri;
inline constexpr Iri longitude = "geo:long"_iri;
inline constexpr Iri as_wkt = "geosparql:asWKT"_iri;
inline constexpr Iri wkt = "geosparql:wktLiteral"_iri;

inline constexpr Iri ct_genre = "ct-typeGenre:genre"_iri;
inline constexpr Iri ct_role = "ct-contributor:role"_iri;

// Each is followed by a code.
inline constexpr Iri dcmi_types = "dcmitype:"_iri;
inline constexpr Iri languages = "iso639-2:"_iri;
inline constexpr Iri minor_languages = "http://lexvo.org/id/iso639-3/";
inline constexpr Iri media_types = "http://www.iana.org/assignments/media-types/";
inline constexpr Iri relators = "relators:"_iri;

}  // namespace lodpress::mapping::terms

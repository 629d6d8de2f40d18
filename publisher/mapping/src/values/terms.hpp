#pragma once

#include <string_view>

// The fixed terms that the mapper writes. Those of fields come from the profile.
namespace lodpress::mapping::terms {

using Iri = std::string_view;

inline constexpr Iri rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
inline constexpr Iri type = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
inline constexpr Iri seq = "http://www.w3.org/1999/02/22-rdf-syntax-ns#Seq";
inline constexpr Iri label = "http://www.w3.org/2000/01/rdf-schema#label";
inline constexpr Iri same_as = "http://www.w3.org/2002/07/owl#sameAs";

inline constexpr Iri date = "http://www.w3.org/2001/XMLSchema#date";
inline constexpr Iri date_time = "http://www.w3.org/2001/XMLSchema#dateTime";
inline constexpr Iri decimal = "http://www.w3.org/2001/XMLSchema#decimal";
inline constexpr Iri duration = "http://www.w3.org/2001/XMLSchema#duration";
inline constexpr Iri integer = "http://www.w3.org/2001/XMLSchema#integer";
inline constexpr Iri year = "http://www.w3.org/2001/XMLSchema#gYear";
inline constexpr Iri year_month = "http://www.w3.org/2001/XMLSchema#gYearMonth";
inline constexpr Iri edtf = "http://id.loc.gov/datatypes/edtf/EDTF";

inline constexpr Iri agent = "http://xmlns.com/foaf/0.1/Agent";
inline constexpr Iri organization = "http://xmlns.com/foaf/0.1/Organization";
inline constexpr Iri person = "http://xmlns.com/foaf/0.1/Person";
inline constexpr Iri name = "http://xmlns.com/foaf/0.1/name";
inline constexpr Iri page = "http://xmlns.com/foaf/0.1/page";
inline constexpr Iri primary_topic = "http://xmlns.com/foaf/0.1/primaryTopic";
inline constexpr Iri author_list = "http://purl.org/ontology/bibo/authorList";
inline constexpr Iri contributor_list = "http://purl.org/ontology/bibo/contributorList";
inline constexpr Iri authority = "http://www.loc.gov/mads/rdf/v1#isIdentifiedByAuthority";
inline constexpr Iri attribution = "http://www.w3.org/ns/prov#Attribution";
inline constexpr Iri attributed_agent = "http://www.w3.org/ns/prov#agent";
inline constexpr Iri qualified_attribution = "http://www.w3.org/ns/prov#qualifiedAttribution";

inline constexpr Iri skos_concept = "http://www.w3.org/2004/02/skos/core#Concept";
inline constexpr Iri exact_match = "http://www.w3.org/2004/02/skos/core#exactMatch";
inline constexpr Iri in_scheme = "http://www.w3.org/2004/02/skos/core#inScheme";
inline constexpr Iri preferred_label = "http://www.w3.org/2004/02/skos/core#prefLabel";

inline constexpr Iri catalog_record = "http://www.w3.org/ns/dcat#CatalogRecord";
inline constexpr Iri collection = "http://purl.org/dc/dcmitype/Collection";
inline constexpr Iri is_part_of = "http://purl.org/dc/terms/isPartOf";
inline constexpr Iri location = "http://purl.org/dc/terms/Location";
inline constexpr Iri spatial = "http://purl.org/dc/terms/spatial";
inline constexpr Iri latitude = "http://www.w3.org/2003/01/geo/wgs84_pos#lat";
inline constexpr Iri longitude = "http://www.w3.org/2003/01/geo/wgs84_pos#long";
inline constexpr Iri as_wkt = "http://www.opengis.net/ont/geosparql#asWKT";
inline constexpr Iri wkt = "http://www.opengis.net/ont/geosparql#wktLiteral";

inline constexpr Iri ct_genre = "http://www.ct.iopdl.org/1.1/typeGenre/genre";
inline constexpr Iri ct_role = "http://www.ct.iopdl.org/1.1/contributor/role";

// Each is followed by a code.
inline constexpr Iri dcmi_types = "http://purl.org/dc/dcmitype/";
inline constexpr Iri languages = "http://id.loc.gov/vocabulary/iso639-2/";
inline constexpr Iri minor_languages = "http://lexvo.org/id/iso639-3/";
inline constexpr Iri media_types = "http://www.iana.org/assignments/media-types/";
inline constexpr Iri relators = "http://id.loc.gov/vocabulary/relators/";

}  // namespace lodpress::mapping::terms

#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

// The one list of namespaces. It is C++ and not a data file, so that the compiler can expand "rdf:type"_iri.
namespace lodpress {

enum class NamespaceUse : std::uint8_t {
    standard,    ///< every publication declares it
    well_known,  ///< a profile may use it without declaring it
    internal,    ///< only lodpress's own code names it
};

struct KnownNamespace {
    std::string_view prefix;
    std::string_view iri;  ///< empty for a vocabulary that lies under a publication's base
    NamespaceUse use;
    /// How XML records may start its IRI, after the scheme, so that versions and slips match too. Spaces
    /// separate several.
    std::string_view xml_stems;
};

inline constexpr auto known_namespaces = std::to_array<KnownNamespace>({
    {"ct-contributor", "http://www.ct.iopdl.org/1.1/contributor/", NamespaceUse::standard},
    {"ct-date", "http://www.ct.iopdl.org/1.1/date/", NamespaceUse::standard},
    {"ct-description", "http://www.ct.iopdl.org/1.1/description/", NamespaceUse::standard},
    {"ct-format", "http://www.ct.iopdl.org/1.1/format/", NamespaceUse::standard},
    {"ct-identifier", "http://www.ct.iopdl.org/1.1/identifier/", NamespaceUse::standard},
    {"ct-language", "http://www.ct.iopdl.org/1.1/language/", NamespaceUse::standard},
    {"ct-publisher", "http://www.ct.iopdl.org/1.1/publisher/", NamespaceUse::standard},
    {"ct-relation", "http://www.ct.iopdl.org/1.1/relation/", NamespaceUse::standard},
    {"ct-rights", "http://www.ct.iopdl.org/1.1/rights/", NamespaceUse::standard},
    {"ct-subject", "http://www.ct.iopdl.org/1.1/subject/", NamespaceUse::standard},
    {"ct-title", "http://www.ct.iopdl.org/1.1/title/", NamespaceUse::standard},
    {"ct-typeGenre", "http://www.ct.iopdl.org/1.1/typeGenre/", NamespaceUse::standard},
    {"bibo", "http://purl.org/ontology/bibo/", NamespaceUse::standard, "purl.org/ontology/bibo"},
    {"ct", "http://www.ct.iopdl.org/1.1/", NamespaceUse::standard},
    {"dc", "http://purl.org/dc/elements/1.1/", NamespaceUse::standard, "purl.org/dc/elements/1."},
    {"dcam", "http://purl.org/dc/dcam/", NamespaceUse::standard},
    {"dcat", "http://www.w3.org/ns/dcat#", NamespaceUse::standard},
    {"dcmitype", "http://purl.org/dc/dcmitype/", NamespaceUse::standard},
    {"dcterms", "http://purl.org/dc/terms/", NamespaceUse::standard, "purl.org/dc/terms"},
    {"edtf", "http://id.loc.gov/datatypes/edtf/", NamespaceUse::standard},
    {"foaf", "http://xmlns.com/foaf/0.1/", NamespaceUse::standard},
    {"geo", "http://www.w3.org/2003/01/geo/wgs84_pos#", NamespaceUse::standard},
    {"geosparql", "http://www.opengis.net/ont/geosparql#", NamespaceUse::standard},
    {"iso639-2", "http://id.loc.gov/vocabulary/iso639-2/", NamespaceUse::standard},
    {"madsrdf", "http://www.loc.gov/mads/rdf/v1#", NamespaceUse::standard},
    {"owl", "http://www.w3.org/2002/07/owl#", NamespaceUse::standard},
    {"prov", "http://www.w3.org/ns/prov#", NamespaceUse::standard},
    {"rdf", "http://www.w3.org/1999/02/22-rdf-syntax-ns#", NamespaceUse::standard,
     "www.w3.org/1999/02/22-rdf-syntax-ns"},
    {"rdfs", "http://www.w3.org/2000/01/rdf-schema#", NamespaceUse::standard},
    {"relators", "http://id.loc.gov/vocabulary/relators/", NamespaceUse::standard},
    {"sh", "http://www.w3.org/ns/shacl#", NamespaceUse::standard},
    {"skos", "http://www.w3.org/2004/02/skos/core#", NamespaceUse::standard, "www.w3.org/2004/02/skos/core"},
    {"spdx", "http://spdx.org/rdf/terms#", NamespaceUse::standard},
    {"vann", "http://purl.org/vocab/vann/", NamespaceUse::standard},
    {"void", "http://rdfs.org/ns/void#", NamespaceUse::standard},
    {"xsd", "http://www.w3.org/2001/XMLSchema#", NamespaceUse::standard},
    {"lp", "", NamespaceUse::standard},
    {"nps", "", NamespaceUse::standard},
    {"nsdl", "", NamespaceUse::standard},
    {"ntl", "", NamespaceUse::standard},
    {"adms", "http://www.w3.org/ns/adms#", NamespaceUse::well_known},
    {"bf", "http://id.loc.gov/ontologies/bibframe/", NamespaceUse::well_known},
    {"cc", "http://creativecommons.org/ns#", NamespaceUse::well_known},
    {"dbo", "http://dbpedia.org/ontology/", NamespaceUse::well_known},
    {"dc11", "http://purl.org/dc/elements/1.1/", NamespaceUse::well_known},
    {"dce", "http://purl.org/dc/elements/1.1/", NamespaceUse::well_known},
    {"dct", "http://purl.org/dc/terms/", NamespaceUse::well_known},
    {"dctype", "http://purl.org/dc/dcmitype/", NamespaceUse::well_known},
    {"dwc", "http://rs.tdwg.org/dwc/terms/", NamespaceUse::well_known},
    {"edm", "http://www.europeana.eu/schemas/edm/", NamespaceUse::well_known,
     "www.europeana.eu/schemas/edm www.europeana.eu/schemas/ese"},
    {"identifiers", "http://id.loc.gov/vocabulary/identifiers/", NamespaceUse::well_known},
    {"locn", "http://www.w3.org/ns/locn#", NamespaceUse::well_known},
    {"odrl", "http://www.w3.org/ns/odrl/2/", NamespaceUse::well_known},
    {"ore", "http://www.openarchives.org/ore/terms/", NamespaceUse::well_known,
     "www.openarchives.org/ore/terms"},
    {"org", "http://www.w3.org/ns/org#", NamespaceUse::well_known},
    {"pcdm", "http://pcdm.org/models#", NamespaceUse::well_known},
    {"rdaa", "http://rdaregistry.info/Elements/a/", NamespaceUse::well_known},
    {"rdae", "http://rdaregistry.info/Elements/e/", NamespaceUse::well_known},
    {"rdam", "http://rdaregistry.info/Elements/m/", NamespaceUse::well_known},
    {"rdau", "http://rdaregistry.info/Elements/u/", NamespaceUse::well_known},
    {"rdaw", "http://rdaregistry.info/Elements/w/", NamespaceUse::well_known},
    {"schema", "https://schema.org/", NamespaceUse::well_known},
    {"sdo", "https://schema.org/", NamespaceUse::well_known},
    {"time", "http://www.w3.org/2006/time#", NamespaceUse::well_known},
    {"vcard", "http://www.w3.org/2006/vcard/ns#", NamespaceUse::well_known},
    {"wd", "http://www.wikidata.org/entity/", NamespaceUse::well_known},
    {"wdt", "http://www.wikidata.org/prop/direct/", NamespaceUse::well_known},
    {"xs", "http://www.w3.org/2001/XMLSchema#", NamespaceUse::well_known},
    {"dim", "http://www.dspace.org/xmlns/dspace/dim", NamespaceUse::internal,
     "www.dspace.org/xmlns/dspace/dim"},
    {"dpla", "http://dp.la/about/map/", NamespaceUse::internal, "dp.la/about/map"},
    {"formats", "http://www.w3.org/ns/formats/", NamespaceUse::internal},
    {"ieee", "http://ltsc.ieee.org/xsd/LOM", NamespaceUse::internal,
     "www.ieee.org/xsd/LOM ltsc.ieee.org/xsd/LOM"},
    {"marc", "http://www.loc.gov/MARC21/slim", NamespaceUse::internal, "www.loc.gov/MARC21/slim"},
    {"mets", "http://www.loc.gov/METS/", NamespaceUse::internal, "www.loc.gov/METS"},
    {"mods", "http://www.loc.gov/mods/v3", NamespaceUse::internal, "www.loc.gov/mods"},
    {"nsdl_dc", "http://ns.nsdl.org/nsdl_dc_v1.02/", NamespaceUse::internal, "ns.nsdl.org/nsdl_dc"},
    {"oai_dc", "http://www.openarchives.org/OAI/2.0/oai_dc/", NamespaceUse::internal,
     "www.openarchives.org/OAI/2.0/oai_dc"},
    {"oai_qdc", "http://worldcat.org/xmlschemas/qdc-1.0/", NamespaceUse::internal,
     "worldcat.org/xmlschemas/qdc-1.0"},
    {"sd", "http://www.w3.org/ns/sparql-service-description#", NamespaceUse::internal},
    {"skosxl", "http://www.w3.org/2008/05/skos-xl#", NamespaceUse::internal},
    {"sr", "http://www.w3.org/2005/sparql-results#", NamespaceUse::internal},
    {"xlink", "http://www.w3.org/1999/xlink", NamespaceUse::internal, "www.w3.org/1999/xlink"},
    {"xml", "http://www.w3.org/XML/1998/namespace", NamespaceUse::internal},
    {"xmlns", "http://www.w3.org/2000/xmlns/", NamespaceUse::internal},
    {"xoai", "http://www.lyncode.com/xoai", NamespaceUse::internal, "www.lyncode.com/xoai"},
});

/// The namespace that an XML record means by this IRI; null if it is none that we read.
const KnownNamespace* xml_namespace_like(std::string_view iri);

namespace curies {

template <std::size_t Size>
struct Curie {
    // NOLINTNEXTLINE(*-avoid-c-arrays,*-explicit-*): a string literal becomes a template's argument
    consteval Curie(const char (&literal)[Size]) { std::copy_n(literal, Size, letters.begin()); }

    [[nodiscard]] constexpr std::string_view text() const { return {letters.data(), Size - 1}; }
    // Under UBSan, GCC 12 cannot evaluate string_view::find() here.
    [[nodiscard]] constexpr std::size_t colon() const {
        std::size_t at = 0;
        while (letters.at(at) != ':') ++at;
        return at;
    }
    [[nodiscard]] constexpr std::string_view name() const { return text().substr(colon() + 1); }
    [[nodiscard]] constexpr std::string_view space() const {
        const std::string_view prefix = text().substr(0, colon());
        std::size_t row = 0;
        while (known_namespaces.at(row).prefix != prefix || known_namespaces.at(row).iri.empty()) ++row;
        return known_namespaces.at(row).iri;
    }

    std::array<char, Size> letters{};
};

template <Curie curie>
inline constexpr auto expanded = [] {
    std::array<char, curie.space().size() + curie.name().size() + 1> iri{};
    std::ranges::copy(curie.name(), std::ranges::copy(curie.space(), iri.begin()).out);
    return iri;
}();

}  // namespace curies

/// `"rdf:type"_iri` is that term's IRI, and `"rdf:"_iri` the namespace's. An unknown prefix does not compile.
template <curies::Curie curie>
constexpr std::string_view operator""_iri() {
    return {curies::expanded<curie>.data(), curies::expanded<curie>.size() - 1};
}

}  // namespace lodpress

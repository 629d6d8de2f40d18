#include <algorithm>

#include "data/data.hpp"
#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

using rdf::Syntax;

constexpr std::string_view media_types = "http://www.iana.org/assignments/media-types/";

vocab::Namespaces namespaces_for(const Site& site) {
    vocab::Namespaces namespaces = site.vocabulary.namespaces();
    namespaces.declare("dcat", "dcat:"_iri);
    namespaces.declare("spdx", "spdx:"_iri);
    namespaces.declare("void", "void:"_iri);
    return namespaces;
}

/// States things of one subject, with properties, classes and datatypes given as CURIEs.
class About {
public:
    About(rdf::GraphBuilder& graph, const vocab::Namespaces& namespaces, std::string iri,
          std::string_view type)
        : graph_{graph}, namespaces_{namespaces}, iri_{std::move(iri)} {
        if (!type.empty()) link("rdf:type", namespaces.expand(type));
    }

    [[nodiscard]] const std::string& iri() const { return iri_; }

    /// These leave out a value that is empty.
    About& link(std::string_view property, std::string_view iri) { return add(property, rdf::iri(iri)); }
    About& text(std::string_view property, std::string_view text, std::string_view datatype = "xsd:string") {
        return add(property, rdf::typed(text, namespaces_.expand(datatype)));
    }
    About& count(std::string_view property, std::uint64_t count) {
        return text(property, std::to_string(count), "xsd:integer");
    }
    About& time(std::string_view property, std::int64_t time) {
        return text(property, utc_timestamp(time), "xsd:dateTime");
    }
    /// Links to a further subject, which is a fragment of the same document.
    About part(std::string_view property, std::string_view fragment, std::string_view type = "") {
        About other{graph_, namespaces_, iri_.substr(0, iri_.find('#')) + '#' + std::string{fragment}, type};
        link(property, other.iri_);
        return other;
    }

private:
    About& add(std::string_view property, const rdf::Term& value) {
        if (!value.text.empty()) graph_.add(rdf::iri(iri_), rdf::iri(namespaces_.expand(property)), value);
        return *this;
    }

    rdf::GraphBuilder& graph_;
    const vocab::Namespaces& namespaces_;
    std::string iri_;
};

void add_distribution(About& dataset, const Site& site, const DumpFormat& format,
                      const Dumps::Checked& file) {
    const std::string url = site.iri(format.path);
    dataset.link("void:dataDump", url);
    About distribution = dataset.part("dcat:distribution", format.name, "dcat:Distribution");
    distribution.text("dcterms:title", format.title)
        .link("dcat:accessURL", url)
        .link("dcat:downloadURL", url);
    distribution.link("dcat:mediaType", std::string{media_types}.append(rdf::media_type(format.syntax)));
    if (format.is_gzipped)
        distribution.link("dcat:compressFormat", std::string{media_types} + "application/gzip");
    distribution.text("dcat:byteSize", std::to_string(file.size), "xsd:nonNegativeInteger");
    distribution.link("dcterms:license", site.settings.dataset.license)
        .time("dcterms:modified", site.modified);
    distribution.part("spdx:checksum", std::string{format.name} + "-checksum", "spdx:Checksum")
        .link("spdx:algorithm", "spdx:checksumAlgorithm_sha256"_iri)
        .text("spdx:checksumValue", file.sha256, "xsd:hexBinary");
}

/// A partition's fragment is a hash of its term, so that it lasts from run to run.
std::string fragment_for(std::string_view kind, std::string_view iri) {
    std::string fragment = std::string{kind} + '-';
    append_hex(fragment, hash64(iri));
    return fragment;
}

std::string pattern_for_records(const Site& site) {
    std::string pattern = "^";
    for (const char c : site.iri(layout::records)) {
        if (contains(".+*?()[]$", {&c, 1})) pattern += '\\';
        pattern += c;
    }
    return pattern + "[^#]+$";
}

void add_void(About& dataset, const Site& site, const Statistics& statistics) {
    const std::vector<Record>& records = site.catalog.records();
    dataset.text("void:uriSpace", site.base());
    if (site.things.all().empty()) dataset.text("void:uriRegexPattern", pattern_for_records(site));
    if (!records.empty()) dataset.link("void:exampleResource", site.iri(records.front().path));
    dataset.count("void:triples", statistics.triples)
        .count("void:entities", records.size() + site.things.all().size());
    dataset.count("void:distinctSubjects", statistics.subjects);
    dataset.count("void:classes", statistics.classes.size())
        .count("void:properties", statistics.properties.size());
    for (const auto& [iri, count] : statistics.classes) {
        dataset.part("void:classPartition", fragment_for("class", iri))
            .link("void:class", iri)
            .count("void:entities", count);
    }
    const rdf::Prefixes& prefixes = site.vocabulary.namespaces().prefixes();
    for (const auto& [property, count] : statistics.properties) {
        const std::string_view iri = property;
        dataset.part("void:propertyPartition", fragment_for("property", iri))
            .link("void:property", iri)
            .count("void:triples", count);
        // The shortest namespace that holds it: CT's qualifiers have prefixes of their own.
        std::string_view vocabulary = iri.substr(0, iri.find_last_of("/#") + 1);
        for (const rdf::Prefix& prefix : prefixes) {
            if (vocabulary.starts_with(prefix.iri)) vocabulary = prefix.iri;
        }
        dataset.link("void:vocabulary", vocabulary.substr(0, vocabulary.find('#')));
    }
}

void add_basics(About& about, const Site& site) {
    about.text("dcterms:title", site.title()).text("dcterms:description", site.description());
    about.time("dcterms:issued", site.created).time("dcterms:modified", site.modified);
    about.link("dcterms:license", site.settings.dataset.license);
    if (const std::string& name = site.settings.dataset.publisher; !name.empty()) {
        about.part("dcterms:publisher", "publisher", "foaf:Agent").text("foaf:name", name);
    }
}

void describe(rdf::GraphBuilder& graph, const vocab::Namespaces& namespaces, const Site& site,
              const Dumps& dumps) {
    About dataset{graph, namespaces, site.iri("dataset"), "dcat:Dataset"};
    dataset.link("rdf:type", namespaces.expand("void:Dataset"));
    add_basics(dataset, site);
    dataset.link("dcat:landingPage", site.base()).link("void:sparqlEndpoint", site.iri("sparql"));
    if (site.settings.dataset.license.empty())
        dataset.text("rdfs:comment", "No licence is stated for this dataset.");
    for (const vocab::Profile& profile : site.settings.profiles) {
        dataset.link("dcterms:conformsTo", site.iri("shapes/" + url_path(profile.name()) + ".ttl"));
    }
    for (std::size_t i = 0; i < dump_formats.size(); ++i)
        add_distribution(dataset, site, dump_formats[i], dumps.files[i]);
    add_void(dataset, site, dumps.statistics);
    About{graph, namespaces, site.iri("dataset#oai"), "dcat:DataService"}
        .text("dcterms:title", "OAI-PMH")
        .link("dcat:endpointURL", site.iri("oai"))
        .link("dcterms:conformsTo", "http://www.openarchives.org/OAI/2.0/openarchivesprotocol.htm")
        .link("dcat:servesDataset", dataset.iri());

    // Portals harvest a dcat:Catalog, and DCAT-AP requires its publisher.
    if (site.settings.dataset.publisher.empty()) return;
    About catalog{graph, namespaces, site.iri("dataset#catalog"), "dcat:Catalog"};
    add_basics(catalog, site);
    catalog.link("foaf:homepage", site.base()).link("dcat:dataset", dataset.iri());
}

}  // namespace

void put_description(const Site& site, const Dumps& dumps) {
    const vocab::Namespaces namespaces = namespaces_for(site);
    rdf::Style style = site.vocabulary.style();
    style.prefixes = namespaces.prefixes();
    rdf::GraphBuilder builder;
    describe(builder, namespaces, site, dumps);
    const rdf::Graph graph = builder.build();
    site.stage().put("dataset.ttl", rdf::to_string(graph, Syntax::turtle, style));
    site.stage().put("dataset.jsonld", rdf::to_string(graph, Syntax::jsonld, style));

    constexpr std::string_view well_known = ".well-known/void";
    About{builder, namespaces, site.iri(well_known), "void:DatasetDescription"}.link("foaf:primaryTopic",
                                                                                     site.iri("dataset"));
    builder.add(graph);
    site.stage().put(well_known, rdf::to_string(builder.build(), Syntax::turtle, style));
}

}  // namespace lodpress::site

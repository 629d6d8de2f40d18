#include "lodpress/catalog/internal/version.hpp"

#include <algorithm>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/features.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/catalog/internal/things.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

constexpr std::size_t longest_title = 300;
constexpr std::size_t longest_name = 120;
constexpr std::size_t names_in_byline = 3;

std::string title_of(const PublicRecord& record) {
    const PublicValue* title = value_used_as(record.values, mapping::Use::title);
    if (title == nullptr) return "Untitled record " + record.key;
    std::string text{title->text};
    const PublicValue* subtitle = value_used_as(record.values, mapping::Use::subtitle);
    if (subtitle != nullptr && !contains(text, subtitle->text)) text.append(": ").append(subtitle->text);
    return text;
}

/// An EDTF interval gets a dash, and nothing for an open end.
std::string listed_text(const PublicValue& value) {
    if (value.date.empty()) return excerpt(value.text);
    const std::size_t slash = value.date.find('/');
    if (slash == std::string_view::npos) return excerpt(value.date);
    const auto end = [](std::string_view text) { return text == ".." ? std::string{} : excerpt(text); };
    return end(value.date.substr(0, slash)) + "–" + end(value.date.substr(slash + 1));
}

std::string byline_of(const Resource& record) {
    std::vector<Resource> agents = record.creators();
    if (agents.empty()) agents = record.contributors();
    std::vector<std::string> names;
    for (std::size_t i = 0; i < std::min(agents.size(), names_in_byline); ++i) {
        names.push_back(excerpt(agents[i].name(), longest_name));
    }
    return join(names, "; ") + (agents.size() > names.size() ? " and others" : "");
}

/// For each term, the property from the record to it: DCMI's where there are several.
std::vector<std::string_view> links_from(const Resource& record) {
    std::vector<std::string_view> links(record.graph().term_count());
    for (const rdf::Triple& triple : record.triples()) {
        std::string_view& link = links[triple.object];
        const std::string_view property = record.at(triple.predicate).text();
        if (link.empty() || (!link.starts_with(term::dcterms) && property.starts_with(term::dcterms)))
            link = property;
    }
    return links;
}

std::vector<Mention> mentions_in(const rdf::Graph& graph, const GraphPacker& packer) {
    const Resource record{graph};
    const std::vector<std::string_view> links = links_from(record);
    std::vector<Mention> mentions;
    for (const rdf::Id id : graph.subjects()) {
        const Resource node = record.at(id);
        if (is_part_of(node.text(), record.text())) continue;
        Mention& mention = mentions.emplace_back();
        mention.iri = packer.relative(node.text());
        mention.label = packer.relative(node.name());
        if (const auto scheme = node.value(term::in_scheme)) mention.scheme = packer.relative(scheme->text());
        mention.link = packer.relative(links[id]);
        packer.pack(mention.graph, graph, node.triples());
        mention.hash = hash64(mention.graph, hash64(mention.link));
    }
    return mentions;
}

void add_pictures(Summary& summary, std::span<const PublicValue> values) {
    const Pictures pictures = pictures_in(values);
    summary.thumbnail = pictures.thumbnail;
    for (const std::string_view path : {pictures.thumbnail, pictures.larger, pictures.original}) {
        if (has_picture_extension(path) && !contains(path, ":") &&
            std::ranges::find(summary.local_pictures, path) == summary.local_pictures.end())
            summary.local_pictures.emplace_back(path);
    }
}

void note_mentions(Summary& summary, std::span<const Mention> mentions, std::span<const PublicValue> values) {
    for (const Mention& mention : mentions) summary.mentions.push_back(mention.hash);
    for (const PublicValue& value : values) {
        if (value.field->ct != "ct-subject:classification" || !is_notation(value.text)) continue;
        for (const Mention& mention : mentions) {
            if (mention.label == value.text && mention.iri.starts_with(vocab::layout::subjects))
                summary.class_numbers.push_back(mention.hash);
        }
    }
}

/// What the record names, itself or through one of its nodes, that lies under the base and is not minted.
std::vector<std::uint64_t> uses_in(const Resource& record, const GraphPacker& packer) {
    const std::string_view base{packer.base().data(), packer.base().size() - 1};
    const auto exact_match = record.graph().find(rdf::iri("skos:exactMatch"_iri));
    std::vector<std::uint64_t> uses;
    const auto note = [&](const Resource& value) {
        if (!value.is_literal() && value.text().starts_with(base)) uses.push_back(hash64(value.text()));
    };
    for (const rdf::Triple& triple : record.triples()) {
        const Resource value = record.at(triple.object);
        if (value.triples().empty() && !packer.relative(value.text()).starts_with(vocab::layout::terms))
            note(value);
        if (!exact_match) continue;
        for (const rdf::Triple& match : record.graph().about(triple.object, *exact_match))
            note(record.at(match.object));
    }
    std::ranges::sort(uses);
    uses.erase(std::ranges::unique(uses).begin(), uses.end());
    return uses;
}

Summary summarize(const PublicRecord& public_record, const GraphPacker& packer,
                  std::string_view year_property) {
    const Resource record{public_record.in_default_layers ? *public_record.in_default_layers
                                                          : public_record.published};
    Summary summary;
    summary.title = excerpt(title_of(public_record), longest_title);
    summary.source = public_record.source;
    summary.nonfiling = public_record.nonfiling;
    summary.numbers.assign(public_record.numbers.begin(), public_record.numbers.end());
    summary.byline = byline_of(record);
    if (const PublicValue* date = listed_date(public_record.values)) summary.date = listed_text(*date);
    if (const auto year = record.value(year_property)) summary.year = parse_number<int>(year->text());
    const std::string_view terms = year_property.substr(0, year_property.rfind('/') + 1);
    if (const auto year = record.value(std::string{terms} + "yearEnd"))
        summary.last_year = parse_number<int>(year->text());
    if (const auto language = record.value("dcterms:language"_iri); language && !language->is_literal())
        summary.language = local_name(language->text());
    add_pictures(summary, public_record.values);
    summary.points = points_of(record);
    summary.uses = uses_in(record, packer);
    if (const auto about = record.catalog_record()) {
        summary.has_created = !about->dcterms("issued").empty() || !about->dcterms("created").empty();
        summary.has_modified = !about->dcterms("modified").empty();
    }

    for (const rdf::Triple& triple : record.triples()) {
        const Resource value = record.at(triple.object);
        if (value.is_literal() || is_part_of(value.text(), record.text())) continue;
        const std::string_view path = packer.relative(value.text());
        if (const auto key = vocab::layout::record_key(path)) summary.links.emplace_back(*key);
    }
    std::ranges::sort(summary.links);
    summary.links.erase(std::ranges::unique(summary.links).begin(), summary.links.end());
    return summary;
}

}  // namespace

std::optional<Version> version_of(const PublicRecord& record, const LedgerEntry* stored,
                                  const GraphPacker& packer, std::string_view year_property) {
    // Most records of most runs are stored already, and these keep their memory.
    thread_local StoredGraphs graphs;
    thread_local StoredSource source;
    for (std::string* bytes : {&graphs.published, &graphs.shown, &source.values, &source.origins})
        bytes->clear();
    const auto pack = [&](std::string& out, const rdf::Graph& graph) {
        packer.pack(out, graph, graph.triples());
        for (const rdf::Triple& triple : graph.triples()) pack_number(source.origins, triple.origin);
    };
    pack(graphs.published, record.published);
    if (record.in_default_layers) pack(graphs.shown, *record.in_default_layers);
    pack_values(source.values, record.values);

    LedgerEntry entry{record.key, record.profile};
    entry.stored_hash = hash64(graphs.published, hash64(graphs.shown, hash64(record.profile)));
    entry.source_hash = hash64(
        source.values,
        hash64(source.origins, hash64(record.original.bytes, hash64(record.source, record.nonfiling))));
    if (stored != nullptr && stored->stored_hash == entry.stored_hash &&
        stored->source_hash == entry.source_hash)
        return std::nullopt;

    entry.content_hash = packer.content_hash(record.published);
    entry.summary = summarize(record, packer, year_property);
    Version version{std::move(entry),
                    graphs,
                    {source.values, source.origins, record.original},
                    mentions_in(record.published, packer)};
    note_mentions(version.entry.summary, version.mentions, record.values);
    return version;
}

std::optional<Version> version_of_resource(const rdf::Graph& share, const std::optional<rdf::Graph>& whole,
                                           std::string_view source, const LedgerEntry* stored) {
    const GraphPacker& packer = GraphPacker::verbatim();
    Version version{{std::string{share.term(0).text}}};
    LedgerEntry& entry = version.entry;
    packer.pack(version.graphs.published, share, share.triples());
    if (whole) packer.pack(version.graphs.shown, *whole, whole->triples());
    entry.stored_hash = hash64(version.graphs.published, hash64(version.graphs.shown));
    if (stored != nullptr && stored->stored_hash == entry.stored_hash) return std::nullopt;
    entry.content_hash = packer.content_hash(whole ? *whole : share);
    entry.summary.title = name_of(Resource{whole ? *whole : share}, "en");
    entry.summary.source = source;
    return version;
}

}  // namespace lodpress::catalog

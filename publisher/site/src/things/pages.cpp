#include "pages/pages.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "pages/listing.hpp"
#include "pages/text.hpp"
#include "things/views.hpp"

namespace lodpress::site {
namespace {

using catalog::combine, catalog::Document;

constexpr std::size_t most_records = 20;  // on a thing's own page

std::string records_path(const Thing& thing) {
    std::string path = "browse/vocabularies/records-";
    append_hex(path, hash64(thing.iri));
    return path;
}

bool is_deprecated(const Resource& resource) {
    const auto has = [&](std::string_view property, std::initializer_list<std::string_view> texts) {
        return std::ranges::any_of(resource.values(property), [&](const Resource& value) {
            return std::ranges::count(texts, trim(value.text())) != 0;
        });
    };
    return has("owl:deprecated"_iri, {"true", "1"}) ||
           has(term::type, {"owl:DeprecatedClass"_iri, "owl:DeprecatedProperty"_iri}) ||
           has("http://www.w3.org/2003/06/sw-vocab-status/ns#term_status", {"deprecated", "archaic"});
}

/// Returns its definition.
std::string_view add_section(View& page, const Site& site, const Thing& thing, bool is_main) {
    View& view = page.add("resources").set("noun", thing.noun()).set("name", thing.label);
    view.set("own_iri", thing.iri).flag("is_main", is_main);
    if (!thing.anchor.empty()) view.set("anchor_id", percent_decoded(thing.anchor.substr(1)));
    add_paths(view, thing);
    add_parts(view, site, thing);
    for (const Item* record : std::span{thing.records}.first(std::min(most_records, thing.records.size())))
        add_item(view, "using_records", site, *record);
    if (!thing.records.empty()) view.set("record_count", counted(thing.records.size(), "record"));
    if (thing.records.size() > most_records) view.set("records_page", records_path(thing));
    if (thing.entry == nullptr) return "";
    view.flag("is_deprecated", is_deprecated(thing.resource()));
    const rdf::Term definition = add_statements(view, site, thing);
    view.set("definition", trim(definition.text)).set("definition_language", definition.language);
    return trim(definition.text);
}

/// The first is the page's own, unless they are all fragments of a document that nothing describes.
void write_page(const Site& site, const Document& document, std::string_view rdf) {
    constexpr std::size_t longest_description = 200;
    const Thing& first = *document.things.front();
    const bool has_main = document.things.size() == 1 || first.is_vocabulary() || first.anchor.empty();
    const std::string_view iri = has_main ? first.iri : first.iri.substr(0, first.iri.find('#'));
    View view;
    view.set("title", has_main ? first.label : local_name(iri))
        .set("iri", iri)
        .set("rdf", rdf)
        .flag("has_main", has_main);
    for (const Thing* thing : document.things) {
        const bool is_main = has_main && thing == &first;
        const std::string_view definition = add_section(view, site, *thing, is_main);
        if (is_main) view.set("description", excerpt(definition, longest_description));
    }
    for (const catalog::LedgerEntry* entry : document.gone) {
        View& gone = view.add("withdrawn").set("own_iri", entry->key).set("date", day_of(entry->modified));
        gone.set("anchor_id", percent_decoded(local_name(entry->key)));
    }
    site.write_page(document.stem, "resource.html", view);
}

void write_rdf(const Site& site, const Document& document) {
    rdf::GraphBuilder graph;
    for (const auto* things : {&document.things, &document.guests}) {
        for (const Thing* thing : *things) site.graphs.describe(*thing->entry, graph);
    }
    site.write_rdf(document.stem, graph.build());
}

/// A page may show any other thing. It is made again when one changes, and replaced only if it differs.
std::uint64_t page_hash(const Site& site, const Document& document) {
    std::uint64_t hash = site.things.signature();
    for (const Thing* thing : document.things) {
        for (const Item* record : thing->records) hash = combine(hash, hash_of(site, *record));
    }
    for (const catalog::LedgerEntry* entry : document.gone)
        hash = hash64(entry->key, hash + static_cast<std::uint64_t>(entry->modified));
    return hash;
}

/// A file at one of the document's paths that is not its own; empty if there is none.
std::string rival_of(const Site& site, const Document& document) {
    if (document.stem == "index") return "";
    for (const char* extension : {".html", ".ttl", ".jsonld", ".gone", ""}) {
        std::string path = document.stem + extension;
        if (site.stage().is_claimed(path) || (site.stage().is_foreign(path) && !path.ends_with(".gone")))
            return path;
    }
    return "";
}

void plan_tombstone(Site& site, const Document& document) {
    // The front page stays, and so does whatever has taken the address since.
    if (document.stem == "index" || !rival_of(site, document).empty()) return;
    site.plan(
        document.stem, Documents::tombstone, page_hash(site, document) - site.things.signature() + 1,
        [&site, &document] {
            const catalog::LedgerEntry& entry =
                *std::ranges::max(document.gone, {}, &catalog::LedgerEntry::modified);
            View view;
            view.set("title", "Resource withdrawn").set("iri", entry.key).set("date", day_of(entry.modified));
            view.flag("is_gone", true).flag("is_resource", true);
            site.stage().write(document.stem + ".gone", site.page(document.stem, "tombstone.html", view));
        });
}

void plan_document(Site& site, const Document& document) {
    if (const std::string rival = rival_of(site, document); !rival.empty()) {
        throw Error{
            fmt::format("<{}> cannot be published under {}: the site already has a file {}. Change the "
                        "IRI, or give another --base",
                        document.things.front()->iri, site.base(), rival)};
    }
    std::uint64_t statements = 0;
    for (const auto* things : {&document.things, &document.guests}) {
        for (const Thing* thing : *things) statements = combine(statements, thing->entry->stored_hash);
    }
    site.plan(document.stem, Documents::rdf, statements, [&site, &document] { write_rdf(site, document); });
    if (document.stem == "index") return;
    site.plan(document.stem, Documents::html, page_hash(site, document),
              [&site, &document] { write_page(site, document, url_path(document.stem)); });
}

/// The page of a thing whose IRI is another site's. `rdf` is the document that has its statements.
void plan_stranger(Site& site, const Thing& thing, const std::string& rdf) {
    const Document document{thing.path, {&thing}};
    site.plan(thing.path, Documents::html, page_hash(site, document),
              [&site, document, rdf] { write_page(site, document, rdf); });
}

void plan_lists(Site& site, const Thing& vocabulary) {
    for (Part& each : parts_of(vocabulary)) {
        if (each.path.empty()) continue;
        const auto part = std::make_shared<const Part>(std::move(each));
        const auto heading = [part, &vocabulary](View& view) {
            view.set("title", fmt::format("{}, A to Z", part->title)).set("kind", vocabulary.label);
            view.set("total", catalog::extent_of(part->things)).flag("is_index", true);
        };
        plan_listing(site, {part->path, part->items, heading, hash64(vocabulary.label), true});
    }
}

void plan_records_of(Site& site, const Thing& thing) {
    const auto heading = [&thing](View& view) {
        view.set("title", thing.label)
            .set("kind", "Records that use it")
            .set("total", counted(thing.records.size(), "record"));
    };
    plan_listing(site, {records_path(thing), thing.records, heading, hash64(thing.label)});
}

void list_vocabularies(View& view, const Site& site) {
    for (const Thing* vocabulary : site.things.vocabularies()) {
        add_link(view, "vocabularies", *vocabulary)
            .set("noun", vocabulary->noun())
            .set("extent", catalog::extent_of(vocabulary->members));
    }
}

}  // namespace

void plan_things(Site& site) {
    for (const Document& document : site.things.documents()) {
        if (document.things.empty()) continue;
        plan_document(site, document);
        for (const Thing* guest : document.guests) plan_stranger(site, *guest, url_path(document.stem));
    }
    for (const Document& document : site.things.documents()) {
        if (document.things.empty()) plan_tombstone(site, document);
    }
    // These have their pages already, unless nothing is under the base.
    for (const Thing& thing : site.things.all()) {
        if (!thing.is_ours) plan_stranger(site, thing, "");
        if (thing.records.size() > most_records) plan_records_of(site, thing);
    }
    for (const Thing* vocabulary : site.things.vocabularies()) {
        if (vocabulary->entry == nullptr) plan_stranger(site, *vocabulary, "");
        plan_lists(site, *vocabulary);
    }
    if (site.things.all().empty()) return;
    View view;
    list_vocabularies(view.set("title", "Vocabularies"), site);
    site.put_page("browse/vocabularies", "resource-index.html", view);
}

// The base itself may be a scheme or an ontology, and then the front page is its page.
void add_vocabularies(View& view, const Site& site) {
    const auto documents = site.things.documents();
    const auto vocabularies = site.things.vocabularies();
    const bool is_whole_site = site.has_only_vocabularies() && vocabularies.size() == 1;
    std::vector<const Thing*> shown;
    if (!documents.empty() && documents.front().stem == "index") shown = documents.front().things;
    if (!shown.empty()) view.set("rdf", "index");
    if (is_whole_site && std::ranges::count(shown, vocabularies.front()) == 0)
        shown.insert(shown.begin(), vocabularies.front());
    if (!is_whole_site) list_vocabularies(view, site);
    view.flag("is_front", true);
    for (const Thing* thing : shown) {
        const bool is_main = is_whole_site && thing == vocabularies.front() &&
                             (thing->label == site.title() || thing->iri.empty());
        const std::string_view definition = add_section(view, site, *thing, is_main);
        if (!is_main || definition.empty()) continue;
        if (site.settings.dataset.description.empty()) view.set("description", definition);
        view.flag("has_definition_above", site.settings.dataset.description.empty());
    }
}

}  // namespace lodpress::site

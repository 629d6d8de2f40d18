// Which files answer for each thing.
#include <algorithm>
#include <map>
#include <set>

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/catalog/internal/things.hpp"
#include "lodpress/vocab/internal/addresses.hpp"

namespace lodpress::catalog {
namespace {

using Documents = std::map<std::string, Document>;

/// The stems whose files would have the name of an address, or of a folder on the way to one.
std::set<std::string_view> taken_stems(const Documents& documents) {
    std::set<std::string_view> taken;
    for (const auto& [address, document] : documents) {
        for (std::string_view path = address; !path.empty();) {
            if (const auto stem = vocab::document_stem(path)) taken.insert(*stem);
            const std::size_t slash = path.rfind('/');
            path = path.substr(0, slash == std::string_view::npos ? 0 : slash);
        }
    }
    return taken;
}

std::string stem_for(const std::string& address, const std::set<std::string_view>& taken) {
    if (address.empty() || address.ends_with('/')) return address + "index";
    const bool is_aside =
        vocab::is_site_stem(address) || address.ends_with(vocab::aside_mark) || taken.contains(address);
    return is_aside ? address + vocab::aside_mark : address;
}

}  // namespace

void Things::place(const Catalog& catalog, const std::string& base) {
    Documents by_address;
    for (const LedgerEntry& entry : catalog.entries()) {
        // An entry from under a former base may be under this one by chance.
        const auto address = entry.is_resource() ? vocab::address_of(entry.key, base) : std::nullopt;
        if (!address || !vocab::objection_to_iri(entry.key, base).empty()) continue;
        Document& document = by_address[*address];
        if (entry.is_live()) {
            document.things.push_back(find(entry.key));
        } else {
            document.gone.push_back(&entry);
        }
    }
    const std::set<std::string_view> taken = taken_stems(by_address);
    documents_.reserve(by_address.size());
    for (auto& [address, document] : by_address) {
        document.stem = stem_for(address, taken);
        std::ranges::sort(document.things, {},
                          [](const Thing* thing) { return std::pair{thing->kind, thing->rank}; });
        for (const Thing* each : document.things) {
            Thing& thing = *by_id_[each->id];
            thing.is_ours = true;
            thing.path = url_path(document.stem);
            const std::size_t mark = thing.iri.find('#');
            if (mark != std::string_view::npos && mark + 1 < thing.iri.size())
                thing.fragment = thing.anchor = '#' + url_path(percent_decoded(thing.iri.substr(mark + 1)));
        }
        documents_.push_back(std::move(document));
    }
    for (Thing* thing : by_label_) {
        if (thing->is_ours) continue;
        thing->path = "browse/vocabularies/";
        append_hex(thing->path, hash64(thing->iri));
    }
    lodge_strangers();
}

// So that the documents, taken together, are the whole graph. One goes with a thing that names it, or that it
// names, or else with the vocabulary.
void Things::lodge_strangers() {
    std::unordered_map<const Thing*, Document*> homes;
    Document* main = nullptr;
    for (Document& document : documents_) {
        for (const Thing* thing : document.things) homes.emplace(thing, &document);
        if (document.things.empty()) continue;
        if (main == nullptr || document.things.front()->kind < main->things.front()->kind) main = &document;
    }
    if (main == nullptr) return;
    for (const Thing& thing : things_) {
        if (thing.is_ours) continue;
        Document* host = nullptr;
        const auto consider = [&](rdf::Id id) {
            if (const auto home = homes.find(by_id_[id]); host == nullptr && home != homes.end())
                host = home->second;
        };
        for (const rdf::Triple& link : links_to(thing)) consider(link.subject);
        for (const rdf::Triple& link : thing.resource().triples()) consider(link.object);
        (host != nullptr ? host : main)->guests.push_back(&thing);
    }
}

}  // namespace lodpress::catalog

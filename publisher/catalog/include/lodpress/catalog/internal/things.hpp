#pragma once

#include <deque>
#include <span>
#include <string>
#include <vector>

#include "lodpress/catalog/internal/graphs.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/catalog/internal/settings.hpp"

namespace lodpress::catalog {

/// A resource of a vocabulary. Its `path` is encoded for a link, and its `byline` says where it stands.
struct Thing : Item {
    /// Lists of members are in this order.
    enum class Kind : std::uint8_t { scheme, ontology, concept_, collection, class_, property, other, label };

    std::string_view iri;                ///< empty for the vocabulary of the things that are in no other
    const LedgerEntry* entry = nullptr;  ///< null for a vocabulary of which nothing is said
    Kind kind = Kind::other;
    bool is_ours = false;           ///< it is under the base; if not, its page is under browse/
    std::size_t rank = 0;           ///< in the order of all labels
    std::size_t depth = 0;          ///< along `parent`
    const Thing* parent = nullptr;  ///< the next on its shortest way to the top, which never runs in a circle

    // These are in the order of their labels.
    std::vector<const Thing*> broader;  ///< concepts, or superclasses, or superproperties
    std::vector<const Thing*> narrower;
    std::vector<const Thing*> vocabularies;  ///< the schemes or ontologies that it is listed in
    std::vector<const Thing*> members;       ///< the other way round
    Items records;                           ///< that use it, newest first

    // What the views of Item refer to.
    std::string name, place, anchor;
    const rdf::Graph* graph = nullptr;  ///< null if `iri` is empty
    rdf::Id id = 0;

    [[nodiscard]] Resource resource() const { return Resource{*graph, id}; }
    [[nodiscard]] bool is_vocabulary() const { return kind <= Kind::ontology; }
    /// "Concept", "Class" and so on.
    [[nodiscard]] std::string_view noun() const;
};

/// "9 concepts and 1 collection".
std::string extent_of(std::span<const Thing* const> things);

/// Its label, in `language` if it has one in that, or else the end of its IRI.
std::string name_of(const Resource& resource, std::string_view language);

/// Which of two languages a reader of `wanted` would rather have: the one with the lower rank.
int rank_of_language(std::string_view language, std::string_view wanted);

/// One address, with all the IRIs that it answers for: several, in a hash namespace.
struct Document {
    std::string stem;  ///< of its files
    std::vector<const Thing*> things;
    std::vector<const Thing*> guests;  ///< that are not under the base, and whose statements its RDF has too
    std::vector<const LedgerEntry*> gone;  ///< withdrawn
};

/// The resources of a publication's vocabularies, linked and sorted. It refers to `catalog`.
class Things {
public:
    Things(const Catalog& catalog, const Graphs& graphs, const Settings& settings);
    Things(const Things&) = delete;
    Things& operator=(const Things&) = delete;
    ~Things() = default;

    /// The live ones, in the order of their IRIs.
    [[nodiscard]] std::span<const Thing> all() const { return things_; }
    /// Those, without the labels of SKOS-XL.
    [[nodiscard]] std::span<const Thing* const> searchable() const { return searchable_; }
    /// Schemes and ontologies by label, and last the one for things that are in none.
    [[nodiscard]] std::span<const Thing* const> vocabularies() const { return vocabularies_; }
    [[nodiscard]] std::span<const Document> documents() const { return documents_; }
    /// One of all(), or null.
    [[nodiscard]] const Thing* find(std::string_view iri) const;
    /// For a term of a thing's graph: one of all() or of vocabularies(), or null.
    [[nodiscard]] const Thing* at(rdf::Id id) const { return by_id_[id]; }
    /// The statements of other things that have this one as their object.
    [[nodiscard]] std::span<const rdf::Triple> links_to(const Thing& thing) const;
    [[nodiscard]] std::string extent() const { return extent_of(searchable_); }
    /// A hash of all their statements; 0 if there are none.
    [[nodiscard]] std::uint64_t signature() const { return signature_; }

private:
    void load(const Catalog& catalog, const Graphs& graphs);
    void add_unsaid_schemes();
    void sort(const std::string& language);
    void link_hierarchy();
    void find_parents();
    void gather_members();
    Thing& default_vocabulary(const Thing& thing, std::span<Thing* const> schemes,
                              std::span<Thing* const> ontologies);
    void place(const Catalog& catalog, const std::string& base);
    void lodge_strangers();
    void add_records(const Catalog& catalog);

    rdf::Graph graph_;
    std::vector<Thing> things_;
    std::deque<Thing> unsaid_;
    std::vector<Thing*> by_id_;
    std::vector<Thing*> by_label_;  // with the unsaid schemes
    std::vector<const Thing*> searchable_;
    std::vector<const Thing*> vocabularies_;
    std::vector<Document> documents_;
    std::vector<rdf::Triple> incoming_;  // by object
    std::uint64_t signature_ = 0;
};

}  // namespace lodpress::catalog

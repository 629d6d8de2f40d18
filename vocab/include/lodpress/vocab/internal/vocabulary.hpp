#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/rdf/writer.hpp"
#include "lodpress/vocab/profile.hpp"

namespace lodpress::vocab {

enum class TermKind : std::uint8_t { property, class_, scheme };

/// A term that a publication documents.
struct TermInfo {
    std::string vocabulary;  ///< `ct`, `ntl`, `nps`, `nsdl`, `lp`, or a profile's own
    std::string name;        ///< its documents are `terms/{vocabulary}/{name}.*`; may hold slashes
    std::string iri;
    std::string curie;
    TermKind kind = TermKind::property;
    std::string label;
    std::string definition;
    std::vector<std::string> parents;      ///< IRIs
    std::vector<std::string> authorities;  ///< those that a CT scheme names
    std::string scheme;                    ///< the IRI of the scheme that its values follow
    std::string see_also;
    bool is_addition = false;  ///< ours, and not in the standard
};

struct VocabularyInfo {
    std::string name;  ///< also its preferred prefix; its documents are `terms/{name}/index.*`
    std::string iri;   ///< the namespace
    std::string title;
    std::string description;
    std::string version;
    std::string license;
};

/// A qualifier that CT 1.1 left out or renamed.
struct FormerTerm {
    std::string name;       ///< such as `title/key`
    std::string successor;  ///< the CURIE to use instead
    std::string explanation;
};
std::vector<FormerTerm> former_ct_terms();

/// The built-in vocabularies, and the terms that the given profiles mint.
class Vocabulary {
public:
    explicit Vocabulary(Namespaces namespaces, std::span<const Profile> profiles = {});

    [[nodiscard]] const Namespaces& namespaces() const { return namespaces_; }
    [[nodiscard]] const std::vector<VocabularyInfo>& vocabularies() const { return vocabularies_; }
    [[nodiscard]] const std::vector<TermInfo>& terms() const { return terms_; }
    [[nodiscard]] const TermInfo* find(std::string_view iri) const;

    void describe(const TermInfo& term, rdf::GraphBuilder& graph) const;
    /// Its ontology metadata, and all its terms.
    void describe(const VocabularyInfo& vocabulary, rdf::GraphBuilder& graph) const;

    /// The prefixes and JSON-LD keys that all output uses.
    [[nodiscard]] rdf::Style style() const;

private:
    void add_listed_terms(const std::string& vocabulary);
    void add_minted_terms(const Profile& profile);

    Namespaces namespaces_;
    std::vector<TermInfo> borrowed_;  // others' terms that a profile ties to one of our schemes
    std::vector<VocabularyInfo> vocabularies_;
    std::vector<TermInfo> terms_;
};

}  // namespace lodpress::vocab

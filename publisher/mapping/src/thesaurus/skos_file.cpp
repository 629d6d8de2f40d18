#include "thesaurus/skos_file.hpp"

#include <sord/sord.h>

#include <algorithm>
#include <array>
#include <memory>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/rdf/internal/quads.hpp"

namespace lodpress::mapping {
namespace {

constexpr std::string_view skos = "skos:"_iri;
constexpr std::string_view skos_xl = "skosxl:"_iri;
constexpr std::string_view rdf_type = "rdf:type"_iri;
constexpr std::string_view deprecated = "owl:deprecated"_iri;

using Nodes = std::vector<const SordNode*>;

std::string_view text_of(const SordNode* node) {
    return reinterpret_cast<const char*>(sord_node_get_string(node));
}

std::string_view language_of(const SordNode* node) {
    const char* language = sord_node_get_language(node);
    return language != nullptr ? language : "";
}

// The label in `language`, else in English, else the first.
const SordNode* in_language(const Nodes& labels, std::string_view language) {
    return *std::ranges::max_element(labels, {}, [&](const SordNode* label) {
        return std::pair{language_of(label) == language, language_of(label).starts_with("en")};
    });
}

/// The statements of a thesaurus that bear on its labels. Sord is not safe across threads, so this
/// lasts only while the file is read.
class Model final : public rdf::QuadSink {
public:
    void quad(const rdf::Quad& quad) override {
        const std::string_view property = quad.predicate.text;
        if (property == "skos:broader"_iri) broader.emplace_back(quad.subject.text, quad.object.text);
        if (property == "skos:narrower"_iri) broader.emplace_back(quad.object.text, quad.subject.text);
        const bool is_label =
            (property.starts_with(skos) && property.ends_with("Label")) || property.starts_with(skos_xl);
        if (!is_label && property != rdf_type && property != deprecated) return;
        const std::array<const SordNode*, 4> statement{node(quad.subject), node(quad.predicate),
                                                       node(quad.object), nullptr};
        sord_add(model_.get(), statement.data());
    }

    /// Many thesauri leave their concepts untyped, so this asks only that it is nothing else.
    Nodes concepts() {
        Nodes found = search(nullptr, skos, "prefLabel", SORD_SUBJECT);
        for (const SordNode* each : search(nullptr, skos_xl, "prefLabel", SORD_SUBJECT))
            found.push_back(each);
        std::ranges::sort(found, {}, text_of);
        found.erase(std::ranges::unique(found).begin(), found.end());
        std::erase_if(found, [&](const SordNode* each) {
            return sord_node_get_type(each) != SORD_URI || has(each, rdf_type, skos, "ConceptScheme") ||
                   has(each, rdf_type, skos, "Collection");
        });
        return found;
    }

    Nodes labels(const SordNode* subject, std::string_view property) {
        Nodes found = search(subject, skos, property, SORD_OBJECT);
        for (const SordNode* label : search(subject, skos_xl, property, SORD_OBJECT)) {
            for (const SordNode* form : search(label, skos_xl, "literalForm", SORD_OBJECT))
                found.push_back(form);
        }
        std::erase_if(found, [](const SordNode* each) { return sord_node_get_type(each) != SORD_LITERAL; });
        return found;
    }

    bool has(const SordNode* subject, std::string_view property, std::string_view start,
             std::string_view end) {
        return std::ranges::count(search(subject, property, "", SORD_OBJECT), std::string{start}.append(end),
                                  text_of) != 0;
    }

    std::vector<std::pair<std::string, std::string>> broader;

private:
    struct FreeNode {
        SordWorld* world;
        void operator()(SordNode* node) const { sord_node_free(world, node); }
    };

    SordNode* make(const rdf::Term& term) {
        const std::string text{term.text};
        const std::string language{term.language};
        const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.c_str());
        if (term.kind == rdf::Kind::iri) return sord_new_uri(world_.get(), bytes);
        if (term.kind == rdf::Kind::blank) return sord_new_blank(world_.get(), bytes);
        return sord_new_literal(world_.get(), nullptr, bytes, language.empty() ? nullptr : language.c_str());
    }

    const SordNode* node(const rdf::Term& term) {
        return nodes_.emplace_back(make(term), FreeNode{world_.get()}).get();
    }

    Nodes search(const SordNode* subject, std::string_view vocabulary, std::string_view name,
                 SordQuadIndex wanted) {
        const std::unique_ptr<SordNode, FreeNode> property{
            make(rdf::iri(std::string{vocabulary}.append(name))), {world_.get()}};
        const std::unique_ptr<SordIter, decltype(&sord_iter_free)> match{
            sord_search(model_.get(), subject, property.get(), nullptr, nullptr), sord_iter_free};
        Nodes found;
        for (; !sord_iter_end(match.get()); sord_iter_next(match.get()))
            found.push_back(sord_iter_get_node(match.get(), wanted));
        return found;
    }

    std::unique_ptr<SordWorld, decltype(&sord_world_free)> world_{sord_world_new(), sord_world_free};
    std::vector<std::unique_ptr<SordNode, FreeNode>> nodes_;
    std::unique_ptr<SordModel, decltype(&sord_free)> model_{
        sord_new(world_.get(), SORD_SPO | SORD_PSO, false), sord_free};
};

}  // namespace

SkosFile read_skos(const std::filesystem::path& file) {
    Model model;
    rdf::read_quads(file, {}, model);
    std::vector<Label> labels;
    for (const SordNode* subject : model.concepts()) {
        const Nodes preferred = model.labels(subject, "prefLabel");
        if (preferred.empty()) continue;
        const bool is_deprecated = model.has(subject, deprecated, "true", "");
        for (const std::string_view property : {"prefLabel", "altLabel", "hiddenLabel"}) {
            for (const SordNode* label : model.labels(subject, property)) {
                const SordNode* best = in_language(preferred, language_of(label));
                labels.push_back({to_nfc(trim(text_of(label))), std::string{text_of(subject)},
                                  to_nfc(trim(text_of(best))), property == "prefLabel", is_deprecated,
                                  std::string{language_of(best)}});
            }
        }
    }
    std::ranges::sort(model.broader);
    model.broader.erase(std::ranges::unique(model.broader).begin(), model.broader.end());
    return {std::move(labels), std::move(model.broader)};
}

}  // namespace lodpress::mapping

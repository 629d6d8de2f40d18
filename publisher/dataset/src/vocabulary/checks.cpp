// The numbers, such as S14, are those of the SKOS Reference.
#include "vocabulary/checks.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/addresses.hpp"
#include "lodpress/vocab/internal/skos.hpp"

namespace lodpress::dataset {
namespace {

using rdf::Id, rdf::Triple;
using vocab::LabelKind;
using Links = std::vector<Triple>;

std::span<const Triple> from(const Links& links, Id subject) {
    return std::ranges::equal_range(links, subject, {}, &Triple::subject);
}

Links joined(std::initializer_list<Links> lists) {
    Links all;
    for (const Links& list : lists) all.insert(all.end(), list.begin(), list.end());
    std::ranges::stable_sort(all, {}, &Triple::subject);
    return all;
}

std::string_view namespace_of(std::string_view iri) {
    return iri.substr(0, iri.find_last_of("/#") + 1);
}

class SkosChecker {
public:
    SkosChecker(const Statements& statements, const RunOptions& options)
        : statements_{statements}, options_{options}, graph_{statements.graph()} {}

    std::vector<ResourceFinding> check() {
        for (const Id subject : graph_.subjects()) {
            check_classes(subject);
            check_labels(subject);
        }
        const Links broader = vocab::links_by(graph_, "skos:broader"_iri, "skos:narrower"_iri);
        const Links above = joined(
            {broader, vocab::links_by(graph_, "skos:broaderTransitive"_iri, "skos:narrowerTransitive"_iri),
             vocab::links_by(graph_, "skos:broadMatch"_iri, "skos:narrowMatch"_iri)});
        check_cycles(broader);
        check_related(above);
        check_matches();
        if (!options_.is_batch) check_targets();
        return std::move(findings_);
    }

private:
    void report(const Triple& triple, std::string_view rule, std::string message) {
        findings_.push_back(statements_.finding(triple, rule, std::move(message)));
    }

    [[nodiscard]] std::string name_of(Id id) const {
        const auto labels = vocab::labels_of(graph_, id, LabelKind::preferred);
        if (!labels.empty()) return '"' + excerpt(graph_.term(labels.front().object).text) + '"';
        const rdf::Term term = graph_.term(id);
        return term.kind == rdf::Kind::iri ? '<' + excerpt(term.text, 200) + '>' : "a blank node";
    }

    void check_classes(Id subject) {
        const auto types = graph_.about(subject, "rdf:type"_iri);
        if (types.size() < 2) return;
        const auto is = [&](std::string_view type) { return vocab::has_type(graph_, subject, type); };
        std::vector<std::string> classes;
        if (is("skos:Concept"_iri)) classes.emplace_back("a concept");
        if (is("skos:ConceptScheme"_iri)) classes.emplace_back("a scheme");
        if (is("skos:Collection"_iri) || is("skos:OrderedCollection"_iri))
            classes.emplace_back("a collection");
        if (is("skosxl:Label"_iri)) classes.emplace_back("a label");
        if (classes.size() < 2) return;
        report(types.back(), "skos-disjoint-classes",
               fmt::format("{} is {}, which SKOS keeps apart (S9, S37, S48)", name_of(subject),
                           join(classes, " and ")));
    }

    void check_labels(Id subject) {
        std::map<std::string, Id> by_language;
        std::map<std::pair<std::string_view, std::string>, LabelKind> kinds;
        for (const LabelKind kind : {LabelKind::preferred, LabelKind::alternative, LabelKind::hidden}) {
            for (const Triple& label : vocab::labels_of(graph_, subject, kind)) {
                const rdf::Term text = graph_.term(label.object);
                const std::string language = to_lower(text.language);
                if (kinds.try_emplace({text.text, language}, kind).first->second != kind) {
                    report(label, "skos-label-clash",
                           fmt::format("\"{}\" is more than one of the preferred, alternative and hidden "
                                       "labels of {} (S13)",
                                       excerpt(text.text), name_of(subject)));
                }
                if (kind != LabelKind::preferred) continue;
                if (const auto [first, is_new] = by_language.try_emplace(language, label.object); !is_new) {
                    report(label, "skos-preferred-labels",
                           fmt::format(R"("{}" and "{}" are both preferred labels {}; keep one (S14))",
                                       excerpt(graph_.term(first->second).text), excerpt(text.text),
                                       language.empty() ? "with no language" : "in " + language));
                }
            }
        }
        const auto forms = graph_.about(subject, "skosxl:literalForm"_iri);
        if (forms.size() > 1)
            report(forms.back(), "skos-literal-forms", name_of(subject) + " has several literal forms (S52)");
    }

    /// Depth first, with a stack of its own, since a hierarchy may be of any depth.
    void check_cycles(const Links& broader) {
        enum class State : std::uint8_t { unseen, open, done };
        std::vector<State> states(graph_.term_count());
        std::vector<std::pair<Id, std::span<const Triple>>> path;
        const auto enter = [&](Id id) {
            states[id] = State::open;
            path.emplace_back(id, from(broader, id));
        };
        for (const Triple& start : broader) {
            if (states[start.subject] == State::unseen) enter(start.subject);
            while (!path.empty()) {
                auto& [id, rest] = path.back();
                if (rest.empty()) {
                    states[id] = State::done;
                    path.pop_back();
                    continue;
                }
                const Triple& link = rest.front();
                rest = rest.subspan(1);
                if (states[link.object] == State::open) report_cycle(link);
                if (states[link.object] == State::unseen) enter(link.object);
            }
        }
    }

    void report_cycle(const Triple& link) {
        report(link, "skos-cycle",
               link.subject == link.object
                   ? name_of(link.subject) + " is broader than itself, which is a cycle"
                   : fmt::format("{} is both broader and narrower than {}, which is a cycle",
                                 name_of(link.object), name_of(link.subject)));
    }

    void check_related(const Links& above) {
        const Links related =
            joined({vocab::links_by(graph_, "skos:related"_iri, "skos:related"_iri),
                    vocab::links_by(graph_, "skos:relatedMatch"_iri, "skos:relatedMatch"_iri)});
        // For each concept, one more than the last that it was found to be above.
        std::vector<Id> marks(graph_.term_count());
        std::optional<Id> marked;
        for (const Triple& link : related) {
            for (std::vector<Id> next(marked == link.subject ? 0 : 1, link.subject); !next.empty();) {
                const Id id = next.back();
                next.pop_back();
                for (const Triple& up : from(above, id)) {
                    if (std::exchange(marks[up.object], link.subject + 1) != link.subject + 1)
                        next.push_back(up.object);
                }
            }
            marked = link.subject;
            if (marks[link.object] != link.subject + 1) continue;
            report(link, "skos-related-and-broader",
                   fmt::format("{} is related to {}, which is also above it in the hierarchy (S27)",
                               name_of(link.subject), name_of(link.object)));
        }
    }

    void check_matches() {
        std::vector<Id> sames(graph_.term_count());
        std::iota(sames.begin(), sames.end(), 0);
        const auto root = [&](Id id) {
            while (sames[id] != id) id = sames[id] = sames[sames[id]];
            return id;
        };
        for (const Triple& link : vocab::links_by(graph_, "skos:exactMatch"_iri)) {
            const Id other = root(link.object);
            sames[root(link.subject)] = other;
        }
        for (const std::string_view property :
             {"skos:broadMatch"_iri, "skos:narrowMatch"_iri, "skos:relatedMatch"_iri}) {
            for (const Triple& link : vocab::links_by(graph_, property)) {
                if (link.subject == link.object || root(link.subject) != root(link.object)) continue;
                report(link, "skos-match-clash",
                       fmt::format("{} is both an exactMatch and a {} of {} (S46)", name_of(link.object),
                                   property.substr(property.find('#') + 1), name_of(link.subject)));
            }
        }
    }

    void check_targets() {
        for (const std::string_view property :
             {"skos:broader"_iri, "skos:narrower"_iri, "skos:related"_iri, "skos:broaderTransitive"_iri,
              "skos:narrowerTransitive"_iri, "skos:hasTopConcept"_iri, "skos:member"_iri}) {
            for (const Triple& link : vocab::links_by(graph_, property)) {
                const std::string_view target = graph_.term(link.object).text;
                const bool is_ours = vocab::address_of(target, options_.namespaces.base()) ||
                                     namespace_of(target) == namespace_of(graph_.term(link.subject).text);
                if (!is_ours || !graph_.about(link.object).empty()) continue;
                report(link, "no-such-concept",
                       fmt::format("skos:{} of {} is {}, of which the input says nothing",
                                   property.substr(property.find('#') + 1), name_of(link.subject),
                                   name_of(link.object)));
            }
        }
    }

    const Statements& statements_;
    const RunOptions& options_;
    const rdf::Graph& graph_;
    std::vector<ResourceFinding> findings_;
};

}  // namespace

std::vector<ResourceFinding> check_skos(const Statements& statements, const RunOptions& options) {
    return SkosChecker{statements, options}.check();
}

}  // namespace lodpress::dataset

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/vocab/internal/counterparts.hpp"
#include "lodpress/vocab/internal/field.hpp"
#include "pages/pages.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

using vocab::Field;
using vocab::Profile;
using vocab::TermInfo;
using vocab::VocabularyInfo;

std::string_view kind_of(const TermInfo& term) {
    if (term.kind == vocab::TermKind::property) return "Property";
    return term.kind == vocab::TermKind::class_ ? "Class" : "Encoding scheme";
}

std::string obligation_of(const Field& field) {
    std::string words = vocab::obligation(field);
    if (field.when_repeated.has_value()) words += "; one value";
    return field.is_private ? words + "; never published" : words;
}

class TermPages {
public:
    TermPages(const Site& site, const Statistics& statistics)
        : site_{site},
          statistics_{statistics},
          profiles_{site.settings.profiles.begin(), site.settings.profiles.end()} {
        for (const std::string& name : Profile::builtin_names()) {
            if (std::ranges::find(profiles_, name, &Profile::name) == profiles_.end()) {
                profiles_.push_back(Profile::builtin(name));
            }
        }
        for (const Profile& profile : profiles_) {
            for (const Field& field : profile.definition().fields) {
                for (const std::string* name : {&field.local, &field.ct}) {
                    if (!name->empty()) uses_[expand(*name)].emplace_back(&profile, &field);
                }
            }
        }
    }

    void put(const TermInfo& term) const {
        rdf::GraphBuilder graph;
        site_.vocabulary.describe(term, graph);
        site_.put_rdf(path_of(term), graph.build(), true);

        View view;
        view.set("title", term.label).set("kind", kind_of(term)).set("description", term.definition);
        view.set("iri", term.iri).set("curie", term.curie).set("rdf", url_path(path_of(term)));
        view.flag("has_rdfxml", true).flag("is_addition", term.is_addition).set("usage", usage_of(term));
        add_relatives(view, term);
        add_standards(view, term);
        add_profiles(view, term);
        if (const auto uses = uses_.find(term.iri); uses != uses_.end()) {
            for (const auto& [profile, field] : uses->second) add_field(view, *profile, *field);
        }
        site_.put_page(path_of(term), "term.html", view);
    }

    void put(const VocabularyInfo& vocabulary) const {
        rdf::GraphBuilder graph;
        site_.vocabulary.describe(vocabulary, graph);
        site_.put_rdf(path_of(vocabulary), graph.build(), true);

        View view;
        view.set("title", vocabulary.title).set("description", vocabulary.description);
        view.set("iri", vocabulary.iri).set("prefix", vocabulary.name).set("version", vocabulary.version);
        view.set("rdf", url_path(path_of(vocabulary))).flag("has_rdfxml", true);
        if (!vocabulary.license.empty()) link(view.add("licenses"), vocabulary.license);
        for (const TermInfo& term : site_.vocabulary.terms()) {
            if (term.vocabulary != vocabulary.name) continue;
            View& row =
                link(view.add("terms"), term.iri).set("label", term.label).set("definition", term.definition);
            row.count("count", statistics_.uses_of(term.iri));
            if (!vocab::counterparts_of(term.curie).empty())
                add_standards(link(view.add("bridges"), term.iri), term);
        }
        add_crosswalk(view, vocabulary);
        site_.put_page(path_of(vocabulary), "vocabulary.html", view);
    }

private:
    /// A built-in profile that is not in use may have a prefix that this publication lacks.
    [[nodiscard]] std::string expand(const std::string& name) const {
        const auto start = site_.vocabulary.namespaces().find(name.substr(0, name.find(':')));
        return start ? std::string{*start} + name.substr(name.find(':') + 1) : name;
    }

    /// For the template value.html.
    View& link(View& view, std::string_view iri) const {
        if (const TermInfo* term = site_.vocabulary.find(iri)) {
            return view.set("text", term->curie).set("page", url_path(path_of(*term)));
        }
        return view.set("text", site_.vocabulary.namespaces().shorten(iri))
            .set("url", is_web_link(iri) ? iri : "");
    }

    [[nodiscard]] std::string usage_of(const TermInfo& term) const {
        const std::uint64_t count = statistics_.uses_of(term.iri);
        if (count == 0) return "Not used";
        if (term.kind == vocab::TermKind::property) return counted(count, "statement");
        return counted(count, term.kind == vocab::TermKind::class_ ? "instance" : "concept");
    }

    void add_relatives(View& view, const TermInfo& term) const {
        for (const VocabularyInfo& vocabulary : site_.vocabulary.vocabularies()) {
            if (vocabulary.name != term.vocabulary) continue;
            view.add("vocabulary").set("text", vocabulary.title).set("page", url_path(path_of(vocabulary)));
        }
        for (const std::string& parent : term.parents) link(view.add("parents"), parent);
        for (const TermInfo& other : site_.vocabulary.terms()) {
            if (std::ranges::find(other.parents, term.iri) != other.parents.end())
                link(view.add("children"), other.iri);
            if (other.scheme == term.iri) link(view.add("followers"), other.iri);
        }
        for (const std::string& authority : term.authorities)
            view.add("authorities").set("text", authority).set("url", vocab::address_of_authority(authority));
        if (!term.scheme.empty()) link(view.add("scheme"), term.scheme);
        if (!term.see_also.empty()) link(view.add("see_also"), term.see_also);
    }

    /// A row for each standard, with a line for each degree of match.
    static void add_standards(View& view, const TermInfo& term) {
        std::map<vocab::Bridged, std::map<vocab::Closeness, std::vector<std::string>>> names;
        for (const vocab::Counterpart& other : vocab::counterparts_of(term.curie))
            names[other.standard][other.closeness].push_back(other.name);
        for (const auto& [standard, groups] : names) {
            View& row = view.add("standards").set("standard", vocab::name_of(standard));
            for (const auto& [closeness, list] : groups)
                row.add("matches").set("names", join(list, ", ")).set("match", vocab::name_of(closeness));
        }
    }

    /// A row for each other element set that has fields for the term.
    void add_profiles(View& view, const TermInfo& term) const {
        const auto uses = uses_.find(term.iri);
        if (uses == uses_.end()) return;
        const Profile* last = nullptr;
        View* row = nullptr;
        for (const auto& [profile, field] : uses->second) {
            if (!profile->definition().has_own_class &&
                std::ranges::count(Profile::builtin_names(), profile->name()) != 0)
                continue;
            if (std::exchange(last, profile) != profile)
                row = &view.add("element_sets").set("standard", profile->title());
            row->add("matches").set("names", field->label).set("match", obligation_of(*field));
        }
    }

    void add_field(View& view, const Profile& profile, const Field& field) const {
        View& row = view.add("fields").set("profile", profile.name()).set("label", field.label);
        row.set("match", field.ct.empty() ? "" : vocab::name_of(field.match))
            .set("obligation", obligation_of(field));
        if (!field.local.empty()) link(row.add("local"), expand(field.local));
        if (!field.dcterms.empty()) link(row.add("dcterms"), expand(field.dcterms));
        if (!field.ct.empty()) link(row.add("ct"), expand(field.ct));
    }

    /// The whole profile that a vocabulary is named for; else the fields in use that have its terms.
    void add_crosswalk(View& view, const VocabularyInfo& vocabulary) const {
        const bool is_bridge = vocabulary.name == "ct";
        const auto own = std::ranges::find(profiles_, vocabulary.name, &Profile::name);
        if (own != profiles_.end() && !is_bridge) {
            for (const Field& field : own->definition().fields) add_field(view, *own, field);
            return;
        }
        for (const Profile& profile : site_.settings.profiles) {
            for (const Field& field : profile.definition().fields) {
                if (expand(is_bridge ? field.ct : field.local).starts_with(vocabulary.iri))
                    add_field(view, profile, field);
            }
        }
    }

    const Site& site_;
    const Statistics& statistics_;
    std::vector<Profile> profiles_;  // those in use, then the other built-in ones
    std::map<std::string, std::vector<std::pair<const Profile*, const Field*>>> uses_;
};

void put_shapes(const Site& site, View& index) {
    for (const Profile& profile : site.settings.profiles) {
        const std::string path = "shapes/" + profile.name() + ".ttl";
        site.stage().put(path,
                         site.document(profile.shapes(site.vocabulary.namespaces()), rdf::Syntax::turtle));
        index.add("shapes").set("file", url_path(path)).set("text", profile.title());
    }
}

}  // namespace

void put_terms(const Site& site, const Statistics& statistics) {
    const TermPages pages{site, statistics};
    rdf::GraphBuilder all;
    View index;
    index.set("title", "Vocabularies");
    for (const VocabularyInfo& vocabulary : site.vocabulary.vocabularies()) {
        pages.put(vocabulary);
        site.vocabulary.describe(vocabulary, all);
        View& row = index.add("vocabularies").set("text", vocabulary.title).set("prefix", vocabulary.name);
        row.set("page", url_path(path_of(vocabulary))).set("about", vocabulary.description);
    }
    for (const TermInfo& term : site.vocabulary.terms()) pages.put(term);
    put_shapes(site, index);
    site.put_page(std::string{layout::terms} + "index", "vocabularies.html", index);
    site.put_rdf("dumps/vocabulary", all.build(), true);
    site.stage().put("context.jsonld", rdf::jsonld_context(site.vocabulary.style()));
}

}  // namespace lodpress::site

#include "lodpress/vocab/internal/glossary.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/counterparts.hpp"
#include "lodpress/vocab/internal/dcmi.hpp"
#include "lodpress/vocab/internal/field.hpp"
#include "lodpress/vocab/internal/vocabulary.hpp"

namespace lodpress::vocab {
namespace {

using Names = std::vector<std::string>;

std::string line(std::string_view heading, std::string_view text) {
    return text.empty() ? "" : fmt::format("  {:<13}{}\n", heading, text);
}

std::string last_part(const std::string& name) {
    return name.substr(name.find_last_of(":/#") + 1);
}

class Glossary {
public:
    Glossary(std::string_view name, const Namespaces& namespaces, std::span<const Profile> profiles)
        : vocabulary_{namespaces, profiles}, profiles_{profiles}, name_{name} {
        // The CT document prints two of its IRIs without `www.`, and any base may be asked about.
        if (name_.starts_with("http://ct.iopdl.org/")) name_.insert(7, "www.");
        name_ = vocabulary_.namespaces().shorten(name_);
        const std::size_t folder = name_.find("/terms/");
        if (contains(name_, "://") && folder != std::string::npos) name_.erase(0, folder + 7);
        if (name_.starts_with("dct:")) name_.replace(0, 3, "dcterms");
        if (name_.starts_with("dc:")) name_.replace(0, 2, "dcterms");
        if (name_.starts_with("mods:") || name_.starts_with("mods/")) name_.erase(0, 5);
        key_ = match_key(name_);
    }

    std::string text() {
        for (const TermInfo& term : vocabulary_.terms()) {
            if (is_asked({term.curie, term.name, term.label, last_part(term.name),
                          term.vocabulary + ':' + term.name}) ||
                is_asked_by_counterpart(term))
                add_term(term);
        }
        for (const FormerTerm& term : former_ct_terms()) {
            if (!is_asked({term.name, last_part(term.name), "ct:" + term.name})) continue;
            entries_.push_back(fmt::format("{}, of the Common Terminology, {}\n{}", term.name,
                                           term.explanation, line("Use instead", term.successor)));
        }
        for (const Profile& profile : profiles_) {
            for (const Field& field : profile.definition().fields) add_field_if_asked(profile, field);
        }
        if (entries_.empty())
            throw Error{fmt::format("there is no term or field \"{}\".{}", excerpt(name_),
                                    did_you_mean(name_, names_))};
        return join(entries_, "\n");
    }

private:
    bool is_asked(const Names& names) {
        names_.insert(names_.end(), names.begin(), names.end());
        return !key_.empty() && std::ranges::count(names, key_, match_key) != 0;
    }

    /// `650$a` finds what all of 650 is, and `245` what each of its subfields is.
    [[nodiscard]] bool names_marc(std::string_view path) const {
        if (key_.size() < 3 || key_.size() > 4 || !is_digits(key_.substr(0, 3)) ||
            !path.starts_with(key_.substr(0, 3)))
            return false;
        return key_.size() == 3 || path.size() == 3 || match_key(path) == key_;
    }

    [[nodiscard]] bool is_asked_by_counterpart(const TermInfo& term) const {
        return term.vocabulary == "ct" &&
               std::ranges::any_of(counterparts_of(term.curie), [&](const Counterpart& other) {
                   if (other.standard == Bridged::marc) return names_marc(other.name);
                   const bool is_near =
                       other.closeness <= Closeness::narrower || other.standard == Bridged::mods;
                   return is_near && match_key(other.name) == key_;
               });
    }

    static std::string counterpart_lines(const TermInfo& term) {
        std::string lines;
        for (const Bridged standard : {Bridged::dcmi, Bridged::marc, Bridged::mods}) {
            std::map<Closeness, Names> names;
            for (const Counterpart& other : counterparts_of(term.curie)) {
                if (other.standard == standard) names[other.closeness].push_back(other.name);
            }
            Names groups;
            groups.reserve(names.size());
            for (const auto& [closeness, list] : names)
                groups.push_back(fmt::format("{} ({})", join(list, ", "), name_of(closeness)));
            lines += line(name_of(standard), join(groups, "; "));
        }
        return lines;
    }

    [[nodiscard]] std::string shortened(Names iris) const {
        for (std::string& iri : iris) iri = vocabulary_.namespaces().shorten(iri);
        return join(iris, ", ");
    }

    // For each profile, the labels of the fields that are stated with the term.
    [[nodiscard]] std::string fields_using(const std::string& curie) const {
        constexpr std::size_t most_shown = 6;
        std::string lines;
        for (const Profile& profile : profiles_) {
            Names labels;
            for (const Field& field : profile.definition().fields) {
                if (field.local == curie || field.ct == curie || field.scheme == curie)
                    labels.push_back(field.label);
            }
            if (labels.size() > most_shown) {
                labels[most_shown - 1] = fmt::format("and {} more", labels.size() - most_shown + 1);
                labels.resize(most_shown);
            }
            if (profile.name() != "ct") lines += line("In " + profile.name(), join(labels, "; "));
        }
        return lines;
    }

    void add_term(const TermInfo& term) {
        Names children;
        for (const TermInfo& other : vocabulary_.terms()) {
            if (std::ranges::count(other.parents, term.iri) != 0) children.push_back(other.iri);
        }
        entries_.push_back(
            fmt::format("{} ({})\n  {}\n", term.label, term.curie, term.definition) + line("IRI", term.iri) +
            line("Refines", shortened(term.parents)) + line("Refined by", shortened(children)) +
            counterpart_lines(term) + line("Values from", shortened({term.scheme})) +
            line("Authorities", join(term.authorities, ", ")) + fields_using(term.curie) +
            line("Note", term.is_addition ? "An addition by lodpress, not a term of the standard." : ""));
    }

    void add_field_if_asked(const Profile& profile, const Field& field) {
        Names names = field.aliases;
        names.insert(names.end(),
                     {field.label, field.local, field.property() == field.ct ? "" : field.property()});
        if (field.local.empty()) names.push_back(last_part(field.dcterms));
        const bool is_by_path = std::ranges::any_of(
            field.sources, [&](const std::string& path) { return path == name_ || names_marc(path); });
        if (profile.name() == "ct" || (!is_asked(names) && !is_by_path)) return;

        const Namespaces& namespaces = vocabulary_.namespaces();
        const auto with_iri = [&](const std::string& curie) {
            return curie.empty() ? "" : fmt::format("{} <{}>", curie, namespaces.expand(curie));
        };
        std::string rules = obligation(field) + (!field.when_repeated ? "; repeatable" : "; not repeatable");
        entries_.push_back(
            fmt::format("{} (a field of the profile {})\n", field.label, profile.name()) +
            (field.note.empty() ? "" : "  " + field.note + '\n') + line("Term", with_iri(field.local)) +
            line("Dublin Core", with_iri(field.dcterms)) + line("Simple DC", simple_element(field.dcterms)) +
            line("CT", field.ct.empty()
                           ? ""
                           : fmt::format("{}, {} match", with_iri(field.ct), name_of(field.match))) +
            line("Value", field.is_private ? "private, and never published" : name_of(field.kind)) +
            line("Scheme", field.scheme) + line("Rules", rules));
    }

    Vocabulary vocabulary_;
    std::span<const Profile> profiles_;
    std::string name_;
    std::string key_;
    Names names_;
    Names entries_;
};

}  // namespace

std::string explain(std::string_view name, const Namespaces& namespaces, std::span<const Profile> profiles) {
    return Glossary{trim(name), namespaces, profiles}.text();
}

}  // namespace lodpress::vocab

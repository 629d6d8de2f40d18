#include "recovered_values.hpp"

#include <algorithm>
#include <set>

#include "lodpress/base/internal/arena.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/resource.hpp"
#include "lodpress/catalog/internal/values.hpp"

namespace lodpress::catalog {
namespace {

using mapping::Use;
using vocab::Field;

class Recovery {
public:
    Recovery(const rdf::Graph& graph, const vocab::Namespaces& namespaces)
        : record_{graph}, namespaces_{namespaces} {}

    std::string packed(const std::vector<Field>& fields) {
        // Fields share DCMI terms, so a value goes to the one that its other statements fit best.
        for (const Fit fit : {Fit::local_term, Fit::ct_term, Fit::dcmi_term}) {
            for (const Field& field : fields) {
                if (!field.is_private) add(field, fit);
            }
        }
        put_names_in_order();
        find_uses();
        std::string out;
        pack_values(out, values_);
        return out;
    }

private:
    enum class Fit : std::uint8_t { local_term, ct_term, dcmi_term };

    [[nodiscard]] std::vector<Resource> stated(const Field& field, const std::string& term) const {
        const auto subject = field.is_about_record() && term != field.ct ? record_.catalog_record() : record_;
        return subject && !term.empty() ? subject->values(namespaces_.expand(term)) : std::vector<Resource>{};
    }

    /// Codes are IRIs with no label, and CT has their words.
    static std::string_view text_of(const Field& field, const Resource& value) {
        using Kind = vocab::ValueKind;
        if (value.is_literal() || value.name() != value.text()) return value.name();
        if (field.kind == Kind::language || field.kind == Kind::type) return local_name(value.text());
        constexpr std::string_view media_types = "/media-types/";
        const std::size_t at = value.text().find(media_types);
        return at == std::string_view::npos ? value.text() : value.text().substr(at + media_types.size());
    }

    void add(const Field& field, Fit fit) {
        if (field.local.empty() == (fit == Fit::local_term) && fit != Fit::dcmi_term) return;
        const std::vector<Resource> in_ct = stated(field, field.ct);
        const bool has_only_ct = field.local.empty() && field.dcterms.empty();
        if (has_only_ct && fit != Fit::dcmi_term) return;
        const std::string& term = fit == Fit::local_term ? field.local : field.dcterms;
        for (const Resource& value : has_only_ct ? in_ct : stated(field, term)) {
            const std::string_view text = text_of(field, value);
            const auto has_it = [&](const Resource& words) { return words.text().ends_with(text); };
            if (fit == Fit::ct_term && std::ranges::none_of(in_ct, has_it)) continue;
            if (has_only_ct && std::ranges::count(values_, text, &PublicValue::text) != 0) continue;
            if (!taken_.emplace(field.dcterms, value.id()).second && fit != Fit::local_term) continue;
            values_.push_back({.field = &field, .text = text, .language = value.term().language});
            add_details(values_.back(), value);
        }
    }

    void add_details(PublicValue& recovered, const Resource& value) {
        if (value.is_literal()) {
            if (recovered.field->kind == vocab::ValueKind::date && !value.term().datatype.empty())
                recovered.date = value.text();
            return;
        }
        std::vector<std::string> authorities;
        for (const rdf::Triple& triple : value.triples()) {
            const std::string_view name = local_name(value.at(triple.predicate).text());
            const std::string_view object = value.at(triple.object).text();
            if (name == "exactMatch" || name == "isIdentifiedByAuthority") authorities.emplace_back(object);
            if (name == "sameAs") recovered.same_as = object;
        }
        recovered.authority = arena_.keep(join(authorities, "\n"));
        std::vector<std::string> roles;
        for (const rdf::Triple& triple : record_.triples()) {
            const std::string_view property = record_.at(triple.predicate).text();
            if (triple.object == value.id() && contains(property, "/relators/"))
                roles.emplace_back(local_name(property));
        }
        recovered.roles = arena_.keep(join(roles, "\n"));
    }

    void put_names_in_order() {
        std::vector<Resource> names = record_.creators();
        std::ranges::copy(record_.contributors(), std::back_inserter(names));
        std::ranges::stable_sort(values_, {}, [&](const PublicValue& value) {
            return std::ranges::find(names, value.text, &Resource::name) - names.begin();
        });
    }

    template <typename Test>
    bool use_first(Use use, Test fits) {
        const auto found = std::ranges::find_if(
            values_, [&](const PublicValue& value) { return value.use == Use::other && fits(value); });
        if (found != values_.end()) found->use = use;
        return found != values_.end();
    }

    void find_uses() {
        for (const std::string_view term : {"dcterms:title", "ct:title", "rdfs:label", "dc:title",
                                            "schema:name", "foaf:name", "dcterms:alternative"}) {
            const auto has_term = [&](const PublicValue& value) {
                return value.field->dcterms == term || value.field->ct == term || value.field->local == term;
            };
            if (use_first(Use::title, has_term)) break;
        }
        use_first(Use::subtitle,
                  [](const PublicValue& value) { return value.field->ct == "ct-title:subtitle"; });
        const auto year = record_.value(namespaces_.expand("lp:yearStart"));
        if (year)
            use_first(Use::main_date,
                      [&](const PublicValue& value) { return value.date.starts_with(year->text()); });
    }

    Resource record_;
    const vocab::Namespaces& namespaces_;
    Arena arena_;
    std::vector<PublicValue> values_;
    std::set<std::pair<std::string_view, rdf::Id>> taken_;  // a DCMI term, and its value
};

}  // namespace

std::string recovered_values(const rdf::Graph& graph, const vocab::Profile& profile,
                             const vocab::Namespaces& namespaces) {
    const vocab::Namespaces declared = profile.definition().declared_in(namespaces);
    return Recovery{graph, declared}.packed(profile.definition().fields);
}

}  // namespace lodpress::catalog

// schema.org and BIBFRAME, by the last two columns of the crosswalk. A cell for BIBFRAME has a subject
// (`work`, `instance`, `title`, `provision` or `contribution`) and a property, and may have the class of
// the object, and the property that holds that object's text.
#include <algorithm>
#include <array>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/crosswalk.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "values/derived.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

using vocab::Standard;
using vocab::ValueKind;

/// The last part of a code's IRI, or the words of any other value.
std::string_view code_or_words(const Stated& stated) {
    const std::string_view iri = stated.term.text;
    if (stated.is_node || stated.term.kind != rdf::Kind::iri) return stated.words;
    if (iri.starts_with(terms::media_types)) return iri.substr(terms::media_types.size());
    const ValueKind kind = stated.item->slot->kind;
    return kind == ValueKind::language || kind == ValueKind::type ? iri.substr(iri.rfind('/') + 1) : iri;
}

/// What both layers do.
class LayerWriter {
protected:
    LayerWriter(Description& description, LayerSet layer, std::string_view space)
        : d_{description}, layer_{layer}, space_{space} {}

    std::string_view iri(std::string_view name) { return d_.statements.joined({space_, name}); }
    void add(Ref subject, std::string_view name, Ref object) {
        d_.statements.add(subject, iri(name), object, layer_);
    }
    void add(Ref subject, std::string_view name, const rdf::Term& object) {
        add(subject, name, d_.statements.term(object));
    }
    void add_class(Ref subject, std::string_view name) {
        if (!name.empty()) d_.statements.add(subject, terms::type, rdf::iri(iri(name)), layer_);
    }
    void add_label(Ref subject, std::string_view text) {
        d_.statements.add(subject, terms::label, rdf::literal(text), layer_);
    }

    /// A literal keeps its language, and loses a datatype that only the default layers use.
    static rdf::Term text_of(const Stated& stated) {
        return rdf::literal(code_or_words(stated), stated.term.language);
    }

    /// The class comes from the value that settles it, so that it goes if that value is made private.
    void add_resource_class(Ref subject, std::span<const Stated> values,
                            std::string vocab::ResourceType::* column) {
        std::vector<std::string_view> words;
        const vocab::ResourceType* type = &vocab::resource_type(words);
        for (const Stated& stated : values) {
            if (!vocab::tells_type(*stated.item->slot->field)) continue;
            words.push_back(code_or_words(stated));
            const vocab::ResourceType* next = &vocab::resource_type(words);
            if (std::exchange(type, next) != next) d_.turn_to(*stated.item);
        }
        add_class(subject, type->*column);
    }

    Description& d_;
    LayerSet layer_;

private:
    std::string_view space_;
};

class SchemaWriter : LayerWriter {
public:
    explicit SchemaWriter(Description& description)
        : LayerWriter{description, layer::schema, "schema:"_iri} {}

    void write(std::span<const Stated> values) {
        add_class(d_.resource, "CreativeWork");
        add_resource_class(d_.resource, values, &vocab::ResourceType::schema);
        for (const Stated& stated : values) {
            const std::string_view place =
                vocab::targets_of(*stated.item->slot->field).in(Standard::schema).place;
            if (place.empty()) continue;
            d_.turn_to(*stated.item);
            add_value(place.substr(place.find(':') + 1), stated);
        }
    }

private:
    static std::string_view class_of(ValueKind kind) {
        switch (kind) {
            case ValueKind::person: return "Person";
            case ValueKind::organization:
            case ValueKind::meeting: return "Organization";
            case ValueKind::concept_: return "DefinedTerm";
            case ValueKind::place: return "Place";
            case ValueKind::related: return "CreativeWork";
            default: return {};
        }
    }

    void add_value(std::string_view property, const Stated& stated) {
        constexpr std::array<std::string_view, 5> take_text{"genre", "keywords", "temporalCoverage",
                                                            "conditionsOfAccess", "educationalLevel"};
        const bool is_url = !stated.is_node && vocab::is_url(code_or_words(stated));
        if (property == "copyrightYear") {
            if (stated.words.size() >= 4 && is_digits(stated.words.substr(0, 4)))
                add(d_.resource, property, rdf::typed(stated.words.substr(0, 4), "xsd:integer"_iri));
        } else if (stated.is_node && std::ranges::count(take_text, property) == 0) {
            add_node(property, stated);
        } else if (is_url && property != "identifier") {
            add(d_.resource, property == "copyrightNotice" ? "license" : property, d_.url(stated.words));
        } else if (stated.term.datatype.starts_with("xsd:"_iri)) {
            add(d_.resource, property, stated.value);
        } else if (!stated.term.text.starts_with(terms::dcmi_types)) {  // the class has said that
            add(d_.resource, property, text_of(stated));
        }
    }

    void add_node(std::string_view property, const Stated& stated) {
        constexpr auto by_relator =
            std::to_array<std::pair<std::string_view, std::string_view>>({{"aut", "author"},
                                                                          {"edt", "editor"},
                                                                          {"trl", "translator"},
                                                                          {"fnd", "funder"},
                                                                          {"spn", "sponsor"}});
        add(d_.resource, property, stated.value);
        for (const auto& [code, name] : by_relator) {
            if (std::ranges::count(stated.relators, code) != 0) add(d_.resource, name, stated.value);
        }
        add_class(stated.value, class_of(stated.item->slot->kind));
        add(stated.value, "name", rdf::literal(stated.words));
        add_label(stated.value, stated.words);
        for (const Ref other : stated.same_as) add(stated.value, "sameAs", other);
    }
};

/// The record's resource is the Instance, as it has the publisher and the identifiers.
class BibframeWriter : LayerWriter {
public:
    explicit BibframeWriter(Description& description)
        : LayerWriter{description, layer::bibframe, "bf:"_iri},
          work_{d_.statements.iri({d_.resource_iri, "#work"})} {}

    void write(std::span<const Stated> values) {
        add_class(d_.resource, "Instance");
        add_class(work_, "Work");
        add(d_.resource, "instanceOf", work_);
        add(work_, "hasInstance", d_.resource);
        add_resource_class(work_, values, &vocab::ResourceType::bibframe);
        for (const Stated& stated : values) {
            auto cell = split(vocab::targets_of(*stated.item->slot->field).in(Standard::bibframe).place, ' ');
            if (cell.empty() || stated.term.text.starts_with(terms::dcmi_types)) continue;
            cell.resize(4);
            d_.turn_to(*stated.item);
            const Ref subject = subject_named(cell[0], stated);
            const Ref object = object_of(stated, cell[1], cell[2], cell[3]);
            add(subject, cell[1], object);
            if (cell[2] == "Title") add(work_, "title", object);
        }
    }

private:
    /// Each value that uses the node states it again, so that it lasts for as long as any of them is public.
    Ref shared_node(std::string_view fragment, std::string_view property, std::string_view type) {
        const Ref node = d_.statements.iri({d_.resource_iri, fragment});
        add(d_.resource, property, node);
        add_class(node, type);
        return node;
    }

    Ref subject_named(std::string_view name, const Stated& stated) {
        if (name == "title") return shared_node("#title", "title", "Title");
        if (name == "provision") return shared_node("#publication", "provisionActivity", "Publication");
        if (name != "contribution") return name == "work" ? work_ : d_.resource;
        const Ref node = d_.fragment("contribution");
        const bool is_creator = stated.item->slot->list == NameList::creators;
        add(work_, "contribution", node);
        add_class(node, "Contribution");
        if (is_creator && !std::exchange(has_primary_, true)) add_class(node, "PrimaryContribution");
        for (const std::string_view code : stated.relators)
            add(node, "role", d_.statements.iri({terms::relators, code}));
        if (stated.relators.empty())
            add(node, "role", d_.statements.iri({terms::relators, is_creator ? "cre" : "ctb"}));
        return node;
    }

    static std::string_view agent_class(ValueKind kind) {
        if (kind == ValueKind::person) return "Person";
        if (kind == ValueKind::meeting) return "Meeting";
        return kind == ValueKind::organization ? "Organization" : "";
    }

    Ref object_of(const Stated& stated, std::string_view property, std::string_view type,
                  std::string_view holder) {
        Statements& statements = d_.statements;
        if (property == "electronicLocator" && vocab::is_url(stated.words)) return d_.url(stated.words);
        if (type.empty())
            return stated.term.kind == rdf::Kind::iri ? statements.term(text_of(stated)) : stated.value;
        if (stated.term.text.starts_with(terms::languages))
            return statements.iri({"http://id.loc.gov/vocabulary/languages/", code_or_words(stated)});
        const bool is_iri = stated.term.kind == rdf::Kind::iri && holder.empty();
        if (is_iri && !stated.is_node) return stated.value;

        const bool is_main_title = type == "Title" && !std::exchange(has_title_, true);
        Ref node = stated.value;
        if (!is_iri)
            node = is_main_title ? statements.iri({d_.resource_iri, "#title"}) : d_.fragment(property);
        add_class(node, type);
        if (type == "Agent") add_class(node, agent_class(stated.item->slot->kind));
        if (holder.empty()) add_label(node, stated.words);
        if (!holder.empty())
            statements.add(node, holder == "value" ? "rdf:value"_iri : iri(holder), text_of(stated), layer_);
        return node;
    }

    Ref work_;
    bool has_title_ = false;
    bool has_primary_ = false;
};

}  // namespace

void add_wider_layers(Description& description) {
    const Layers& layers = description.plan.options.terms;
    if (!layers.schema && !layers.bibframe) return;
    const std::vector<Stated> values = stated_values(description, [](const Slot&) { return true; });
    description.statements.set_origin(0, false);
    if (layers.schema) SchemaWriter{description}.write(values);
    description.statements.set_origin(0, false);
    if (layers.bibframe) BibframeWriter{description}.write(values);
}

}  // namespace lodpress::mapping

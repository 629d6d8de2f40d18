// The shapes that say what each value of a field is like.
#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/shapes/validator.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "shapes/builder.hpp"

namespace lodpress::vocab {
namespace {

using Properties = ShapeBuilder::Properties;

// Whether a value becomes a node whose rdfs:label has the cataloger's words.
bool is_labelled(const Field& field) {
    using enum ValueKind;
    const auto kinds = {person, organization, meeting, agent, concept_, place, type, related};
    return field.is_kind_stated && std::ranges::count(kinds, field.kind) != 0;
}

std::string escaped_for_pattern(std::string_view text) {
    std::string pattern;
    for (const char c : text) {
        if (contains(R"(\.?*+{}()[]|^$)", {&c, 1})) pattern += '\\';
        pattern += c;
    }
    return pattern;
}

// DCTAP's examples write some patterns between slashes.
std::string_view bare_pattern(std::string_view pattern) {
    const bool has_slashes = pattern.size() > 2 && pattern.starts_with('/') && pattern.ends_with('/');
    return has_slashes ? pattern.substr(1, pattern.size() - 2) : pattern;
}

class ValueRules {
public:
    ValueRules(ShapeBuilder& shapes, const Field& field) : shapes_{shapes}, field_{field} {}

    void add_dctap_rules() {
        add_node_type();
        if (!field_.datatype.empty()) add_datatype();
        if (!field_.constraint.empty()) add_constraint();
        if (!field_.value_shape.empty()) {
            add("value-shape", fmt::format("does not fit the shape {}", field_.value_shape),
                {{"sh:node", shapes_.node_shape(field_.value_shape)}});
        }
    }

    void add_house_style() {
        if (field_.rules.refuses_honorifics) {
            add_unlike("honorific", Severity::warning,
                       R"((^|[ ,])((Dr|Mr|Mrs|Ms|Prof)\.|(Dr|Mr|Mrs|Prof) |Ph\.? ?D(\.|,|$)))",
                       "has a title or degree such as Dr. or Ph.D.; give the name alone");
        }
        if (field_.rules.wants_inverted_names) {
            add_unlike("inverted-name", Severity::info, "^[^, ]+( [^, ]+)+$",
                       "is not written surname first, as in Okafor, Ada N.");
            add_unlike("initials", Severity::info, R"(, \p{Lu}\.\p{Lu}\.)",
                       "has initials with no space between them; write Okafor, A. N.");
        }
        if (field_.rules.wants_sentence_case) add_sentence_case();
        if (field_.rules.refuses_leading_article) {
            add_unlike("leading-article", Severity::info, "^(The|THE|the|A|An|AN|La|Le|Les|Der|Die|Das) ",
                       "begins with an article; leave that off");
        }
    }

    void add_kind() {
        switch (field_.kind) {
            case ValueKind::date:
            case ValueKind::record_date: return add_kind("a date", {{"sh:or", date_types()}});
            case ValueKind::duration:
                return add_kind("a duration", {{"sh:datatype", shapes_.term("xsd:duration")}});
            case ValueKind::language:
            case ValueKind::media_type:
                return add_kind(fmt::format("a known {}", name_of(field_.kind)),
                                {{"sh:nodeKind", shapes_.term("sh:IRI")}});
            case ValueKind::url:
                return add_kind("a URL", {{"sh:pattern", shapes_.text("^(https?|ftp)://")},
                                          {"sh:flags", shapes_.text("i")}});
            default: return;
        }
    }

private:
    [[nodiscard]] std::string_view first_datatype() const { return split(field_.datatype, ' ').front(); }
    rdf::Id path() { return path_of(shapes_, field_, field_.property()); }
    rdf::Id path_to_words() {
        return is_labelled(field_) ? shapes_.list({path(), shapes_.term("rdfs:label")}) : path();
    }

    void add(const std::string& rule, std::string_view fault, const Properties& properties,
             std::optional<rdf::Id> along = {}) {
        shapes_.add_property_rule({&field_, rule}, field_.when_invalid,
                                  fmt::format("{} {}", field_.label, fault), along ? *along : path(),
                                  properties);
    }

    void add_unlike(const std::string& rule, std::optional<Severity> severity, std::string_view pattern,
                    std::string_view fault) {
        shapes_.add_property_rule({&field_, rule}, severity, fmt::format("{} {}", field_.label, fault),
                                  path_to_words(),
                                  {{"sh:not", shapes_.node({{"sh:pattern", shapes_.text(pattern)}})}});
    }

    // Proper names cannot be told from other words, so only a title with no longer word in lower case is
    // noted.
    void add_sentence_case() {
        const std::string minor = R"(( ([^ ]{1,3}|[^\p{Lu} ][^ ]{3}|[^\p{L} ][^ ]{4,}))*)";
        add_unlike("title-capitals", Severity::info,
                   R"(^\p{Ll}\p{Ll}|^[^ ]+()" + minor + R"( \p{Lu}[^ ]{3,}){3,})" + minor + "$",
                   "should have capitals only on its first word and on proper names");
        add_unlike("subtitle-colon", Severity::info,
                   "[^ ]: ", "should have a space on each side of the colon before a subtitle");
    }

    void add_kind(std::string_view what, const Properties& properties) {
        shapes_.add_property_rule({&field_, "kind", true}, Severity::warning,
                                  fmt::format("{} is not {}", field_.label, what), path(), properties);
    }

    rdf::Id date_types() {
        std::vector<rdf::Id> choices;
        for (const char* type : {"xsd:date", "xsd:gYear", "xsd:gYearMonth", "xsd:dateTime", "edtf:EDTF"}) {
            choices.push_back(shapes_.node({{"sh:datatype", shapes_.term(type)}}));
        }
        return shapes_.list(choices);
    }

    void add_node_type() {
        static const std::map<std::string, std::pair<const char*, const char*>> kinds{
            {"iri", {"sh:IRI", "an IRI"}},
            {"literal", {"sh:Literal", "a literal"}},
            {"bnode", {"sh:BlankNode", "a blank node"}},
            {"bnode iri", {"sh:BlankNodeOrIRI", "an IRI or a blank node"}},
            {"iri literal", {"sh:IRIOrLiteral", "an IRI or a literal"}},
            {"bnode literal", {"sh:BlankNodeOrLiteral", "a blank node or a literal"}}};
        const auto kind = kinds.find(field_.node_type);
        if (kind == kinds.end() || !field_.datatype.empty()) return;
        add("node-type", fmt::format("must be {}", kind->second.second),
            {{"sh:nodeKind", shapes_.term(kind->second.first)}});
    }

    void add_datatype() {
        std::vector<rdf::Id> choices;
        if (contains(field_.node_type, "iri"))
            choices.push_back(shapes_.node({{"sh:nodeKind", shapes_.term("sh:IRI")}}));
        if (contains(field_.node_type, "bnode"))
            choices.push_back(shapes_.node({{"sh:nodeKind", shapes_.term("sh:BlankNode")}}));
        const auto datatypes = split(field_.datatype, ' ');
        const auto rule_for = [&](std::string_view datatype) {
            return datatype == "rdfs:Literal" ? Properties{{"sh:nodeKind", shapes_.term("sh:Literal")}}
                                              : Properties{{"sh:datatype", shapes_.term(datatype)}};
        };
        Properties rule = rule_for(datatypes.front());
        if (choices.size() + datatypes.size() > 1) {
            for (const std::string_view datatype : datatypes)
                choices.push_back(shapes_.node(rule_for(datatype)));
            rule = {{"sh:or", shapes_.list(choices)}};
        }
        add("datatype",
            field_.datatype == "rdf:langString" ? "needs a language tag"
                                                : "must be a value of " + field_.datatype,
            rule);
    }

    void add_constraint() {
        const std::string& type = field_.constraint_type;
        const std::string& value = field_.constraint;
        if (type.empty() && field_.local == "rdf:type") {
            add("value", "must be " + value, {{"sh:hasValue", shapes_.term(value)}});
        } else if (type.empty() || type == "picklist") {
            add_picklist(type.empty() ? std::vector{value} : field_.constraint_items());
        } else if (type == "pattern") {
            add("pattern", "must match the pattern " + value,
                {{"sh:pattern", shapes_.text(bare_pattern(value))}}, path_to_words());
        } else if (type == "IRIstem") {
            add_stems();
        } else if (type == "languageTag") {
            std::vector<rdf::Id> tags;
            for (const std::string& tag : field_.constraint_items())
                tags.push_back(shapes_.text(tag.substr(tag.find('@') + 1)));
            add("language-tag", "must be tagged with one of these languages: " + value,
                {{"sh:languageIn", shapes_.list(tags)}});
        } else {
            add_bound("sh:" + type, type.starts_with("min") ? "at least" : "at most");
        }
    }

    void add_bound(const std::string& property, std::string_view side) {
        const std::string& value = field_.constraint;
        if (property.ends_with("Length")) {
            add("length", fmt::format("must be {} {} characters long", side, value),
                {{property, shapes_.typed(value, "xsd:integer")}}, path_to_words());
            return;
        }
        const std::string_view datatype = field_.datatype.empty() ? "xsd:decimal" : first_datatype();
        add("range", fmt::format("must be {} {}", side, value), {{property, shapes_.typed(value, datatype)}});
    }

    void add_stems() {
        std::vector<std::string> stems = field_.constraint_items();
        const std::string fault = "must be an IRI that begins with " + join(stems, " or ");
        for (std::string& stem : stems) stem = escaped_for_pattern(shapes_.namespaces().expand(stem));
        add("iri-stem", fault, {{"sh:pattern", shapes_.text("^(" + join(stems, "|") + ')')}});
    }

    rdf::Id as_mapped(const std::string& item) {
        if (field_.node_type.ends_with("iri")) return shapes_.term(item);
        if (!field_.datatype.empty()) return shapes_.typed(item, first_datatype());
        const auto code = [&](std::string_view start, std::optional<std::string_view> end) {
            return end ? shapes_.term(fmt::format("{}{}", start, *end)) : shapes_.text(item);
        };
        if (field_.kind == ValueKind::type) return code("dcmitype:", dcmi_type(item));
        if (field_.kind == ValueKind::language) return code("iso639-2:", language_code(item));
        if (field_.kind == ValueKind::media_type)
            return code("http://www.iana.org/assignments/media-types/", registered_media_type(item));
        return shapes_.text(item);
    }

    void add_picklist(const std::vector<std::string>& items) {
        std::vector<rdf::Id> values;
        values.reserve(items.size());
        for (const std::string& item : items) values.push_back(as_mapped(item));
        Properties rule{{"sh:in", shapes_.list(values)}};
        if (is_labelled(field_)) {
            Properties by_label = rule;
            by_label.insert(by_label.end(),
                            {{"sh:path", shapes_.term("rdfs:label")}, {"sh:minCount", shapes_.number(1)}});
            rule = {{"sh:or", shapes_.list({shapes_.node(by_label), shapes_.node(rule)})}};
        }
        constexpr std::size_t most_shown = 7;
        const std::string shown = join(std::span{items}.first(std::min(items.size(), most_shown)), ", ");
        const std::string rest =
            items.size() > most_shown ? fmt::format(" and {} more", items.size() - most_shown) : "";
        add("picklist", fmt::format("is not in its list; choose from {}{}", shown, rest), rule);
    }

    ShapeBuilder& shapes_;
    const Field& field_;
};

}  // namespace

void add_value_rules(ShapeBuilder& shapes, const Profile& profile, const Field& field) {
    ValueRules rules{shapes, field};
    rules.add_dctap_rules();
    rules.add_house_style();

    // The rule would hit every field that writes this property, so they must all agree, and one states it.
    const Field* first = nullptr;
    for (const Field& other : profile.definition().fields) {
        const bool shares = other.property() == field.property() || other.dcterms == field.property() ||
                            other.ct == field.property();
        if (!shares || other.is_about_record() != field.is_about_record()) continue;
        if (other.kind != field.kind || !other.is_kind_stated || other.rules.may_be_text) return;
        if (first == nullptr && other.property() == field.property()) first = &other;
    }
    if (first == &field && field.property() != field.ct) rules.add_kind();
}

std::optional<std::string> pattern_fault(const Field& field) {
    std::vector<std::string_view> patterns;
    if (field.constraint_type == "pattern") patterns.push_back(bare_pattern(field.constraint));
    for (const Condition& condition : field.conditions) patterns.push_back(condition.pattern);
    for (const std::string_view pattern : patterns) {
        ShapeBuilder shapes{{}, "pattern"};
        shapes.add(shapes.node_shape(""), {{"sh:pattern", shapes.text(pattern)}});
        try {
            const shapes::Validator compiled{shapes.build().graph};
        } catch (const Error&) {
            return fmt::format("\"{}\" is no regular expression", excerpt(pattern));
        }
    }
    return std::nullopt;
}

}  // namespace lodpress::vocab

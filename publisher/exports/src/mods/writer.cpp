// From facts to MODS. The crosswalk gives a place as a path, such as `titleInfo[type=alternative]/title`.
#include <algorithm>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "markup.hpp"
#include "mods/schema.hpp"
#include "writers.hpp"

namespace lodpress::exports {
namespace {

using mapping::Use;
using records::ModsElement;

void set(ModsElement& element, std::string_view name, std::string_view value) {
    if (!value.empty()) element.attributes.push_back({std::string{name}, std::string{value}});
}

/// Adds the elements of a path under `parent`, and returns the last.
ModsElement& add(ModsElement& parent, std::string_view path, std::string_view text = {}) {
    ModsElement* element = &parent;
    for (const std::string_view step : split(path, '/')) {
        element = &element->children.emplace_back(ModsElement{std::string{step.substr(0, step.find('['))}});
        for (std::size_t at = 0; (at = step.find('[', at)) != std::string_view::npos; ++at) {
            const std::size_t equals = step.find('=', at);
            set(*element, step.substr(at + 1, equals - at - 1),
                step.substr(equals + 1, step.find(']', at) - equals - 1));
        }
    }
    element->text = text;
    return *element;
}

class Builder {
public:
    Builder(const Record& record, ModsElement& mods, Remarks& remarks)
        : record_{record}, mods_{mods}, remarks_{remarks} {}

    void add_all(std::span<const Fact> facts) {
        facts_ = facts;
        for (const Fact& fact : facts) add_fact(fact);
    }

    /// The one element of that name at the top.
    ModsElement& shared(std::string_view name) {
        const auto found = std::ranges::find(mods_.children, name, &ModsElement::name);
        return found != mods_.children.end() ? *found : add(mods_, name);
    }

private:
    void add_fact(const Fact& fact) {
        std::string_view place = fact.is(Use::title) ? "titleInfo/title" : fact.target(Standard::mods).place;
        if (place.empty()) return remarks_.left_out.push_back(fact.field->label);
        if (place == "identifier[type=local]" && fact.text == id_of(record_)) return;
        if (place.starts_with("name")) return add_name(add(mods_, place), fact);
        if (place.starts_with("relatedItem")) return add_related(add(mods_, place), fact);
        if (place.starts_with("location/url") && fact.url.empty()) place = "identifier";
        if (fact.is(Use::main_date) && place == "originInfo/dateOther") place = "originInfo/dateIssued";

        const std::string_view top = place.substr(0, place.find('/'));
        const bool is_shared = top == "originInfo" || top == "physicalDescription" || top == "recordInfo" ||
                               place == "titleInfo/subTitle" || place == "titleInfo/partName";
        ModsElement& parent = is_shared ? shared(top) : mods_;
        if (is_shared) place.remove_prefix(top.size() + 1);
        if (fact.field->kind == ValueKind::date || fact.field->kind == ValueKind::record_date)
            return add_date(parent, place, fact);
        ModsElement& element = add(parent, place, fact.text);
        describe(element, is_shared ? element : mods_.children.back(), fact);
        if (fact.is(Use::title)) set_article_apart(mods_.children.back(), fact);
    }

    void describe(ModsElement& element, ModsElement& outer, const Fact& fact) {
        if (fact.target(Standard::mods).needs_label) set(outer, "displayLabel", fact.field->label);
        if (element.name != "url" && element.name != "issuance") set(element, "xml:lang", fact.language);
        if (element.name == "languageTerm") set(element, "type", fact.scheme.empty() ? "text" : "code");
        if (element.name == "accessCondition" && fact.url != fact.text) set(element, "xlink:href", fact.url);
        ModsElement& named = outer.name == "subject" ? outer : element;
        set(named, "authority", fact.scheme);
        std::vector<std::string_view> uris = fact.authorities;
        uris.insert(uris.end(), fact.same_as.begin(), fact.same_as.end());
        if (!uris.empty()) set(element.name == "title" ? outer : named, "valueURI", uris.front());
        if (uris.size() > 1)
            remarks_.left_out.insert(remarks_.left_out.end(), uris.size() - 1, "further authority URI");
        fact.leave_out_roles(remarks_);
    }

    void set_article_apart(ModsElement& info, const Fact& fact) const {
        const std::size_t length = article_length(fact, facts_);
        if (length == 0) return;
        info.children.front().text.erase(0, length);
        info.children.insert(info.children.begin(),
                             {"nonSort", {{"xml:space", "preserve"}}, fact.text.substr(0, length)});
    }

    /// A date that was understood goes in code, and also as it was written if that says more.
    static void add_date(ModsElement& parent, std::string_view place, const Fact& fact) {
        const std::string_view date = fact.value->date;
        const bool needs_label = fact.target(Standard::mods).needs_label;
        if (place == "recordInfoNote")
            return set(add(parent, place, fact.text), "displayLabel", fact.field->label);
        if (!date.empty()) {
            ModsElement& coded = add(parent, place, date);
            const bool is_plain =
                date.size() <= 10 && date.find_first_not_of("0123456789-") == std::string_view::npos;
            set(coded, "encoding", is_plain ? "w3cdtf" : "edtf");
            if (fact.is(Use::main_date)) set(coded, "keyDate", "yes");
            if (needs_label && place == "dateOther") set(coded, "type", fact.field->label);
        }
        if (date == fact.text || (!date.empty() && parent.name == "recordInfo")) return;
        ModsElement& written = add(parent, place, fact.text);
        if (needs_label && place == "dateOther") set(written, "type", fact.field->label);
    }

    static void add_name(ModsElement& name, const Fact& fact) {
        add(name, "namePart", fact.text);
        for (const std::string_view affiliation : fact.affiliations) add(name, "affiliation", affiliation);
        std::vector<vocab::Relator> roles = fact.roles;
        const bool says_creator = std::ranges::any_of(
            roles, [](const vocab::Relator& role) { return role.code == "aut" || role.code == "cre"; });
        if (fact.is_creator() && !says_creator) roles.push_back({"cre", "creator"});
        for (const vocab::Relator& role : roles) {
            ModsElement& terms = add(name, "role");
            add(terms,
                role.code.empty() ? "roleTerm[type=text]" : "roleTerm[type=text][authority=marcrelator]",
                role.term);
            if (!role.code.empty()) add(terms, "roleTerm[type=code][authority=marcrelator]", role.code);
        }
        if (!fact.authorities.empty()) set(name, "valueURI", fact.authorities.front());
        for (const std::string_view uri : fact.same_as) add(name, "nameIdentifier[type=uri]", uri);
        for (std::size_t i = 1; i < fact.authorities.size(); ++i)
            add(name, "nameIdentifier[type=uri]", fact.authorities[i]);
    }

    static void add_related(ModsElement& item, const Fact& fact) {
        if (fact.text != fact.url) {
            add(item, fact.field->kind == ValueKind::record_id ? "identifier[type=local]" : "titleInfo/title",
                fact.text);
            if (!fact.authorities.empty()) set(item.children.back(), "valueURI", fact.authorities.front());
        }
        if (!fact.url.empty()) add(item, "location/url", fact.url);
        if (!fact.value->designation.empty()) add(item, "part/detail/number", fact.value->designation);
        for (const std::string_view number : split(fact.value->numbers, '\n')) {
            const std::size_t colon = number.starts_with('(') ? std::string_view::npos : number.find(':');
            set(add(item, "identifier", number.substr(colon + 1)), "type",
                colon == std::string_view::npos ? "local" : number.substr(0, colon));
        }
    }

    const Record& record_;
    ModsElement& mods_;
    Remarks& remarks_;
    std::span<const Fact> facts_;
};

ModsElement from_values(const Record& record, Remarks& remarks) {
    ModsElement mods{"mods", {{"version", "3.8"}}};
    Builder builder{record, mods, remarks};
    const std::vector<Fact> facts = facts_of(record.values);
    builder.add_all(facts);
    if (const std::string& type = type_of(facts).mods; !type.empty()) add(mods, "typeOfResource", type);
    if (!record.iri.empty()) add(mods, "identifier[type=uri]", record.iri);
    add(builder.shared("recordInfo"), "recordIdentifier", id_of(record));
    std::ranges::stable_partition(mods.children,
                                  [](const ModsElement& element) { return element.name != "recordInfo"; });
    return mods;
}

/// Whether its id is an OAI-PMH header's. Without that, it might pass for another that has the same
/// identifiers.
bool is_named_from_outside(const Record& record) {
    const std::string_view id = id_of(record);
    return (id.starts_with("oai:") || id.starts_with("oai-")) &&
           std::ranges::count(record.values, id, &mapping::PublicValue::text) == 0;
}

ModsElement from_original(const Record& record, Remarks& remarks) {
    ModsElement mods = records::unpack_mods(record.original->bytes);
    Builder builder{record, mods, remarks};
    builder.add_all(added_facts(record));
    if (is_named_from_outside(record)) {
        // A reader takes the first.
        auto& info = builder.shared("recordInfo").children;
        info.insert(info.begin(), {.name = "recordIdentifier", .text = std::string{id_of(record)}});
    }
    return mods;
}

void append_tree(std::string& out, const ModsElement& element, std::size_t depth) {
    out.append(2 * depth, ' ').append("<").append(element.name);
    if (depth == 0) {
        mods_schema.append_to(out);
        append_attribute(out, "xmlns:xlink", "xlink:"_iri);
    }
    for (const auto& [name, value] : element.attributes) append_attribute(out, name, value);
    out += element.children.empty() ? ">" : ">\n";
    append_xml(out, element.text, XmlPlace::content);
    for (const ModsElement& child : element.children) append_tree(out, child, depth + 1);
    out.append(element.children.empty() ? 0 : 2 * depth, ' ').append("</").append(element.name).append(">\n");
}

}  // namespace

void append_mods(std::string& out, const Record& record, Remarks& remarks) {
    const bool is_mods = has_original(record, records::OriginalFormat::mods);
    ModsElement mods = is_mods ? from_original(record, remarks) : from_values(record, remarks);
    make_valid(mods, record.key, remarks);
    if (mods.children.empty()) add(mods, "recordInfo/recordIdentifier", id_of(record));
    append_tree(out, mods, 0);
}

}  // namespace lodpress::exports

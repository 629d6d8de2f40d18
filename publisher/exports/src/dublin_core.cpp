// Simple Dublin Core, and the Europeana Data Model, which is built on it.
#include <algorithm>
#include <map>
#include <set>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "markup.hpp"
#include "writers.hpp"

namespace lodpress::exports {
namespace {

using mapping::Use;

/// The elements of one description, each said once.
class Elements {
public:
    Elements(std::string& out, std::size_t depth) : out_{out}, depth_{depth} {}

    void add(std::string_view name, std::string_view text, std::string_view language = {}) {
        if (text.empty() || !said_.emplace(name, text).second) return;
        std::string attributes;
        append_attribute(attributes, "xml:lang", language);
        append_element(out_, depth_, name, text, attributes);
    }

    void refer(std::string_view name, std::string_view uri) {
        if (!said_.emplace(name, uri).second) return;
        out_.append(2 * depth_, ' ').append("<").append(name);
        append_attribute(out_, "rdf:resource", as_iri(uri));
        out_ += "/>\n";
    }

    static std::string as_iri(std::string_view uri) {
        std::string iri;
        vocab::append_as_iri(iri, uri);
        return iri;
    }

private:
    std::string& out_;
    std::size_t depth_;
    std::set<std::pair<std::string_view, std::string>> said_;
};

/// What an element with no qualifier must say for the value to be understood.
std::string plain_text(const Fact& fact, std::span<const Fact> facts, Standard standard) {
    if (fact.is(Use::title)) return full_title(facts);
    if (fact.target(Standard::ris).place == "DO" && fact.text.starts_with("10."))
        return "https://doi.org/" + fact.text;
    const bool is_exact = fact.field->kind == ValueKind::date && !fact.value->date.empty() &&
                          fact.value->date.find_first_of("~?%X.") == std::string_view::npos;
    return is_exact && !fact.target(standard).needs_label ? std::string{fact.value->date}
                                                          : fact.text_in(standard);
}

std::string_view element_for(const Fact& fact, Standard standard) {
    return fact.is(Use::title) ? "dc:title" : fact.target(standard).place;
}

class EdmWriter {
public:
    EdmWriter(std::string& out, const Record& record, Remarks& remarks)
        : out_{out}, record_{record}, remarks_{remarks}, facts_{facts_of(record.values)} {}

    void write() {
        const std::string object =
            record_.iri.empty() ? "#" + std::string{record_.key} : std::string{record_.iri};
        open("edm:ProvidedCHO", object);
        Elements elements{out_, 2};
        for (const Fact& fact : facts_) {
            if (!fact.is(Use::subtitle) && !add_to_aggregation(fact)) add(fact, elements);
        }
        elements.add("edm:type", type_of(facts_).edm);
        out_ += "  </edm:ProvidedCHO>\n";
        for (const auto& [uri, fact] : entities_) {
            const std::string_view name = class_of(*fact);
            open(name, uri);
            Elements{out_, 2}.add("skos:prefLabel", fact->text, fact->language);
            out_.append("  </").append(name).append(">\n");
        }
        write_aggregation(object);
    }

private:
    static std::string_view class_of(const Fact& fact) {
        if (fact.is_name()) return "edm:Agent";
        if (fact.field->kind == ValueKind::place) return "edm:Place";
        return fact.field->kind == ValueKind::period ? "edm:TimeSpan" : "skos:Concept";
    }

    void open(std::string_view name, std::string_view about) {
        out_.append("  <").append(name);
        append_attribute(out_, "rdf:about", Elements::as_iri(about));
        out_ += ">\n";
    }

    static bool is_rights_statement(std::string_view url) {
        return contains(url, "://rightsstatements.org/") || contains(url, "://creativecommons.org/");
    }

    /// The aggregation has room for one of each, but for any number of views.
    bool add_to_aggregation(const Fact& fact) {
        std::string_view name = fact.target(Standard::edm).place;
        if (name == "dc:rights" && is_rights_statement(fact.url)) name = "edm:rights";
        if (!name.starts_with("edm:") || (name != "edm:dataProvider" && fact.url.empty())) return false;
        if (first_.emplace(name, &fact).second) return true;
        if (name == "edm:isShownAt" || name == "edm:object") views_.push_back(fact.url);
        return name == "edm:isShownAt" || name == "edm:object";
    }

    void add(const Fact& fact, Elements& elements) {
        std::string_view name = element_for(fact, Standard::edm);
        if (name.empty()) return remarks_.left_out.push_back(fact.field->label);
        if (name.starts_with("edm:")) name = name == "edm:dataProvider" ? "dc:source" : "dc:identifier";
        fact.leave_out_roles(remarks_);
        fact.leave_out_numbers(remarks_);
        const auto& uris = fact.authorities.empty() ? fact.same_as : fact.authorities;
        const bool is_entity =
            !uris.empty() && (fact.is_name() || fact.field->kind == ValueKind::concept_ ||
                              fact.field->kind == ValueKind::place || fact.field->kind == ValueKind::period);
        if (is_entity && entities_.emplace(uris.front(), &fact).first->second->text == fact.text) {
            remarks_.left_out.insert(remarks_.left_out.end(),
                                     fact.authorities.size() + fact.same_as.size() - 1,
                                     "further authority URI");
            return elements.refer(name, uris.front());
        }
        fact.leave_out_links(remarks_);
        const bool is_link = fact.field->kind == ValueKind::related && !fact.url.empty();
        if (is_link) elements.refer(name, fact.url);
        if (!is_link || fact.text != fact.url)
            elements.add(name, plain_text(fact, facts_, Standard::edm), fact.language);
    }

    // In the order that Europeana's schema asks for.
    void write_aggregation(const std::string& object) {
        open("ore:Aggregation", object + (object.starts_with('#') ? "-aggregation" : "#aggregation"));
        Elements elements{out_, 2};
        const auto refer_to_first = [&](std::string_view name) {
            if (first_.contains(name)) elements.refer(name, first_.at(name)->url);
        };
        const std::string_view provider =
            first_.contains("edm:dataProvider") ? std::string_view{first_.at("edm:dataProvider")->text} : "";
        elements.refer("edm:aggregatedCHO", object);
        elements.add("edm:dataProvider", provider);
        for (const std::string_view view : views_) elements.refer("edm:hasView", view);
        refer_to_first("edm:isShownAt");
        if (!first_.contains("edm:isShownAt") && !record_.iri.empty())
            elements.refer("edm:isShownAt", record_.iri);
        refer_to_first("edm:object");
        elements.add("edm:provider", provider);
        refer_to_first("edm:rights");
        out_ += "  </ore:Aggregation>\n";
    }

    std::string& out_;
    const Record& record_;
    Remarks& remarks_;
    std::vector<Fact> facts_;
    std::map<std::string_view, const Fact*> first_;     // by a property of the aggregation
    std::map<std::string_view, const Fact*> entities_;  // by their URIs
    std::vector<std::string_view> views_;
};

}  // namespace

void append_oai_dc(std::string& out, const Record& record, Remarks& remarks) {
    out += "<oai_dc:dc";
    oai_dc_schema.append_to(out, "oai_dc");
    append_attribute(out, "xmlns:dc", "dc:"_iri);
    out += ">\n";
    const std::vector<Fact> facts = facts_of(record.values);
    Elements elements{out, 1};
    for (const Fact& fact : facts) {
        const std::string_view name = element_for(fact, Standard::oai_dc);
        if (name.empty()) remarks.left_out.push_back(fact.field->label);
        if (name.empty() || fact.is(Use::subtitle)) continue;
        elements.add(name, plain_text(fact, facts, Standard::oai_dc), fact.language);
        if (fact.url != fact.text) elements.add(name, fact.url);
        fact.leave_out_roles(remarks);
        fact.leave_out_numbers(remarks);
        fact.leave_out_links(remarks);
    }
    elements.add("dc:identifier", record.iri);
    out += "</oai_dc:dc>\n";
}

std::string edm_start() {
    std::string out = "<rdf:RDF";
    for (const KnownNamespace& known : known_namespaces) {
        if (contains(" dc dcterms edm ore rdf skos ", " " + std::string{known.prefix} + " "))
            append_attribute(out, "xmlns:" + std::string{known.prefix}, known.iri);
    }
    return out + ">\n";
}

void append_edm(std::string& out, const Record& record, Remarks& remarks) {
    EdmWriter{out, record, remarks}.write();
}

}  // namespace lodpress::exports

#include <expat.h>

#include <algorithm>
#include <array>

#include "lexical.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/base/internal/xml.hpp"
#include "write/formatters.hpp"
#include "write/prefix_table.hpp"
#include "write/terms.hpp"

namespace lodpress::rdf {
namespace {

/// Declared on the element itself, for a property that no prefix covers.
constexpr std::string_view spare_prefix = "ns";

[[noreturn]] void refuse(const std::string& what) {
    throw Error{"RDF/XML cannot hold " + what + "; the other formats can"};
}

void append_text(std::string& out, std::string_view text) {
    if (!append_xml(out, text, XmlPlace::content))
        refuse("the control character in \"" + excerpt(text) + "\"");
}

/// Its value is an IRI or a language tag, and so has no quote.
void append_attribute(std::string& out, std::string_view name, std::string_view value) {
    out.append(" ").append(name).append("=\"");
    append_text(out, value);
    out += '"';
}

/// The longest end of `iri` that is an XML name with no character past `highest`.
std::string_view final_name(std::string_view iri, char32_t highest) {
    std::size_t start = iri.size();
    for (std::size_t position = 0; position < iri.size();) {
        const std::size_t here = position;
        const char32_t c = next_code_point(iri, position);
        if (c > highest || (!is_name_part(c) && c != '.')) {
            start = iri.size();
        } else if (is_name_start(c)) {
            start = std::min(start, here);
        }
    }
    return iri.substr(start);
}

/// Many parsers, Expat among them, allow fewer letters in a name than XML now does.
std::string_view portable_final_name(std::string_view iri) {
    if (const std::string_view ascii = final_name(iri, 0x7F); !ascii.empty()) return ascii;
    const std::string_view name = final_name(iri, 0xFFFF);
    const std::string element = "<" + std::string{name} + "/>";
    const std::unique_ptr<XML_ParserStruct, decltype(&XML_ParserFree)> expat{XML_ParserCreate("UTF-8"),
                                                                             XML_ParserFree};
    return XML_Parse(expat.get(), element.data(), static_cast<int>(element.size()), 1) == XML_STATUS_OK ? name
                                                                                                        : "";
}

bool is_reserved(std::string_view stem, std::string_view name) {
    constexpr std::array<std::string_view, 12> syntax_names{
        "RDF",      "ID",          "about", "parseType", "resource",        "nodeID",
        "datatype", "Description", "li",    "aboutEach", "aboutEachPrefix", "bagID"};
    if (stem.starts_with("rdf:"_iri))
        return stem != "rdf:"_iri || std::ranges::count(syntax_names, name) != 0;
    return stem == "xmlns:"_iri;
}

class RdfxmlText {
public:
    RdfxmlText(std::string& out, const Graph& graph, const PrefixTable& prefixes)
        : out_{out}, graph_{graph}, prefixes_{prefixes}, used_(prefixes.all().size()) {}

    [[nodiscard]] const Used& used() const { return used_; }

    void descriptions(std::span<const Id> subjects) {
        for (const Id subject : subjects) {
            if (graph_.about(subject).empty()) continue;
            out_ += "  <rdf:Description";
            node_attribute("rdf:about", graph_.term(subject));
            out_ += ">\n";
            for_each_property(graph_.about(subject), [&](std::span<const Triple> triples) {
                const Term predicate = graph_.term(triples[0].predicate);
                check_positions(graph_.term(subject).kind, predicate.kind);
                name_element(checked_iri(predicate.text));
                for (const Triple& triple : triples) element(graph_.term(triple.object));
            });
            out_ += "  </rdf:Description>\n";
        }
    }

private:
    void name_element(std::string_view predicate) {
        const auto match = prefixes_.match(predicate);
        const bool has_prefix = match && !match->local.empty() && !is_digit(match->local[0]);
        const std::string_view name = has_prefix ? match->local : portable_final_name(predicate);
        const std::string_view stem = predicate.substr(0, predicate.size() - name.size());
        if (name.empty() || is_reserved(stem, name)) refuse("the property <" + excerpt(predicate, 200) + ">");
        element_name_.clear();
        declaration_.clear();
        if (has_prefix) {
            prefixes_.append_short(element_name_, predicate, used_);
        } else {
            element_name_.append(spare_prefix).append(":").append(name);
            append_attribute(declaration_, "xmlns:" + std::string{spare_prefix}, stem);
        }
    }

    void element(const Term& object) {
        out_.append("    <").append(element_name_).append(declaration_);
        if (object.kind != Kind::literal) {
            node_attribute("rdf:resource", object);
            out_ += "/>\n";
            return;
        }
        if (!object.language.empty()) append_attribute(out_, "xml:lang", checked_language(object.language));
        if (!object.datatype.empty()) append_attribute(out_, "rdf:datatype", checked_iri(object.datatype));
        out_ += '>';
        append_text(out_, checked_text(object.text));
        out_.append("</").append(element_name_).append(">\n");
    }

    void node_attribute(std::string_view name_for_iri, const Term& node) {
        if (node.kind == Kind::iri) {
            append_attribute(out_, name_for_iri, checked_iri(node.text));
            return;
        }
        out_ += " rdf:nodeID=\"";
        append_label(out_, node.text);
        out_ += '"';
    }

    std::string& out_;
    const Graph& graph_;
    const PrefixTable& prefixes_;
    Used used_;
    std::string element_name_;
    std::string declaration_;
};

PrefixTable xml_prefixes(Prefixes prefixes) {
    prefixes.insert(prefixes.begin(), {"rdf", std::string{"rdf:"_iri}});
    return {prefixes, [](const Prefix& prefix) {
                return !prefix.name.empty() && !to_lower(prefix.name).starts_with("xml") &&
                       is_ascii(prefix.iri) && !is_reserved(prefix.iri, {}) && prefix.iri != "xml:"_iri;
            }};
}

class RdfxmlFormatter final : public Formatter {
public:
    explicit RdfxmlFormatter(const Prefixes& prefixes) : prefixes_{xml_prefixes(prefixes)} {}

    [[nodiscard]] std::string head() const override { return opening(Used(prefixes_.all().size(), true)); }
    [[nodiscard]] std::string_view separator() const override { return {}; }
    [[nodiscard]] std::string tail() const override { return "</rdf:RDF>\n"; }

    void append(std::string& out, const Graph& graph, std::span<const Id> subjects) const override {
        RdfxmlText{out, graph, prefixes_}.descriptions(subjects);
    }

    void append_document(std::string& out, const Graph& graph) const override {
        const std::size_t start = out.size();
        RdfxmlText text{out, graph, prefixes_};
        text.descriptions(graph.subjects());
        out.insert(start, opening(text.used()));
        out += tail();
    }

private:
    [[nodiscard]] std::string opening(const Used& used) const {
        std::string text = "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<rdf:RDF";
        for (std::size_t i = 0; i < used.size(); ++i) {
            const Prefix& prefix = prefixes_.all()[i];
            if (!used[i] && prefix.name != "rdf") continue;
            text += "\n   ";
            append_attribute(text, "xmlns:" + prefix.name, prefix.iri);
        }
        return text + ">\n";
    }

    PrefixTable prefixes_;
};

}  // namespace

std::unique_ptr<Formatter> make_rdfxml_formatter(const Prefixes& prefixes) {
    return std::make_unique<RdfxmlFormatter>(prefixes);
}

}  // namespace lodpress::rdf

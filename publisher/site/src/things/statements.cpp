#include <algorithm>
#include <set>

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"

#include "pages/text.hpp"
#include "things/views.hpp"

namespace lodpress::site {

std::span<const EmbeddedFile> data_files();

namespace {

constexpr std::string_view not_shown = "-";
constexpr std::size_t most_open = 25;  // values of a row
constexpr std::size_t most_referrers = 1000;

/// From data/properties.csv, whose order is that of the rows on a page.
struct Wording {
    std::map<std::string, std::pair<std::string, std::string>, std::less<>> labels;  // forwards and backwards
    std::map<std::string, std::size_t, std::less<>> places;
};

const Wording& wording() {
    static const Wording table = [] {
        vocab::Namespaces namespaces;
        namespaces.declare("skosxl", "skosxl:"_iri);
        Wording read;
        std::vector<TableRow> rows =
            parse_table(embedded_content(data_files(), "properties.csv"), "properties.csv");
        for (auto& [number, cells] : std::span{rows}.subspan(1)) {
            cells.resize(3);
            read.labels[namespaces.expand(cells[0])] = {cells[1], cells[2]};
            read.places[cells[1]] = 2 * std::size_t{number};
            read.places.try_emplace(cells[2], 2 * std::size_t{number} + 1);
        }
        return read;
    }();
    return table;
}

class StatementWriter {
public:
    StatementWriter(const Site& site, const Thing& thing)
        : site_{site}, thing_{thing}, resource_{thing.resource()} {}

    rdf::Term write(View& view) {
        const rdf::Triple* lead = definition();
        for (const rdf::Triple& triple : resource_.triples()) {
            if (&triple != lead) add(label_of(triple.predicate), triple.object);
        }
        for (const rdf::Triple& triple : site_.things.links_to(thing_)) {
            const auto known = wording().labels.find(resource_.at(triple.predicate).text());
            const bool has_inverse = known != wording().labels.end() && !known->second.second.empty();
            add(has_inverse ? known->second.second : label_of(triple.predicate) + ", from", triple.subject);
        }
        for (auto& [key, values] : rows_) write_row(view.add("statements").set("label", key.second), values);
        return lead != nullptr ? resource_.at(lead->object).term() : rdf::Term{};
    }

private:
    [[nodiscard]] int language_rank(const Resource& text) const {
        return catalog::rank_of_language(text.term().language, site_.settings.presentation.language);
    }

    [[nodiscard]] const rdf::Triple* definition() const {
        const rdf::Triple* best = nullptr;
        for (const std::string_view property :
             {"skos:definition"_iri, "dcterms:description"_iri, "dc:description"_iri, "rdfs:comment"_iri}) {
            for (const rdf::Triple& triple : resource_.graph().about(thing_.id, property)) {
                const Resource text = resource_.at(triple.object);
                if (text.is_literal() &&
                    (best == nullptr || language_rank(text) < language_rank(resource_.at(best->object))))
                    best = &triple;
            }
        }
        return best;
    }

    [[nodiscard]] std::string label_of(rdf::Id property) const {
        const Resource described = resource_.at(property);
        if (const auto known = wording().labels.find(described.text()); known != wording().labels.end())
            return known->second.first;
        return in_words(catalog::name_of(described, site_.settings.presentation.language));
    }

    void add(const std::string& label, rdf::Id value) {
        if (label == not_shown) return;
        const auto place = wording().places.find(label);
        rows_[{place == wording().places.end() ? SIZE_MAX : place->second, label}].push_back(value);
    }

    void write_row(View& row, std::vector<rdf::Id>& values) {
        std::ranges::sort(values, {}, [&](rdf::Id id) {
            const Resource value = resource_.at(id);
            const Thing* thing = site_.things.at(id);
            const Resource text = value.value("skosxl:literalForm"_iri).value_or(value);
            return std::tuple{language_rank(text), text.term().language,
                              thing != nullptr ? thing->rank : SIZE_MAX, text.text(), id};
        });
        values.erase(std::ranges::unique(values).begin(), values.end());
        if (values.size() > most_open) row.count("row_size", values.size());
        // Its own statements are as many as its author wrote, but anything may refer to it.
        if (const std::size_t most = most_referrers + resource_.triples().size(); values.size() > most) {
            row.count("left_out", values.size() - most);
            values.resize(most);
        }
        for (const rdf::Id id : values) {
            open_.clear();
            write_value(row.add("values"), resource_.at(id));
        }
    }

    static void write_words(View& value, std::string text) {
        value.add("pieces").set("text", std::move(text));
    }

    void write_value(View& value, const Resource& object) {
        const rdf::Term term = object.term();
        const auto form = object.value("skosxl:literalForm"_iri);
        const std::string_view language = form.value_or(object).term().language;
        View* piece = nullptr;
        if (const Thing* thing = site_.things.at(object.id())) {
            piece = &add_link(value, "pieces", *thing);
        } else if (term.kind == rdf::Kind::blank && !(form && form->is_literal())) {
            return write_blank(value, object);
        } else {
            piece = &value.add("pieces");
            const bool is_iri = term.kind == rdf::Kind::iri;
            piece->set("text", is_iri ? site_.vocabulary.namespaces().shorten(term.text)
                                      : std::string{trim(form.value_or(object).text())});
            if (is_web_link(term.text)) piece->set("url", term.text);
        }
        if (!language.empty()) piece->set("language", language);
    }

    /// A list as its items, and any other node as its statements in brackets.
    void write_blank(View& value, Resource node) {
        constexpr std::size_t deepest = 8;
        if (depth_ == deepest || !open_.insert(node.id()).second) return write_words(value, "…");
        ++depth_;
        if (node.value("rdf:first"_iri)) {
            write_list(value, node);
        } else {
            write_words(value, "[");
            for (const rdf::Triple& triple : node.triples()) {
                const std::string label = label_of(triple.predicate);
                write_words(value, (&triple == node.triples().data() ? "" : "; ") +
                                       (label == not_shown ? "Hidden label" : label) + ": ");
                write_value(value, node.at(triple.object));
            }
            write_words(value, "]");
        }
        --depth_;
    }

    void write_list(View& value, Resource cell) {
        while (const auto item = cell.value("rdf:first"_iri)) {
            write_value(value, *item);
            const auto rest = cell.value("rdf:rest"_iri);
            if (!rest || !rest->value("rdf:first"_iri) || !open_.insert(rest->id()).second) return;
            write_words(value, ", ");
            cell = *rest;
        }
    }

    const Site& site_;
    const Thing& thing_;
    Resource resource_;
    std::map<std::pair<std::size_t, std::string>, std::vector<rdf::Id>> rows_;  // by place and label
    std::set<rdf::Id> open_;  // the blank nodes that the present value has shown
    std::size_t depth_ = 0;
};

}  // namespace

View& add_link(View& view, std::string_view list, const Thing& thing) {
    return view.add(list).set("href", thing.path + ".html" + thing.anchor).set("text", thing.label);
}

rdf::Term add_statements(View& view, const Site& site, const Thing& thing) {
    return StatementWriter{site, thing}.write(view);
}

}  // namespace lodpress::site

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/base/internal/xml.hpp"
#include "sparql/answer.hpp"

namespace lodpress::store {
namespace {

using Row = std::vector<std::string>;

/// The terms of a row as `spell` has them; an unbound variable is empty.
template <typename Spell>
Row spelled(const Solutions& solutions, std::size_t row, Spell spell) {
    Row cells(solutions.variables.size());
    for (std::size_t column = 0; column < cells.size(); ++column) {
        if (const auto term = solutions.cell(row, column)) cells[column] = spell(*term);
    }
    return cells;
}

std::string plain(const rdf::Term& term) {
    return (term.kind == rdf::Kind::blank ? "_:" : "") + std::string{term.text};
}

std::string csv(const Solutions& solutions) {
    std::string out;
    const auto add = [&](const Row& row) {
        append_csv_row(out, row, Formulas::keep);
        if (!out.ends_with("\r\n")) out.insert(out.size() - 1, "\r");
    };
    add(solutions.variables);
    for (std::size_t row = 0; row < solutions.row_count(); ++row) add(spelled(solutions, row, plain));
    return out;
}

/// A store's terms are passed on as they are, even where they are not valid RDF.
std::string as_in_turtle(const rdf::Term& term) {
    if (term.kind == rdf::Kind::iri) return "<" + plain(term) + ">";
    if (term.kind == rdf::Kind::blank) return plain(term);
    std::string text;
    append_json_string(text, term.text);
    if (!term.language.empty()) text.append("@").append(term.language);
    if (!term.datatype.empty()) text.append("^^<").append(term.datatype).append(">");
    return text;
}

std::string tsv(const Solutions& solutions) {
    std::string out = (solutions.variables.empty() ? "" : "?") + join(solutions.variables, "\t?") + '\n';
    for (std::size_t row = 0; row < solutions.row_count(); ++row) {
        out.append(join(spelled(solutions, row, as_in_turtle), "\t")).append("\n");
    }
    return out;
}

std::string_view kind_name(const rdf::Term& term) {
    if (term.kind == rdf::Kind::iri) return "uri";
    return term.kind == rdf::Kind::blank ? "bnode" : "literal";
}

void append_json_term(std::string& out, const rdf::Term& term) {
    out.append(R"({"type": ")").append(kind_name(term)).append(R"(", "value": )");
    append_json_string(out, term.text);
    if (!term.language.empty()) append_json_string(out.append(R"(, "xml:lang": )"), term.language);
    if (!term.datatype.empty()) append_json_string(out.append(R"(, "datatype": )"), term.datatype);
    out += '}';
}

std::string json(const Solutions& solutions) {
    std::string out = R"({"head": {"vars": [)";
    for (const std::string& name : solutions.variables)
        append_json_string(out.append(out.ends_with('[') ? "" : ", "), name);
    out += R"(]}, "results": {"bindings": [)";
    for (std::size_t row = 0; row < solutions.row_count(); ++row) {
        out += row == 0 ? "\n  {" : ",\n  {";
        for (std::size_t column = 0; column < solutions.variables.size(); ++column) {
            const auto term = solutions.cell(row, column);
            if (!term) continue;
            append_json_string(out.append(out.ends_with('{') ? "" : ", "), solutions.variables[column]);
            append_json_term(out.append(": "), *term);
        }
        out += '}';
    }
    return out + "\n]}}\n";
}

std::string xml_text(std::string_view text) {
    std::string escaped;
    if (!append_xml(escaped, text))
        throw Error{"XML cannot hold the control character in \"" + excerpt(text) + "\"; ask for JSON"};
    return escaped;
}

std::string xml_term(const rdf::Term& term) {
    std::string out = "<" + std::string{kind_name(term)};
    if (!term.language.empty()) out += " xml:lang=\"" + xml_text(term.language) + '"';
    if (!term.datatype.empty()) out += " datatype=\"" + xml_text(term.datatype) + '"';
    return out.append(">").append(xml_text(term.text)).append("</").append(kind_name(term)).append(">");
}

std::string xml_document(const std::string& head, const std::string& body) {
    return "<?xml version=\"1.0\"?>\n<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n<head>" +
           head + "</head>\n" + body + "\n</sparql>\n";
}

std::string xml(const Solutions& solutions) {
    std::string head;
    for (const std::string& name : solutions.variables) head += "<variable name=\"" + xml_text(name) + "\"/>";
    std::string body = "<results>\n";
    for (std::size_t row = 0; row < solutions.row_count(); ++row) {
        const Row cells = spelled(solutions, row, xml_term);
        body += "  <result>";
        for (std::size_t column = 0; column < cells.size(); ++column) {
            if (cells[column].empty()) continue;
            body += "<binding name=\"" + xml_text(solutions.variables[column]) + "\">" + cells[column] +
                    "</binding>";
        }
        body += "</result>\n";
    }
    return xml_document(head, body + "</results>");
}

/// On one line, with nothing that a terminal would act on.
std::string for_reading(const rdf::Term& term, const rdf::Prefixes& prefixes) {
    std::string text = plain(term);
    for (const rdf::Prefix& prefix : prefixes) {
        if (term.kind != rdf::Kind::iri || !term.text.starts_with(prefix.iri)) continue;
        const std::string_view local = term.text.substr(prefix.iri.size());
        if (local.find_first_of("/#") == std::string_view::npos)
            text = prefix.name + ":" + std::string{local};
    }
    return excerpt(text, text.size());
}

std::size_t width_of(std::string_view text) {
    const std::string bare = without_accents(text);
    std::size_t width = 0;
    for (std::size_t at = 0; at < bare.size(); ++width) next_code_point(bare, at);
    return width;
}

std::string table(const Solutions& solutions, const rdf::Prefixes& prefixes) {
    constexpr std::size_t widest_column = 100;  // a longer cell pushes only its own row aside
    std::vector<Row> rows{solutions.variables, {}};
    for (std::size_t row = 0; row < solutions.row_count(); ++row) {
        rows.push_back(
            spelled(solutions, row, [&](const rdf::Term& term) { return for_reading(term, prefixes); }));
    }
    std::vector<std::size_t> widths(solutions.variables.size());
    for (const Row& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i)
            widths[i] = std::max(widths[i], std::min(width_of(row[i]), widest_column));
    }
    for (const std::size_t width : widths) rows[1].emplace_back(width, '-');
    std::string out;
    for (const Row& row : rows) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            out += row[i];
            if (i + 1 < row.size()) out.append(widths[i] - std::min(widths[i], width_of(row[i])) + 2, ' ');
        }
        out += '\n';
    }
    return out;
}

std::string format_truth(bool truth, ResultFormat format) {
    const std::string word = truth ? "true" : "false";
    if (format == ResultFormat::json) return R"({"head": {}, "boolean": )" + word + "}\n";
    if (format == ResultFormat::xml) return xml_document("", "<boolean>" + word + "</boolean>");
    return word + '\n';
}

}  // namespace

std::string format_results(const Answer& answer, ResultFormat format, const rdf::Prefixes& prefixes) {
    if (const bool* truth = std::get_if<bool>(&answer)) return format_truth(*truth, format);
    const auto& solutions = std::get<Solutions>(answer);
    switch (format) {
        case ResultFormat::csv: return csv(solutions);
        case ResultFormat::tsv: return tsv(solutions);
        case ResultFormat::json: return json(solutions);
        case ResultFormat::xml: return xml(solutions);
        case ResultFormat::table: break;
    }
    return table(solutions, prefixes);
}

}  // namespace lodpress::store

#include "vocabulary/sheets.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_set>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "lodpress/vocab/internal/field.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::dataset {
namespace {

using vocab::Field, vocab::ValueKind;

const std::vector<Field>& fields() {
    static const vocab::Profile profile = vocab::Profile::builtin(skos_profile);
    return profile.definition().fields;
}

const Field* field_named(std::string_view name) {
    if (name.starts_with("skos:")) name.remove_prefix(name.find(':') + 1);
    const auto is_name = [key = match_key(name)](const std::string& other) {
        return key == match_key(other) || key == match_key(other) + 's';
    };
    const auto found = std::ranges::find_if(fields(), [&](const Field& field) {
        return is_name(field.label) || std::ranges::any_of(field.aliases, is_name);
    });
    return found == fields().end() ? nullptr : &*found;
}

bool is_language_tag(std::string_view text) {
    const std::string_view language = text.substr(0, text.find('-'));
    return (language.size() == 2 || language.size() == 3) && vocab::language_code(language) &&
           !text.ends_with('-') && !contains(text, "--") &&
           std::ranges::all_of(text, [](char c) { return is_letter(c) || is_digit(c) || c == '-'; });
}

struct Column {
    const Field* field = nullptr;
    std::string language;
    std::string separator;  ///< from `--separator`
    bool is_private = false;
    std::uint64_t values = 0;
};

/// From `prefLabel`, `prefLabel@de`, `Preferred label (de)`, `prefLabel_de` and the like.
Column column_for(std::string_view header) {
    if (const Field* field = field_named(header)) return {field};
    if (header.ends_with(')') || header.ends_with(']')) header.remove_suffix(1);
    const std::size_t mark = header.find_last_of("@([_.: ");
    if (mark == std::string_view::npos) return {};
    const std::string_view tag = header.substr(mark + 1);
    const Field* field = field_named(header.substr(0, mark));
    if (field == nullptr || !is_language_tag(tag)) return {};
    // In "Broader (id)" the letters are no language, though Indonesian has them.
    const bool has_words = field->kind == ValueKind::text || field->kind == ValueKind::prose;
    const std::size_t end = std::min(tag.find('-'), tag.size());
    return {field, has_words ? to_lower(tag.substr(0, end)).append(tag.substr(end)) : ""};
}

std::vector<Column> columns_for(std::span<const std::string> headers, const VocabularyFile& file) {
    const mapping::Options& options = file.source->mapping;
    std::vector<Column> columns(headers.size());
    std::ranges::transform(headers, columns.begin(), column_for);
    const auto change = [&](std::string_view option, const std::string& header, const auto& how) {
        bool is_found = false;
        for (std::size_t i = 0; i < headers.size(); ++i) {
            if (!header.empty() && match_key(headers[i]) != match_key(header)) continue;
            how(columns[i]);
            is_found = true;
        }
        if (is_found) return;
        throw Error{Location{file.name}, fmt::format("{} names \"{}\", and there is no such column.{}",
                                                     option, header, did_you_mean(header, headers))};
    };
    if (!options.id_column.empty()) {
        std::ranges::replace_if(
            columns, [](const Column& each) { return each.field == fields().data(); }, Column{});
        change("--id-column", options.id_column, [](Column& column) { column = {fields().data()}; });
    }
    for (const auto& [header, name] : options.columns) {
        const Column chosen = mapping::is_private_word(name) ? Column{.is_private = true} : column_for(name);
        if (chosen.field == nullptr && !chosen.is_private)
            throw Error{fmt::format(
                "the profile skos has no field \"{}\"; see \"lodpress profile show skos\"", name)};
        change("--column", header, [&](Column& column) { column = chosen; });
    }
    for (const auto& assignment : options.separators)
        change("--separator", assignment.first,
               [&](Column& column) { column.separator = assignment.second; });
    if (std::ranges::count(columns, fields().data(), &Column::field) == 0) {
        throw Error{
            Location{file.name},
            "a sheet of concepts needs a column ID, whose values end their IRIs; name one with --id-column"};
    }
    return columns;
}

std::vector<std::string> pieces_of(std::string_view cell, const Column& column) {
    std::vector<std::string_view> separators{"|", ";", "\n"};
    if (column.field->kind == ValueKind::prose) separators = {"||"};
    if (!column.separator.empty()) separators = {column.separator};
    if (column.separator == "none" || column.field == fields().data()) separators.clear();
    std::vector<std::string> pieces;
    while (!cell.empty()) {
        std::pair next{cell.size(), std::size_t{0}};
        for (const std::string_view separator : separators)
            next = std::min(next, {cell.find(separator), separator.size()});
        if (const std::string_view piece = trim(cell.substr(0, next.first)); !piece.empty())
            pieces.push_back(to_nfc(piece));
        cell.remove_prefix(next.first + next.second);
    }
    return pieces;
}

bool is_iri(std::string_view text) {
    return (vocab::url_scheme_length(text) != 0 || text.starts_with("urn:")) && vocab::is_absolute_iri(text);
}

class SheetReader {
public:
    SheetReader(const RunOptions& options, Statements& statements)
        : options_{options}, statements_{statements} {}

    void read(const VocabularyFile& file) {
        const mapping::Options& mapping = file.source->mapping;
        if (mapping.fixes || !mapping.defaults.empty())
            throw Error{Location{file.name},
                        "fixes and --default are for catalogs, and this is a sheet of concepts"};
        records::ReadOptions reading = file.source->reading;
        reading.name = file.name;
        reading.is_known_header = is_concept_header;
        const auto reader = records::open_reader(file.path, reading);
        std::vector<Column> columns = columns_for(reader->headers(), file);
        for (records::Record record; reader->next(record);) {
            reader->decode(record);
            add_row(file, record, columns);
        }
        for (const records::Finding& finding : reader->findings()) report(file, "", finding);
        if (reader->may_have_lost_records()) statements_.damaged.push_back(file.name);
        if (reader->is_partial()) statements_.partial.push_back(file.name);
        count(file, *reader, columns);
    }

    /// Turns the links into IRIs, and returns the concepts that have a broader one.
    std::unordered_set<std::string> settle_links() {
        std::unordered_set<std::string> with_broader;
        for (Row& row : rows_) {
            for (Value& value : row.values) {
                if (value.field->kind == ValueKind::link) value.text = target_of(row, value);
                if (value.field->property() == "skos:narrower") with_broader.insert(value.text);
                if (value.field->property() == "skos:broader" && !value.text.empty())
                    with_broader.insert(row.iri);
            }
        }
        return with_broader;
    }

    void state_all() {
        const std::string& scheme = options_.namespaces.base();
        const std::unordered_set<std::string> with_broader = settle_links();
        const VocabularyFile* file = nullptr;
        for (const Row& row : rows_) {
            if (std::exchange(file, row.file) != row.file) statements_.start_file(file->name);
            const auto state = [&](std::string_view subject, std::string_view property,
                                   const rdf::Term& object) {
                statements_.add(rdf::iri(subject), rdf::iri(property), object, row.line);
            };
            if (&row == rows_.data()) {
                state(scheme, "rdf:type"_iri, rdf::iri("skos:ConceptScheme"_iri));
                if (!options_.title.empty())
                    state(scheme, "dcterms:title"_iri, rdf::literal(options_.title, options_.language));
            }
            state(row.iri, "rdf:type"_iri, rdf::iri("skos:Concept"_iri));
            state(row.iri, "skos:inScheme"_iri, rdf::iri(scheme));
            for (const Value& value : row.values) {
                if (value.text.empty()) continue;
                state(row.iri, options_.namespaces.expand(value.field->property()),
                      value.field->kind == ValueKind::link ? rdf::iri(value.text)
                                                           : rdf::literal(value.text, value.language));
            }
            if (with_broader.contains(row.iri)) continue;
            state(row.iri, "skos:topConceptOf"_iri, rdf::iri(scheme));
            state(scheme, "skos:hasTopConcept"_iri, rdf::iri(row.iri));
        }
    }

private:
    struct Value {
        const Field* field = nullptr;
        std::string text;
        std::string language;
    };
    struct Row {
        const VocabularyFile* file = nullptr;
        std::uint64_t line = 0;
        std::string iri;
        std::vector<Value> values;
    };

    void report(const VocabularyFile& file, const std::string& iri, records::Finding finding) {
        finding.file = file.name;
        finding.record = iri;
        statements_.findings.push_back({iri, std::move(finding)});
    }

    void report(const Row& row, Severity severity, const char* rule, std::string message) {
        report(*row.file, row.iri,
               {.severity = severity, .line = row.line, .rule = rule, .message = std::move(message)});
    }

    [[nodiscard]] std::string iri_for(const VocabularyFile& file, std::string_view id) const {
        if (is_iri(id)) return std::string{id};
        std::string iri = options_.namespaces.base();
        for (const char c : file.source->mapping.id_prefix + std::string{id})
            iri += is_ascii({&c, 1}) ? percent_encoded({&c, 1}, "/:") : std::string{c};
        return iri;
    }

    void add_row(const VocabularyFile& file, const records::Record& record, std::vector<Column>& columns) {
        Row row{&file, record.line};
        std::vector<std::string> ids;
        for (const records::Value& cell : record.values) {
            if (cell.column >= columns.size() || trim(cell.text).empty()) continue;
            Column& column = columns[cell.column];
            ++column.values;
            if (column.field == nullptr) continue;
            const bool has_words = column.field->property() != "skos:notation";
            for (std::string& piece : pieces_of(cell.text, column)) {
                if (column.field != fields().data()) {
                    row.values.push_back(
                        {column.field, std::move(piece),
                         has_words && column.language.empty() ? options_.language : column.language});
                    continue;
                }
                // A sheet may have both a short id and the whole IRI.
                if (row.iri.empty() || is_iri(piece)) row.iri = iri_for(file, piece);
                ids.push_back(std::move(piece));
            }
        }
        for (const records::Finding& finding : record.findings) report(file, row.iri, finding);
        if (!is_fit(row)) return;
        for (const std::string& id : ids) ids_.try_emplace(id, rows_.size());
        rows_.push_back(std::move(row));
    }

    bool is_fit(const Row& row) {
        if (row.iri.empty()) {
            report(row, Severity::violation, "no-id", "This row has no ID, so its concept can have no IRI");
            statements_.damaged.push_back(row.file->name);
            return false;
        }
        if (const auto [first, is_new] = by_iri_.try_emplace(row.iri, rows_.size()); !is_new) {
            const Row& other = rows_[first->second];
            report(row, Severity::violation, "id-clash",
                   fmt::format("The concept at {} has the same id; give one of them another",
                               Location{other.file->name, other.line}.text()));
            statements_.damaged.push_back(row.file->name);
            return false;
        }
        bool has_label = false;
        for (const Value& value : row.values) {
            if (value.field->property() != "skos:prefLabel") continue;
            has_label = true;
            const auto [owner, is_new] = by_label_.try_emplace(to_lower(value.text), row.iri);
            if (!is_new && owner->second != row.iri) owner->second.clear();
        }
        if (!has_label) report(row, Severity::violation, "required", "This concept has no preferred label");
        return true;
    }

    /// Empty if there is none.
    std::string target_of(const Row& row, const Value& value) {
        if (is_iri(value.text)) return value.text;
        const std::string& name = value.field->label;
        if (value.field->property().ends_with("Match")) {
            report(row, Severity::warning, "not-an-iri",
                   fmt::format("{} needs an IRI, so \"{}\" is left out", name, excerpt(value.text)));
            return "";
        }
        if (std::string iri = iri_for(*row.file, value.text); by_iri_.contains(iri)) return iri;
        if (const auto id = ids_.find(value.text); id != ids_.end()) return rows_[id->second].iri;
        const auto owner = by_label_.find(to_lower(value.text));
        if (owner != by_label_.end() && !owner->second.empty()) return owner->second;
        // A batch may refer to a concept that is published already.
        if (owner == by_label_.end() && options_.is_batch && !contains(value.text, " "))
            return iri_for(*row.file, value.text);
        report(row, Severity::warning, "no-such-concept",
               fmt::format("{} names \"{}\", {}, so it is left out", name, excerpt(value.text),
                           owner == by_label_.end() ? "which is no concept's id or preferred label"
                                                    : "which is the label of several concepts; give the id"));
        return "";
    }

    void count(const VocabularyFile& file, const records::Reader& reader,
               const std::vector<Column>& columns) {
        Account& account = statements_.account;
        account.sources.push_back({file.name, std::string{reader.format()}, std::string{skos_profile}});
        for (std::size_t i = 0; i < columns.size(); ++i) {
            const Column& column = columns[i];
            const std::string& header = reader.headers()[i];
            account.values.read += column.values;
            if (column.field == fields().data()) account.sources.back().id = header;
            if (column.field != nullptr) {
                account.values.mapped += column.values;
            } else if (column.is_private) {
                account.values.hidden += column.values;
                account.private_columns.push_back({header, column.values});
            } else if (column.values > 0) {
                account.values.unmapped += column.values;
                account.unmapped.push_back({header, column.values, false, file.name});
            }
        }
    }

    const RunOptions& options_;
    Statements& statements_;
    std::vector<Row> rows_;
    std::unordered_map<std::string, std::size_t> by_iri_;
    std::unordered_map<std::string, std::size_t> ids_;       // as the sheets write them
    std::unordered_map<std::string, std::string> by_label_;  // an IRI; empty where several have the label
};

}  // namespace

bool holds_concepts(std::span<const std::string> headers) {
    const auto is_label = [](const std::string& header) {
        return contains(to_lower(header), "pref") && column_for(header).field == &fields().at(1);
    };
    const auto is_title = [](const std::string& header) { return contains(to_lower(header), "title"); };
    return std::ranges::any_of(headers, is_label) && std::ranges::none_of(headers, is_title);
}

bool is_concept_header(std::string_view header) {
    return column_for(header).field != nullptr;
}

void read_sheets(std::span<const VocabularyFile> files, const RunOptions& options, Statements& statements) {
    SheetReader reader{options, statements};
    for (const VocabularyFile& file : files) {
        if (file.is_sheet) reader.read(file);
    }
    reader.state_all();
}

}  // namespace lodpress::dataset

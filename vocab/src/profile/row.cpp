#include "profile/row.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "profile/words.hpp"

namespace lodpress::vocab {

std::size_t word_index(const SheetRow& row, Column column, std::string_view word, const Words& words) {
    const auto found = std::ranges::find(words, match_key(word), match_key);
    if (found == words.end()) {
        row.fail(column, fmt::format("\"{}\" is not one of: {}.{}", excerpt(word), join(words, ", "),
                                     did_you_mean(word, words)));
    }
    return static_cast<std::size_t>(found - words.begin());
}

namespace {

template <typename Enum>
Enum read_choice(const SheetRow& row, Column column, const Words& words, Enum fallback) {
    std::string_view word = row[column];
    if (word.starts_with("sh:")) word.remove_prefix(3);
    return word.empty() ? fallback : static_cast<Enum>(word_index(row, column, word, words));
}

std::optional<Severity> read_severity(const SheetRow& row, Column column, std::optional<Severity> fallback) {
    if (row[column].empty()) return fallback;
    const std::size_t index = read_choice(row, column, severity_words, std::size_t{0});
    if (severity_words[index] == "none") return std::nullopt;
    return static_cast<Severity>(index);
}

bool read_boolean(const SheetRow& row, Column column, bool fallback) {
    const std::string word = to_lower(row[column]);
    if (word.empty()) return fallback;
    if (word == "true" || word == "1" || word == "yes" || word == "y") return true;
    if (word == "false" || word == "0" || word == "no" || word == "n") return false;
    row.fail(column, fmt::format("\"{}\" is neither true nor false", excerpt(row[column])));
}

std::vector<std::string> read_list(const SheetRow& row, Column column) {
    const auto pieces = split(row[column], '|');
    return {pieces.begin(), pieces.end()};
}

void read_terms(const SheetRow& row, TermReader& terms, Field& field) {
    const std::string property = terms.read(row, Column::property_id);
    field.dcterms = terms.read(row, Column::dcterms);
    field.ct = terms.read(row, Column::ct);
    if (property.starts_with("dcterms:") && (field.dcterms.empty() || field.dcterms == property)) {
        field.dcterms = property;
    } else if ((property.starts_with("ct:") || property.starts_with("ct-")) &&
               (field.ct.empty() || field.ct == property)) {
        field.ct = property;
    } else {
        field.local = property;
    }
    if (field.property().empty() && !field.is_private)
        row.fail(Column::property_id, "a field needs a property");
    field.label = row[Column::property_label];
    if (field.label.empty()) field.label = property.substr(property.find_last_of(":/#") + 1);
    if (field.label.empty()) row.fail(Column::property_label, "a field needs a label or a property");
    field.scheme = contains(row[Column::scheme], ":") ? terms.read(row, Column::scheme) : row[Column::scheme];
}

// `Resource Type ~ PATTERN`, `MrSID > 1` or `DjVu`, joined by " or ".
std::vector<Condition> read_conditions(const SheetRow& row) {
    constexpr std::string_view joiner = " or ";
    std::vector<Condition> conditions;
    for (std::string_view rest = row[Column::condition]; !rest.empty();) {
        const std::string_view text = rest.substr(0, rest.find(joiner));
        rest.remove_prefix(std::min(rest.size(), text.size() + joiner.size()));
        const std::size_t sign = text.find_first_of("~>");
        Condition& condition = conditions.emplace_back(Condition{std::string{trim(text.substr(0, sign))}});
        if (sign == std::string_view::npos) continue;
        const std::string_view operand = trim(text.substr(sign + 1));
        if (text[sign] == '~') {
            condition.pattern = operand;
        } else if (const auto count = parse_number<std::uint16_t>(operand)) {
            condition.more_than = *count;
        } else {
            row.fail(Column::condition, "a number must follow \">\"");
        }
    }
    return conditions;
}

void read_obligations(const SheetRow& row, Field& field) {
    const auto severity = read_severity(row, Column::severity, Severity::violation);
    field.is_mandatory = read_boolean(row, Column::mandatory, false) && severity.has_value();
    field.group = row[Column::group];
    field.when_group_missing = read_severity(row, Column::group_severity, std::nullopt);
    if (field.group.empty() && field.when_group_missing.has_value())
        row.fail(Column::group, "name the group");
    field.when_missing = field.is_mandatory ? severity : field.when_group_missing;
    const auto when_repeated = read_severity(row, Column::repeat_severity, severity);
    field.when_repeated = read_boolean(row, Column::repeatable, true) ? std::nullopt : when_repeated;
    field.when_invalid = read_severity(row, Column::value_severity, severity);
    field.conditions = read_conditions(row);
}

void read_parts(const SheetRow& row, Field& field) {
    const std::vector<Part> allowed = parts_of(field.kind);
    Words names(allowed.size());
    std::ranges::transform(allowed, names.begin(), [](Part part) { return std::string{name_of(part)}; });
    for (const std::string& part : read_list(row, Column::parts)) {
        if (allowed.empty())
            row.fail(Column::parts, fmt::format("the kind \"{}\" has no parts", name_of(field.kind)));
        field.parts.push_back(allowed[word_index(row, Column::parts, part, names)]);
    }
}

// As the words "bnode", "iri" and "literal", in that order.
std::string read_node_type(const SheetRow& row) {
    std::string cell = row[Column::node_type];
    std::ranges::replace_if(cell, [](char c) { return !is_letter(c); }, ' ');
    Words types;
    for (const std::string_view word : split(cell, ' ')) {
        if (equal_ignoring_case(word, "or")) continue;
        const Words words{"bnode", "IRI", "literal"};
        const std::string_view usual = equal_ignoring_case(word, "uri") ? "iri" : word;
        types.push_back(to_lower(words[word_index(row, Column::node_type, usual, words)]));
    }
    std::ranges::sort(types);
    types.erase(std::ranges::unique(types).begin(), types.end());
    return join(types, " ");
}

void read_datatype(const SheetRow& row, TermReader& terms, Field& field) {
    static const Words xsd_types{"anyURI",
                                 "base64Binary",
                                 "boolean",
                                 "byte",
                                 "date",
                                 "dateTime",
                                 "dateTimeStamp",
                                 "dayTimeDuration",
                                 "decimal",
                                 "double",
                                 "duration",
                                 "float",
                                 "gDay",
                                 "gMonth",
                                 "gMonthDay",
                                 "gYear",
                                 "gYearMonth",
                                 "hexBinary",
                                 "int",
                                 "integer",
                                 "language",
                                 "long",
                                 "Name",
                                 "NCName",
                                 "negativeInteger",
                                 "NMTOKEN",
                                 "nonNegativeInteger",
                                 "nonPositiveInteger",
                                 "normalizedString",
                                 "positiveInteger",
                                 "short",
                                 "string",
                                 "time",
                                 "token",
                                 "unsignedByte",
                                 "unsignedInt",
                                 "unsignedLong",
                                 "unsignedShort",
                                 "yearMonthDuration"};
    std::string cell = row[Column::datatype];
    std::ranges::replace_if(cell, [](char c) { return c == ',' || c == '|' || c == ';'; }, ' ');
    for (const std::string_view name : split(cell, ' ')) {
        if (!contains(name, ":")) {
            row.fail(Column::datatype,
                     fmt::format("\"{}\" is no datatype; write one such as xsd:string", excerpt(name)));
        }
        std::string datatype = terms.read(row, Column::datatype, name);
        if (datatype.starts_with("xsd:"))
            datatype = "xsd:" + xsd_types[word_index(row, Column::datatype, datatype.substr(4), xsd_types)];
        field.datatype += (field.datatype.empty() ? "" : " ") + datatype;
    }
    if (field.datatype.empty()) return;
    if (!field.node_type.empty() && !contains(field.node_type, "literal")) {
        row.fail(Column::datatype, "only a literal has a datatype, and valueNodeType allows none");
    }
}

void read_constraint(const SheetRow& row, TermReader& terms, Field& field) {
    field.constraint = row[Column::constraint];
    if (const std::string& type = row[Column::constraint_type]; !type.empty()) {
        std::string usual = type;
        if (equal_ignoring_case(type, "URIstem")) usual = "IRIstem";
        if (equal_ignoring_case(type, "regex")) usual = "pattern";
        field.constraint_type =
            constraint_words[word_index(row, Column::constraint_type, usual, constraint_words)];
        if (field.constraint.empty())
            row.fail(Column::constraint, "it is empty, though valueConstraintType is not");
    }
    const std::string& type = field.constraint_type;
    if (type.ends_with("Length") && !parse_number<std::uint32_t>(field.constraint))
        row.fail(Column::constraint, "a length is a whole number");
    if (type.ends_with("Inclusive") && field.datatype.empty() && !parse_number<double>(field.constraint)) {
        row.fail(Column::constraint, "a bound is a number, or a value of the row's valueDataType");
    }
    const bool is_of_iris = field.node_type.ends_with("iri") || field.local == "rdf:type";
    if (field.constraint.empty() ||
        !(type == "IRIstem" || (is_of_iris && (type.empty() || type == "picklist"))))
        return;
    if (field.node_type.empty()) field.node_type = "iri";
    Words items = field.constraint_items();
    for (std::string& item : items) item = terms.read(row, Column::constraint, item);
    field.constraint = join(items, "|");
    if (type.empty() && items.size() > 1) field.constraint_type = "picklist";
}

bool gives_literal(ValueKind kind) {
    using enum ValueKind;
    return kind == text || kind == prose || kind == identifier || kind == date || kind == period;
}

ValueKind kind_for_columns(const Field& field, ValueKind usual) {
    using enum ValueKind;
    const std::string datatype = field.datatype.substr(0, field.datatype.find(' '));
    if (datatype == "xsd:date" || datatype == "xsd:dateTime" || datatype.starts_with("xsd:gYear"))
        return date;
    const bool is_string = datatype == "xsd:string" || datatype == "rdf:langString";
    if (!datatype.empty() && !is_string) return typed;
    if (field.constraint_type.ends_with("Inclusive")) return typed;
    if (field.node_type.ends_with("iri"))
        return gives_literal(usual) || usual == link_or_text || !field.constraint.empty() ? link : usual;
    if (field.constraint_type == "IRIstem") return link;
    if (is_string || field.node_type == "literal" || !field.constraint.empty()) {
        if (usual == link_or_text) return prose;
        return gives_literal(usual) && (!is_string || usual == prose) ? usual : text;
    }
    return usual;
}

}  // namespace

Field read_field(const SheetRow& row, TermReader& terms) {
    Field field;
    field.row = row.number;
    field.is_private = read_boolean(row, Column::is_private, false);
    read_terms(row, terms, field);
    field.match = read_choice(row, Column::match, match_words, Match::exact);
    field.kind = read_choice(row, Column::kind, kind_words, ValueKind::text);
    field.is_kind_stated = !row[Column::kind].empty();
    field.note = row[Column::note];
    field.aliases = read_list(row, Column::aliases);
    field.sources = read_list(row, Column::source);
    read_obligations(row, field);
    read_parts(row, field);
    field.rules = read_rules(row);
    field.node_type = read_node_type(row);
    read_datatype(row, terms, field);
    read_constraint(row, terms, field);
    field.value_shape = row[Column::value_shape];
    return field;
}

void infer_mapping(Field& field, const Profile& dublin_core) {
    const bool is_simple = field.local.starts_with("dc:");
    const std::string property = is_simple ? "dcterms" + field.local.substr(2) : field.dcterms;
    const auto& known = dublin_core.definition().fields;
    const auto usual = std::ranges::find(known, property, &Field::property);
    const bool is_known = !property.empty() && usual != known.end();
    if (is_known && field.ct.empty() && !field.is_private) {
        field.ct = usual->ct;
        field.match = field.local.empty() || is_simple ? usual->match : Match::narrow;
    }
    if (field.is_kind_stated) return;
    ValueKind kind = is_known ? usual->kind : ValueKind::text;
    if (is_simple && !gives_literal(kind)) kind = ValueKind::text;
    if (!is_known && !field.value_shape.empty()) kind = ValueKind::related;
    field.kind = kind_for_columns(field, kind);
}

}  // namespace lodpress::vocab

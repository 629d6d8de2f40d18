#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "translation/terms.hpp"
#include "translation/translator.hpp"

namespace lodpress::store {
namespace {

/// A letter stands for each argument: `t` a text, `b` a text whose language does not matter, `n` a number,
/// `v` any value, and `c` a condition. The result is `t`, `n`, `c`, or `v`.
struct Function {
    std::string_view name;
    std::string_view takes;
    char gives;
    std::size_t optional_count = 0;
};

constexpr auto functions = std::to_array<Function>({
    {"str", "v", 't'},
    {"lang", "v", 't'},
    {"langmatches", "bb", 'c'},
    {"datatype", "v", 'v'},
    {"bound", "v", 'c'},
    {"iri", "v", 'v'},
    {"uri", "v", 'v'},
    {"bnode", "v", 'v', 1},
    {"rand", "", 'n'},
    {"abs", "n", 'n'},
    {"ceil", "n", 'n'},
    {"floor", "n", 'n'},
    {"round", "n", 'n'},
    {"substr", "tnn", 't', 1},
    {"strlen", "b", 'n'},
    {"replace", "bbbb", 't', 1},
    {"ucase", "t", 't'},
    {"lcase", "t", 't'},
    {"encode_for_uri", "b", 't'},
    {"contains", "bb", 'c'},
    {"strstarts", "bb", 'c'},
    {"strends", "bb", 'c'},
    {"strbefore", "tb", 't'},
    {"strafter", "tb", 't'},
    {"year", "v", 'n'},
    {"month", "v", 'n'},
    {"day", "v", 'n'},
    {"hours", "v", 'n'},
    {"minutes", "v", 'n'},
    {"seconds", "v", 'n'},
    {"timezone", "v", 'v'},
    {"tz", "v", 't'},
    {"now", "", 'v'},
    {"uuid", "", 'v'},
    {"struuid", "", 't'},
    {"md5", "b", 't'},
    {"sha1", "b", 't'},
    {"sha256", "b", 't'},
    {"sha384", "b", 't'},
    {"sha512", "b", 't'},
    {"if", "cvv", 'v'},
    {"strlang", "bb", 't'},
    {"strdt", "bv", 'v'},
    {"sameterm", "vv", 'c'},
    {"isiri", "v", 'c'},
    {"isuri", "v", 'c'},
    {"isblank", "v", 'c'},
    {"isliteral", "v", 'c'},
    {"isnumeric", "v", 'c'},
    {"regex", "bbb", 'c', 1},
});

constexpr std::array<std::string_view, 7> aggregates{"count", "sum",    "avg",         "min",
                                                     "max",   "sample", "group_concat"};

/// Its REGEX, REPLACE and MD5 go wrong on letters beyond ASCII.
std::string virtuosos_name(const std::string& name) {
    if (name == "regex") return "sql:lodpress_matches";
    if (name == "replace") return "sql:lodpress_replaced";
    return name == "md5" ? "bif:md5" : name;
}

constexpr std::array<std::string_view, 3> date_parts{"year", "month", "day"};

}  // namespace

Translator::Expression Translator::call() {
    if (in_.sees("not") || in_.sees("exists")) return exists();
    const std::string name = to_lower(in_.peek());
    const bool is_aggregate = std::ranges::count(aggregates, name) != 0;
    const auto* function = std::ranges::find(functions, name, &Function::name);
    const bool takes_any_number = name == "concat" || name == "coalesce";
    if (function == functions.end() && !is_aggregate && !takes_any_number) in_.fail();
    in_.take();
    if (is_aggregate) return aggregate(name);
    const Expressions given = arguments();
    if (!takes_any_number && (given.size() > function->takes.size() ||
                              given.size() + function->optional_count < function->takes.size())) {
        --in_.position;
        in_.fail();
    }
    note_call(name, given);
    if (auto mended = mended_call(name, given)) return {checked(std::move(mended->text)), mended->type};

    std::vector<std::string> texts(given.size());
    for (std::size_t i = 0; i < given.size(); ++i) {
        switch (function->takes[i]) {
            case 't': texts[i] = as_text(given[i]); break;
            case 'b': texts[i] = as_bare_text(given[i]); break;
            case 'n': texts[i] = as_number(given[i]); break;
            case 'v': texts[i] = as_value(given[i]); break;
            default: texts[i] = given[i].text;
        }
    }
    constexpr std::array types{Type::text, Type::number, Type::boolean, Type::unknown};
    return {checked(virtuosos_name(name) + '(' + join(texts, ", ") + ')'),
            types.at(std::string_view{"tncv"}.find(function->gives))};
}

std::optional<Translator::Expression> Translator::mended_call(const std::string& name,
                                                              const Expressions& given) {
    if (name == "concat" || name == "coalesce") {
        const bool is_concat = name == "concat";
        std::vector<std::string> texts(given.size());
        std::ranges::transform(given, texts.begin(), is_concat ? as_bare_text : as_value);
        if (!is_concat)
            return Expression{given.empty() ? std::string{no_value} : "COALESCE(" + join(texts, ", ") + ')'};
        // Its CONCAT skips what is unbound.
        std::string text = "\"\"";
        for (const std::string& part : texts)
            text = checked(fmt::format("sql:lodpress_joined({}, {})", text, part));
        return Expression{text, Type::text};
    }
    if (name == "datatype") {
        return Expression{
            fmt::format(R"(IF(LANG({0}) != "", <{2}>, IRI(REPLACE(STR(DATATYPE({0})), "^{1}", ""))))",
                        as_value(given[0]), disguise, "rdf:langString"_iri),
            Type::other};
    }
    if (name == "strdt") {
        if (is_outlining_) return std::nullopt;
        const std::optional<Constant>& datatype = given[1].constant;
        if (!datatype || datatype->kind != rdf::Kind::iri)
            in_.fail("the store on disk needs the datatype of STRDT to be written out");
        if (datatype->text == "xsd:string"_iri) return Expression{as_bare_text(given[0]), Type::text};
        return Expression{
            fmt::format("STRDT({}, <{}>)", as_bare_text(given[0]), stored_datatype("2000-", datatype->text))};
    }
    if (const auto* part = std::ranges::find(date_parts, name); part != date_parts.end())
        return Expression{
            fmt::format("sql:lodpress_date_part({}, {})", given[0].text, part - date_parts.begin()),
            Type::number};
    return std::nullopt;
}

// Any other function would be Virtuoso's own, and those of XPath can fetch.
Translator::Expression Translator::cast() {
    const std::size_t start = in_.position;
    std::string datatype = in_.iri();
    if (is_integer_type(datatype)) {
        datatype = "xsd:integer"_iri;
        outline_.integer_casts.push_back(start);
    }
    const std::map<std::string_view, Type> casts{
        {"xsd:integer"_iri, Type::number}, {"xsd:decimal"_iri, Type::number},
        {"xsd:double"_iri, Type::number},  {"xsd:float"_iri, Type::number},
        {"xsd:string"_iri, Type::text},    {"xsd:boolean"_iri, Type::unknown},
        {"xsd:dateTime"_iri, Type::time},  {"xsd:date"_iri, Type::time}};
    const auto known = casts.find(datatype);
    const Expressions given = arguments();
    if (is_outlining_ && datatype.starts_with("xsd:"_iri)) return {std::string{no_value}};
    if (known == casts.end() || given.size() != 1) {
        in_.position = start;
        in_.fail("SPARQL 1.1 has no such function");
    }
    if (known->second == Type::text) return {"STR(" + as_value(given[0]) + ')', Type::text};
    return {fmt::format("<{}>({})", datatype, given[0].text), known->second};
}

Translator::Expression Translator::aggregate(const std::string& name) {
    const std::size_t use_count = uses_.size();
    in_.expect("(");
    const std::string_view distinct = in_.accept("distinct") ? "DISTINCT " : "";
    const Expression value = name == "count" && in_.accept("*") ? Expression{"*"} : expression();
    uses_.resize(use_count);
    std::string separator = " ";
    if (name == "group_concat" && in_.accept(";")) {
        in_.expect("separator");
        in_.expect("=");
        separator = in_.string();
    }
    in_.expect(")");
    const bool counts_distinct = name == "count" && !distinct.empty() && names_.contains(value.text);
    aggregates_.push_back(counts_distinct ? value.text : "");
    if (counts_distinct) return {fmt::format("COUNT({}{})", distinct_mark, value.text), Type::number};
    if (name == "count") return {fmt::format("COUNT({}{})", distinct, value.text), Type::number};
    if (name == "sample") return {"SAMPLE(" + as_value(value) + ')'};
    if (name == "sum" || name == "avg")
        return {fmt::format("sql:lodpress_either({}({}{}), 0)", name, distinct, as_number(value)),
                Type::number};
    if (name == "group_concat") {
        return {fmt::format("sql:GROUP_CONCAT{}(sql:lodpress_text(STR({})), sql:lodpress_text({}))",
                            distinct.empty() ? "" : "_DISTINCT", as_value(value),
                            stored_spelling(rdf::literal(separator))),
                Type::text};
    }
    if (value.type == Type::number) return {fmt::format("{}({})", name, value.text), Type::number};
    return {fmt::format("sql:lodpress_either({0}(sql:lodpress_text({1})), {0}({1}))", name, as_value(value))};
}

Translator::Expression Translator::exists() {
    const bool is_negated = in_.accept("not");
    in_.expect("exists");
    const std::size_t use_count = uses_.size();
    Variables unseen;
    const std::string pattern = group(unseen);
    uses_.resize(use_count);
    return {(is_negated ? "(NOT EXISTS " : "(EXISTS ") + pattern + ')', Type::boolean};
}

}  // namespace lodpress::store

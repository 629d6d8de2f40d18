#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "translation/terms.hpp"
#include "translation/translator.hpp"

namespace lodpress::store {

using Kind = Cursor::Kind;

// To Virtuoso a condition is the number 1 or 0.
std::string Translator::as_value(const Expression& expression) {
    if (expression.type != Type::boolean) return expression.text;
    return fmt::format("<{}>({})", "xsd:boolean"_iri, expression.text);
}

// Virtuoso takes any text for the number 0.
std::string Translator::as_number(const Expression& expression) {
    if (expression.type == Type::number) return expression.text;
    return fmt::format("IF(isNumeric({0}), {0}, {1})", expression.text, no_value);
}

// One value that is no text would make Virtuoso's string functions fail the whole query.
std::string Translator::as_text(const Expression& expression) {
    if (expression.type == Type::text) return expression.text;
    return fmt::format("IF(bif:isnull(sql:lodpress_text({0})), {1}, {0})", expression.text, no_value);
}

// Without its language, and in UTF-8 as the stored texts are, where a query's own would be in wide
// characters.
std::string Translator::as_bare_text(const Expression& expression) {
    const bool is_plain = expression.constant && expression.type == Type::text && is_ascii(expression.text);
    return is_plain ? expression.text : "sql:lodpress_text(" + expression.text + ')';
}

// Virtuoso compares long texts by when it stored them, unless they are fetched first.
std::string Translator::as_comparable(const Expression& expression) {
    if (expression.type != Type::unknown) return expression.text;
    return "sql:lodpress_whole(" + expression.text + ')';
}

Translator::Expression Translator::expression() {
    Expression left = conjunction();
    if (!in_.sees("||")) return left;
    while (in_.accept("||")) left.text = checked(std::move(left.text) + " || " + conjunction().text);
    return {'(' + left.text + ')', Type::boolean};
}

Translator::Expression Translator::conjunction() {
    Expression left = relation();
    if (!in_.sees("&&")) return left;
    while (in_.accept("&&")) left.text = checked(std::move(left.text) + " && " + relation().text);
    return {'(' + left.text + ')', Type::boolean};
}

Translator::Expression Translator::relation() {
    Expression left = sum();
    if (in_.sees("in") || in_.sees("not")) return membership(left);
    for (const std::string_view relation : {"=", "!=", "<", ">", "<=", ">="}) {
        if (in_.accept(relation)) return {checked(comparison(left, relation, sum())), Type::boolean};
    }
    return left;
}

// Virtuoso finds any two values comparable, where the standard has an error.
std::string Translator::comparison(const Expression& left, std::string_view relation,
                                   const Expression& right) {
    const auto written = [&](const std::string& first, const std::string& second) {
        return fmt::format("({} {} {})", first, relation, second);
    };
    std::string plain = written(left.text, right.text);
    const bool is_left_known = left.type != Type::unknown;
    const Expression& known = is_left_known ? left : right;
    const Expression& other = is_left_known ? right : left;
    // It would put the constant in the variable's place, and answer 7.0 or 1 where the catalog has 7 or true.
    if (relation == "=" && known.constant && known.type == Type::boolean)
        return fmt::format("(!({} != {}))", left.text, right.text);
    if (relation == "=" && known.constant && known.type == Type::number && other.type == Type::unknown)
        return fmt::format("(isNumeric({0}) && {0} >= {1} && {0} <= {1})", other.text, known.text);
    if (relation == "=" || relation == "!=") return plain;
    if (known.type == Type::text) return written(as_bare_text(left), as_bare_text(right));
    if (known.type == Type::number && other.type == Type::unknown)
        return fmt::format("(isNumeric({}) && {})", other.text, plain);
    if (known.type == Type::time && known.constant) {
        const std::string datatype = stored_datatype(known.constant->text, known.constant->datatype);
        const auto text_of = [](const Expression& side) {
            return side.constant ? stored_spelling(rdf::literal(side.constant->text))
                                 : "STR(" + side.text + ')';
        };
        const std::string test =
            datatype.starts_with(disguise) ? written(text_of(left), text_of(right)) : plain;
        return fmt::format(R"((STR(DATATYPE({})) = "{}" && {}))", other.text, datatype, test);
    }
    return written(as_comparable(left), as_comparable(right));
}

Translator::Expression Translator::membership(const Expression& member) {
    const bool is_negated = in_.accept("not");
    in_.expect("in");
    std::vector<std::string> listed;
    std::vector<std::string> tests;
    for (const Expression& choice : arguments()) {
        // Its IN misses texts beyond ASCII.
        if (choice.constant && is_ascii(choice.text)) {
            listed.push_back(choice.text);
        } else {
            tests.push_back(checked(comparison(member, "=", choice)));
        }
    }
    if (!listed.empty()) tests.push_back(fmt::format("({} IN ({}))", member.text, join(listed, ", ")));
    const std::string any = tests.empty() ? "1 = 0" : join(tests, " || ");
    return {checked(is_negated ? "(!(" + any + "))" : '(' + any + ')'), Type::boolean};
}

Translator::Expression Translator::sum() {
    Expression left = product();
    while (in_.sees("+") || in_.sees("-")) {
        const std::string_view sign = in_.take();
        left = {checked(fmt::format("({} {} {})", as_number(left), sign, as_number(product()))),
                Type::number};
    }
    return left;
}

// Virtuoso divides integers as SQL does, and fails the whole query at a zero.
Translator::Expression Translator::product() {
    Expression left = unary();
    while (in_.sees("*") || in_.sees("/")) {
        const bool is_division = in_.take() == "/";
        const std::string right = as_number(unary());
        left = {checked(is_division ? fmt::format("sql:lodpress_divided({}, {})", as_number(left), right)
                                    : fmt::format("({} * {})", as_number(left), right)),
                Type::number};
    }
    return left;
}

Translator::Expression Translator::unary() {
    if (in_.accept("!")) return {"(!" + primary().text + ')', Type::boolean};
    if (in_.accept("-")) return {"(0 - " + as_number(primary()) + ')', Type::number};
    if (in_.accept("+")) return {as_number(primary()), Type::number};
    return primary();
}

Translator::Expression Translator::primary() {
    const Level level{*this};
    if (in_.accept("(")) {
        Expression inner = expression();
        in_.expect(")");
        return inner;
    }
    if (in_.sees(Kind::variable)) {
        const std::size_t position = in_.position;
        const std::string name = variable();
        outline_.operands.push_back(position);
        if (const auto alias = aliases_.find(name); alias != aliases_.end()) {
            spend(8 * alias->second.text.size());
            return alias->second;
        }
        uses_.push_back({name, position});
        return {name};
    }
    if (in_.sees_iri() && in_.peek(1) == "(") return cast();
    if (in_.sees(Kind::word) && !in_.sees("true") && !in_.sees("false")) return call();
    const bool is_bare_number = in_.sees(Kind::number);
    const Constant constant = in_.constant();
    const std::string_view datatype = constant.datatype;
    Type type = Type::time;
    if (constant.kind == rdf::Kind::iri) {
        type = Type::other;
    } else if (datatype.empty()) {
        type = Type::text;
    } else if (datatype == "xsd:boolean"_iri) {
        type = Type::boolean;
    } else if (is_integer_type(datatype) || datatype == "xsd:decimal"_iri || datatype == "xsd:double"_iri ||
               datatype == "xsd:float"_iri) {
        type = Type::number;
    }
    return {is_bare_number ? constant.text : stored_spelling(constant.term()), type, constant};
}

Translator::Expression Translator::constraint() {
    if (!in_.sees("(") && !in_.sees(Kind::word) && in_.peek(1) != "(") in_.fail();
    return primary();
}

Translator::Expressions Translator::arguments() {
    in_.expect("(");
    Expressions given;
    if (in_.accept(")")) return given;
    given.push_back(expression());
    while (in_.accept(",")) given.push_back(expression());
    in_.expect(")");
    return given;
}

}  // namespace lodpress::store

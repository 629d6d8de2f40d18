#include "translation/translator.hpp"

namespace lodpress::store {

Outline outline_of(const QueryText& query) {
    return Translator{query}.outline();
}

Translator::Translator(const QueryText& query) : in_{query, ""}, is_outlining_{true} {}

Outline Translator::outline() {
    translate({});
    return std::move(outline_);
}

void Translator::note_select(Outline::Select select, const std::vector<std::string>& columns,
                             const Variables& keys) {
    select.span.last = in_.position - 1;
    select.has_aggregate = has_aggregate_;
    for (const std::string& column : columns) select.columns.push_back(name_of(column));
    for (const std::string& key : keys) select.keys.push_back(name_of(key));
    outline_.selects.push_back(std::move(select));
}

void Translator::note_path(const Path& path) {
    if (path.kind == Path::Kind::excluded) outline_.excludes_properties = true;
    if (path.kind == Path::Kind::star || path.kind == Path::Kind::optional)
        outline_.has_path_of_no_steps = true;
    if (path.link.kind == Node::Kind::variable) outline_.property_variables.insert(name_of(path.link.text));
    if (!path.link.constant.text.empty()) outline_.properties.insert(path.link.constant.text);
    for (const Path& part : path.parts) note_path(part);
}

void Translator::note_call(std::string_view name, const Expressions& given) {
    if (name != "regex" && name != "replace") return;
    const auto argument = [&](std::size_t i) -> Outline::Argument {
        if (i >= given.size()) return {Constant{rdf::Kind::literal}};
        return {given[i].constant, names_.contains(given[i].text) ? name_of(given[i].text) : ""};
    };
    outline_.regular_expressions.push_back({argument(1), argument(name == "regex" ? 2 : 3)});
}

}  // namespace lodpress::store

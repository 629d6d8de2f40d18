// From the fixes that a user wrote to steps that can run.
#include "fixes/steps.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"
#include "lodpress/records/internal/columns.hpp"
#include "text/cleaning.hpp"

namespace lodpress::mapping {
namespace {

Step::Lookup read_lookup(const Fix::Text& given) {
    if (!std::filesystem::exists(given.text)) throw Error{given.place, "there is no file " + given.text};
    const auto is_from = [](std::string_view header) { return names_header("from", header); };
    const auto is_to = [](std::string_view header) { return names_header("to", header); };
    const auto reader = records::open_reader(given.text, {.is_known_header = [&](std::string_view header) {
                                                 return is_from(header) || is_to(header);
                                             }});
    if (std::ranges::none_of(reader->headers(), is_from) || std::ranges::none_of(reader->headers(), is_to))
        throw Error{given.place, given.text + " needs the headers from and to"};
    Step::Lookup lookup;
    Arena arena;
    for (records::Record row; reader->next(row); arena.clear()) {
        std::string_view from;
        std::string_view to;
        for (const records::Value& value : row.values) {
            if (is_from(value.path)) from = cleaned(value.text, arena, Markup::kept).text;
            if (is_to(value.path)) to = value.text;
        }
        if (from.empty()) continue;
        if (const auto entry = lookup.emplace(from, to).first; entry->second != to) {
            throw Error{{given.text, row.line},
                        fmt::format(R"("{}" already becomes "{}")", excerpt(from), excerpt(entry->second))};
        }
    }
    return lookup;
}

}  // namespace

std::string Fix::action() const {
    switch (kind) {
        case Kind::replace: return fmt::format("replace in \"{}\"", column.text);
        case Kind::lookup: return fmt::format("lookup for \"{}\"", column.text);
        case Kind::fill: return fmt::format("template for \"{}\"", column.text);
        case Kind::split: return fmt::format("split of \"{}\"", column.text);
        case Kind::skip: break;
    }
    return "skip";
}

std::vector<ColumnId> Step::copied() const {
    std::vector<ColumnId> found;
    if (kind == Fix::Kind::split) found.push_back(column);
    for (const TemplatePiece& piece : pieces) {
        if (piece.column) found.push_back(*piece.column);
    }
    return found;
}

std::vector<ColumnId> Step::filled() const {
    return kind == Fix::Kind::fill ? std::vector{column} : into;
}

ColumnId Steps::id_of(std::string_view name) {
    const auto place = static_cast<ColumnId>(std::ranges::find(columns, trim(name)) - columns.begin());
    if (place == columns.size()) columns.emplace_back(trim(name));
    return place;
}

std::vector<TemplatePiece> Steps::parse_template(const Fix::Text& given) {
    std::vector<TemplatePiece> pieces(1);
    for (std::string_view rest = given.text; !rest.empty();) {
        const bool is_brace = rest.front() == '{' || rest.front() == '}';
        if (!is_brace || (rest.size() > 1 && rest[1] == rest[0])) {
            pieces.back().text += rest.front();
            rest.remove_prefix(is_brace ? 2 : 1);
            continue;
        }
        const std::size_t end = rest.find_first_of("{}", 1);
        if (rest.front() == '}' || end == std::string_view::npos || rest[end] == '{' || end == 1)
            throw Error{given.place, "a template names a column as {Header}, and has {{ and }} for braces"};
        std::string_view name = rest.substr(1, end - 1);
        if (const std::size_t bar = name.rfind('|'); bar != std::string_view::npos) {
            pieces.back().lead = name.substr(0, bar);
            name.remove_prefix(bar + 1);
        }
        pieces.back().column = id_of(name);
        pieces.emplace_back();
        rest.remove_prefix(end + 1);
    }
    return pieces;
}

std::vector<Step::Condition> Steps::conditions(const std::vector<Fix::Condition>& given) {
    std::vector<Step::Condition> found;
    found.reserve(given.size());
    for (const auto& [column, pattern] : given)
        found.push_back({id_of(column.text), {pattern.text, Regex::Extent::whole, pattern.place}});
    return found;
}

Step& Steps::add(const Fix& fix) {
    Step step{.kind = fix.kind, .place = fix.place};
    step.column = id_of(fix.column.text);
    step.only_if = conditions(fix.only_if);
    step.unless = conditions(fix.unless);
    for (const std::string& name : fix.into) step.into.push_back(id_of(name));
    switch (fix.kind) {
        case Fix::Kind::replace:
            step.pattern.emplace(fix.argument.text, Regex::Extent::part, fix.argument.place);
            step.text = step.pattern->replacement(fix.with.text, fix.with.place);
            break;
        case Fix::Kind::lookup:
            step.lookup = std::make_shared<Step::Lookup>(read_lookup(fix.argument));
            break;
        case Fix::Kind::fill: step.pieces = parse_template(fix.argument); break;
        case Fix::Kind::split: step.text = fix.argument.text; break;
        case Fix::Kind::skip: break;
    }
    return steps.emplace_back(std::move(step));
}

Fixes::Fixes(std::vector<Fix> fixes) : fixes_{std::move(fixes)} {
    Steps steps;
    const auto is_made = [&](std::string_view name) {
        return std::ranges::any_of(made_, [&](const std::string& made) { return names_header(name, made); });
    };
    const auto need = [&](const Fix::Text& column) {
        if (!is_made(column.text)) needed_.push_back(column);
    };
    for (const Fix& fix : fixes_) {
        const Step& step = steps.add(fix);
        if (fix.kind != Fix::Kind::fill && fix.kind != Fix::Kind::skip) need(fix.column);
        for (const Fix::Condition& condition : fix.only_if) need(condition.column);
        for (const Fix::Condition& condition : fix.unless) need(condition.column);
        for (const ColumnId column : step.copied()) need({steps.columns[column], fix.argument.place});
        for (const ColumnId column : step.filled()) {
            if (!is_made(steps.columns[column])) made_.push_back(steps.columns[column]);
        }
    }
    steps_ = std::make_shared<const Steps>(std::move(steps));
}

bool fix_names_path(std::string_view name, std::string_view path, std::string_view spelling,
                    const vocab::Profile& profile) {
    if (name.empty()) return false;
    if (names_header(name, path) || names_header(name, spelling)) return true;
    // `650$a` is read as a part of `650`. A tag alone stands for all its subfields.
    if (is_marc_name(name) && name.size() > 3) return names_header(name, std::string{path} + "$a");
    return private_option_covers(name, path, field_for_header(profile, path), false);
}

bool is_column_of(std::string_view name, std::span<const std::string> headers, const Fixes* fixes) {
    const auto is_named = [&](const std::string& header) { return names_header(name, header); };
    return std::ranges::any_of(headers, is_named) ||
           std::ranges::any_of(records::column_names(headers), is_named) ||
           (fixes != nullptr && std::ranges::any_of(fixes->made_columns(), is_named));
}

}  // namespace lodpress::mapping

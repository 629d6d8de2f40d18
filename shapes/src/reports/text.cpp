#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

#include "evaluation.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/shapes/internal/reports.hpp"
#include "names.hpp"
#include "wording.hpp"

namespace lodpress::shapes {
namespace {

constexpr std::array<std::string_view, 3> severity_names{"violation", "warning", "info"};
constexpr std::size_t most_causes = 3;
constexpr std::size_t longest_line = 2000;

using Group = std::vector<const Result*>;

std::vector<Group> group_by_rule(const Report& report) {
    std::map<std::pair<std::uint32_t, std::string_view>, Group> by_rule;
    for (const Result& result : report.results)
        by_rule[{result.rule, result.fault == nullptr ? result.property : ""}].push_back(&result);
    std::vector<Group> groups;
    for (auto& [rule, group] : by_rule) {
        std::ranges::sort(group, {}, [](const Result* result) {
            return std::pair{result->statement == nullptr ? 0 : result->statement->origin, result};
        });
        groups.push_back(std::move(group));
    }
    std::ranges::sort(groups, [](const Group& a, const Group& b) {
        return std::tuple{a.front()->severity, b.size(), a.front()} <
               std::tuple{b.front()->severity, a.size(), b.front()};
    });
    return groups;
}

class ResultWriter {
public:
    ResultWriter(Output& out, const Compiled& compiled, const rdf::Graph& data, const Answers* answers,
                 Notation notation)
        : out_{out},
          compiled_{compiled},
          data_{data},
          notation_{std::move(notation)},
          evaluation_{compiled, data, answers} {
        add_prefixes(notation_.prefixes, compiled.graph.prefixes());
    }

    void write(const Group& group) {
        // A query may word each result differently.
        const auto first_message = own_message(compiled_, *group.front());
        const bool has_one_message = std::ranges::all_of(group, [&](const Result* result) {
            return result->fault == nullptr || own_message(compiled_, *result) == first_message;
        });
        write_heading(*group.front(), has_one_message ? first_message : std::nullopt, group.size());
        for (const Result* result : group) {
            const std::string found = finding(*result, notation_.prefixes);
            write_line(fmt::format("  {}{}{}{}", place(*result), spell(result->focus, notation_.prefixes),
                                   found.empty() ? "" : " has ", found));
            if (const auto message = has_one_message ? std::nullopt : own_message(compiled_, *result))
                write_line(fmt::format("    {}", *message));
            for (const std::string& cause : causes(*result)) write_line("    " + cause);
        }
        write_line("");
    }

private:
    void write_heading(const Result& result, std::optional<std::string_view> own, std::size_t count) {
        const ShapesGraph& shapes = compiled_.graph;
        const rdf::Triple& parameter = compiled_.rules[result.rule].parameter;
        const std::string asked = requirement(compiled_, result);
        write_line(fmt::format("{}: {} ({})", severity_names.at(static_cast<std::size_t>(result.severity)),
                               own.value_or(asked), counted(count, "result")));
        const std::string where = shapes.place(parameter);
        write_line(fmt::format("  rule: {} of {}{}{}", shapes.spell(parameter.predicate),
                               shapes.shape_name(result.shape), where.empty() ? "" : " (" + where + ")",
                               own ? ": " + asked : ""));
    }

    [[nodiscard]] std::string place(const Result& result) const {
        if (result.statement == nullptr || !notation_.locate) return "";
        return notation_.locate(result.statement->origin).text() + ": ";
    }

    /// For a value that fails another shape, the first things that this shape finds wrong with it.
    std::span<const std::string> causes(const Result& result) {
        const Rule& rule = compiled_.rules[result.rule];
        const auto node = rule.causes.empty() || !result.value ? std::nullopt : data_.find(*result.value);
        if (!node) return {};
        const auto [entry, is_new] = causes_.try_emplace({result.rule, *node});
        std::vector<std::string>& lines = entry->second;
        if (!is_new) return lines;
        Results inner;
        for (const ShapeNumber shape : rule.causes)
            evaluation_.report(shape, {*node, result.statement}, inner);
        for (const Result& cause : std::span{inner}.first(std::min(inner.size(), most_causes))) {
            const auto own = cause.fault == nullptr ? std::nullopt : own_message(compiled_, cause);
            lines.push_back(place(cause) + (own ? std::string{*own} : plain_message(compiled_, cause)));
        }
        if (inner.size() > most_causes)
            lines.push_back(fmt::format("and {} more", inner.size() - most_causes));
        return lines;
    }

    void write_line(std::string_view line) { out_.write(excerpt(line, longest_line) + "\n"); }

    Output& out_;
    const Compiled& compiled_;
    const rdf::Graph& data_;
    Notation notation_;
    Evaluation evaluation_;
    std::map<std::pair<std::uint32_t, Node>, std::vector<std::string>> causes_;
};

}  // namespace

void write_results(Output& out, const Validator& validator, const Report& report, const rdf::Graph& data,
                   const Notation& data_notation) {
    ResultWriter writer{out, validator.compiled(), data, report.answers.get(), data_notation};
    for (const Group& group : group_by_rule(report)) writer.write(group);
}

std::string tally(const Report& report) {
    std::vector<std::string> parts;
    for (const Severity severity : {Severity::violation, Severity::warning, Severity::info}) {
        const auto count =
            static_cast<std::size_t>(std::ranges::count(report.results, severity, &Result::severity));
        const std::string_view name = severity_names.at(static_cast<std::size_t>(severity));
        if (count > 0) parts.push_back(counted(count, name, severity == Severity::info ? name : ""));
    }
    return join(parts, ", ");
}

}  // namespace lodpress::shapes

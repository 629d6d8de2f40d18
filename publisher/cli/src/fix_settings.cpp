#include "fix_settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::cli {
namespace {

using mapping::Fix;

struct Action {
    std::string_view key;
    Fix::Kind kind;
    std::string_view partner;  ///< a key that it needs, and that no other takes
};

constexpr std::array actions{Action{"replace", Fix::Kind::replace, "with"},
                             Action{"lookup", Fix::Kind::lookup, ""}, Action{"template", Fix::Kind::fill, ""},
                             Action{"split", Fix::Kind::split, "into"}, Action{"skip", Fix::Kind::skip, ""}};

class FixTable {
public:
    FixTable(const toml::table& table, const std::filesystem::path& file) : table_{table}, file_{file} {}

    [[nodiscard]] Fix read() const {
        check_keys();
        const Action& action = only_action();
        Fix fix{.place = place_of(table_),
                .kind = action.kind,
                .only_if = conditions("if"),
                .unless = conditions("unless")};
        if (action.kind == Fix::Kind::skip) {
            if (table_["skip"].value_exact<bool>() != true) fail(*table_.get("skip"), "write skip = true");
            if (table_.contains("column") || (fix.only_if.empty() && fix.unless.empty()))
                fail(table_,
                     R"(skip takes no column, and needs "if" or "unless", as in if = { state = "to do" })");
            return fix;
        }
        fix.column = text(needed("column"), "column");
        fix.argument = text(needed(action.key), action.key);
        if (trim(fix.column.text).empty()) fail(needed("column"), "column is empty");
        if (fix.argument.text.empty() && action.kind != Fix::Kind::fill)
            fail(needed(action.key), fmt::format("{} is empty", action.key));
        if (action.kind == Fix::Kind::replace) fix.with = text(needed("with"), "with");
        if (action.kind == Fix::Kind::split) fix.into = names(needed("into"));
        if (action.kind == Fix::Kind::lookup)
            fix.argument.text = (file_.parent_path() / fix.argument.text).string();
        return fix;
    }

private:
    void check_keys() const {
        static const std::vector<std::string> keys{"column", "replace", "with", "lookup", "template",
                                                   "split",  "into",    "skip", "if",     "unless"};
        for (const auto& [key, node] : table_) {
            if (std::ranges::count(keys, key.str()) != 0) continue;
            const std::string advice = did_you_mean(key.str(), keys);
            fail(node, fmt::format("\"{}\" is no setting of a [[source.fix]].{}", key.str(),
                                   advice.empty() ? " A source's own settings go above its fixes." : advice));
        }
    }

    [[nodiscard]] const Action& only_action() const {
        const auto is_given = [&](const Action& action) { return table_.contains(action.key); };
        if (std::ranges::count_if(actions, is_given) != 1)
            fail(table_, "each [[source.fix]] does one of replace, lookup, template, split and skip");
        for (const Action& action : actions) {
            if (!is_given(action) && !action.partner.empty() && table_.contains(action.partner))
                fail(needed(action.partner), fmt::format("{} goes only with {}", action.partner, action.key));
        }
        return *std::ranges::find_if(actions, is_given);
    }

    [[nodiscard]] const toml::node& needed(std::string_view key) const {
        const toml::node* node = table_.get(key);
        if (node == nullptr) fail(table_, fmt::format("this fix needs {} = …", key));
        return *node;
    }

    [[nodiscard]] Fix::Text text(const toml::node& node, std::string_view key) const {
        if (const auto number = node.value_exact<std::int64_t>())
            return {std::to_string(*number), place_of(node)};
        if (!node.is_string()) fail(node, fmt::format("{} takes one text, in quotes", key));
        return {node.as_string()->get(), place_of(node)};
    }

    [[nodiscard]] std::vector<std::string> names(const toml::node& node) const {
        constexpr std::string_view form = R"(into takes two or more columns, as in ["Place", "Date"])";
        if (!node.is_array() || node.as_array()->size() < 2) fail(node, form);
        std::vector<std::string> all;
        all.reserve(node.as_array()->size());
        for (const toml::node& item : *node.as_array()) {
            if (trim(all.emplace_back(text(item, "into").text)).empty()) fail(item, form);
        }
        return all;
    }

    [[nodiscard]] std::vector<Fix::Condition> conditions(std::string_view key) const {
        const toml::node* node = table_.get(key);
        if (node == nullptr) return {};
        const std::string form =
            fmt::format(R"(write {} = {{ "Header" = "pattern" }}, with both in quotes)", key);
        if (!node->is_table() || node->as_table()->empty()) fail(*node, form);
        std::vector<Fix::Condition> all;
        all.reserve(node->as_table()->size());
        for (const auto& [column, pattern] : *node->as_table()) {
            if (!pattern.is_string() && !pattern.is_integer()) fail(pattern, form);
            all.push_back({{std::string{column.str()}, place_of(pattern)}, text(pattern, key)});
        }
        return all;
    }

    [[nodiscard]] Location place_of(const toml::node& node) const {
        return {file_.string(), node.source().begin.line};
    }
    [[noreturn]] void fail(const toml::node& node, std::string_view message) const {
        throw Error{place_of(node), message};
    }

    const toml::table& table_;
    const std::filesystem::path& file_;
};

}  // namespace

std::vector<Fix> read_fixes(const toml::node& tables, const std::filesystem::path& file) {
    if (!tables.is_array_of_tables())
        throw Error{{file.string(), tables.source().begin.line}, "write each fix as a [[source.fix]] table"};
    std::vector<Fix> fixes;
    fixes.reserve(tables.as_array()->size());
    for (const toml::node& table : *tables.as_array())
        fixes.push_back(FixTable{*table.as_table(), file}.read());
    return fixes;
}

}  // namespace lodpress::cli

#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/mapping/options.hpp"
#include "lodpress/vocab/profile.hpp"

namespace lodpress::mapping {

/// One `[[source.fix]]` of lodpress.toml, which docs/fixes.md explains.
struct Fix {
    enum class Kind : std::uint8_t { replace, lookup, fill, split, skip };

    /// A column's name or a pattern, with its place in the file.
    struct Text {
        std::string text;
        Location place;
    };
    struct Condition {
        Text column, pattern;
    };

    Location place;
    Kind kind = Kind::replace;
    Text column;
    Text argument;  ///< the pattern, the lookup's file, the template or the separator
    Text with;
    std::vector<std::string> into;
    std::vector<Condition> only_if, unless;

    /// Such as `replace in "Title"`.
    [[nodiscard]] std::string action() const;
};

struct Steps;

/// The fixes of one source, ready to run.
class Fixes {
public:
    /// Reads the lookups. Throws an Error, with its place, for a bad pattern, template or lookup.
    explicit Fixes(std::vector<Fix> fixes);

    [[nodiscard]] const std::vector<Fix>& all() const { return fixes_; }
    /// The columns that the source must have, as no earlier step makes them.
    [[nodiscard]] const std::vector<Fix::Text>& needed_columns() const { return needed_; }
    /// The columns that are made where the source lacks them.
    [[nodiscard]] const std::vector<std::string>& made_columns() const { return made_; }
    [[nodiscard]] const Steps& steps() const { return *steps_; }

private:
    std::vector<Fix> fixes_;
    std::vector<Fix::Text> needed_;
    std::vector<std::string> made_;
    std::shared_ptr<const Steps> steps_;
};

/// Whether a fix that names `name` means the values at this path, which a file spells as `spelling`,
/// outside a sheet.
bool fix_names_path(std::string_view name, std::string_view path, std::string_view spelling,
                    const vocab::Profile& profile);
/// Whether an option can mean by `name` a column of a sheet with these headers, or one that a fix makes.
bool is_column_of(std::string_view name, std::span<const std::string> headers, const Fixes* fixes = nullptr);

}  // namespace lodpress::mapping

#pragma once

#include <atomic>
#include <map>
#include <mutex>

#include "authorities.hpp"
#include "fields/header_index.hpp"
#include "fields/slot.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"

namespace lodpress::mapping {

/// In `--column NAME=ignore`: the column is left out, and is not taken to say who may see a record.
inline constexpr std::string_view ignore_word = "ignore";
/// The rule by which a reader reports a row with too many cells.
inline constexpr std::string_view shifted_row_rule = "shifted-row";
/// Likewise, a value that a spreadsheet has changed.
inline constexpr std::string_view spreadsheet_damage_rule = "spreadsheet-damage";

class Regex;
class Fixer;
class Outline;

/// How the values under one header or path are read.
struct Binding {
    const Slot* slot = nullptr;  ///< null if they are not mapped
    const Slot* guard =
        nullptr;  ///< the field, saying whether a record is public, that `--column` took it from
    Heading heading;
    std::optional<std::string> separator;  ///< the user's; empty for none at all
    bool is_id_column = false;             ///< named by `--id-column`
    std::uint64_t name_hash = 0;           ///< the same however the header is spelt
    // The header in a Reading::narrow, for the hash that names a record with no id.
    const Slot* narrow_slot = nullptr;
    std::uint64_t narrow_hash = 0;
    bool has_given_separator = false;  ///< and not a dialect's

    std::vector<Binding> others;             ///< from further `--column` options for the same header
    bool is_chosen = false;                  ///< by `--column`
    bool is_only_ignored = false;            ///< hidden by `NAME=ignore`, and not private in itself
    bool is_technical = false;               ///< a system's bookkeeping
    std::shared_ptr<const Regex> token;      ///< matches the values that are a system's own, and no content
    std::vector<std::uint32_t> fix_columns;  ///< the names in the fixes that mean it
    const vocab::Phrases* approximate = nullptr;  ///< the values which say that the date is an estimate
    std::string qualifier;  ///< follows each value, where only the header says what that is
    std::vector<const vocab::Flag*> flags;
    bool is_hidden =
        false;  ///< by a dialect. It still counts towards a hash that names the record, so that IRIs stay

    [[nodiscard]] bool is_private() const {
        return is_hidden || (slot != nullptr && slot->field->is_private);
    }
};

/// What can be told only from all the values under one header or path.
struct ColumnFacts {
    bool has_separators = false;
    bool shows_month_first = false;
    bool shows_day_first = false;
};

/// What all the sources with one profile and one set of namespaces have in common.
struct Schema {
    Schema(const vocab::Profile& profile, const vocab::Namespaces& under);

    vocab::Namespaces namespaces;
    std::vector<Slot> slots;  ///< the profile's fields, then the implicit ones
};

/// All that is settled about a source before its records are read. Safe to share among threads.
struct Plan {
    Plan(const vocab::Profile& of, std::shared_ptr<const Schema> common, Options with,
         std::shared_ptr<const Authorities> lookups, SourceInfo about);

    [[nodiscard]] Binding bind(std::string_view path, bool is_cell, std::string_view spelling = {}) const;
    /// Reads the whole input, the first time that it is needed. Nothing if that cannot be done.
    [[nodiscard]] std::optional<ColumnFacts> facts(std::string_view path) const;

    /// The headers in `--column` that have been met so far.
    [[nodiscard]] std::vector<std::string> used_columns() const;

    std::uint64_t serial;  ///< tells plans apart, where an address might be used again
    vocab::Profile profile;
    std::shared_ptr<const Schema> schema;
    const vocab::Namespaces& namespaces;
    Options options;
    std::shared_ptr<const Authorities> authorities;
    SourceInfo source;

    std::vector<const vocab::Dialect*> dialects;
    std::shared_ptr<const HeaderIndex> index, narrow_index;
    const std::vector<Slot>& slots;
    const Slot* implicit_id = nullptr;
    const Slot* system_id = nullptr;  ///< takes the ids of `id_dialect` from any identifier
    const vocab::Dialect* id_dialect = nullptr;
    const Slot* access = nullptr;            ///< a mandatory field that says whether a record is public
    std::vector<Binding> columns;            ///< for each header; those of columns that fixes make come last
    std::shared_ptr<const Fixer> fixer;      ///< null if there is nothing to fix
    std::shared_ptr<const Outline> outline;  ///< null unless the rows are the levels of one
    std::vector<std::pair<Binding, std::string>> defaults;
    std::string key_column;  ///< the header that a dialect says would name the records well; may be empty
    bool has_narrow_title = false;  ///< else no Reading::narrow has ever named the sheet's records
    bool names_spellings = false;   ///< an option may name a value by Value::field

    // IRIs under the base.
    std::vector<std::string> classes;
    std::string year_start, year_end, primary_subject, role, affiliation;

private:
    [[nodiscard]] const Slot& slot_of(const vocab::Field& field) const;
    [[nodiscard]] Heading field_named(std::string_view name, std::string_view option) const;
    [[nodiscard]] std::vector<Heading> chosen_headings(std::string_view path, std::string_view spelling,
                                                       const vocab::Field* usual, bool is_cell) const;
    [[nodiscard]] bool is_named(std::string_view name, std::string_view path,
                                std::string_view spelling) const;
    [[nodiscard]] bool is_ignored(std::string_view path, std::string_view spelling) const;
    void apply_separators(std::string_view path, std::string_view spelling, Binding& binding) const;
    void apply_dialects(std::string_view path, const std::optional<Heading>& usual, Binding& binding) const;
    void apply_system_columns(std::string_view path, Binding& binding) const;
    void apply_header_patterns(std::string_view path, Binding& binding) const;
    void bind_columns();
    void survey() const;

    mutable std::vector<std::atomic<bool>> is_column_used_;  // for each of `options.columns`
    mutable std::once_flag surveyed_;
    mutable std::map<std::string, ColumnFacts, std::less<>> facts_;
};

/// What a header or path stands for, in the profile or among the implicit fields, when no option names it.
std::optional<Heading> usual_heading(const HeaderIndex& index, std::string_view path, bool is_cell);

/// Whether a header in a dialect's table, where `#` stands for a number, is this one.
bool rule_names(std::string_view name, std::string_view header);
/// See SourceMapper::suggested_field().
std::string suggested_field(const Plan& plan, std::string_view header, std::span<const std::string> samples);

/// `--column 'HEADER=FIELD'`, quoted for a shell.
std::string column_option(std::string_view header, std::string_view field);
/// Throws an Error, which shows the `--column` options that would help, if a sheet has no title.
void require_title(const Plan& plan);
std::vector<records::Finding> header_findings(const Plan& plan);

}  // namespace lodpress::mapping

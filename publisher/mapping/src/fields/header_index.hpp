#pragma once

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <unordered_map>

#include "lodpress/vocab/internal/dialect.hpp"
#include "lodpress/vocab/internal/field.hpp"

namespace lodpress::mapping {

/// A record with no id is named by a hash that depends on how its headers are read. So that such names
/// last, they are made with a `narrow` reading: without dialects' headers, fallbacks and `later` fields.
enum class Reading : std::uint8_t { full, narrow };

/// What a header or a reader's path stands for.
struct Heading {
    const vocab::Field* field = nullptr;
    std::optional<vocab::Part> part;
    unsigned rank = 0;  ///< 0 for the field's label, then its aliases in order
    bool is_by_ct_term = false;
    unsigned number = 0;  ///< as in `subject2`
    std::string language;
    bool has_typed_values = false;  ///< such as `relators:pht:person:Jones, Ken`
};

/// Takes the language from `dc.title[en_US]` or `dcterms:title @fr`, and returns the rest of the header.
std::string_view take_language(std::string_view header, std::string& language);

/// Whether some header begins with `start`, whatever their case and punctuation.
bool has_neighbour(std::string_view start, std::span<const std::string> headers);

/// Without a system's prefix that names no vocabulary.
std::string_view without_plain_prefix(std::string_view header);

/// Finds a profile's fields by the many names that people and systems give them.
class HeaderIndex {
public:
    /// `headers` are those of the sheet, for aliases that hold only beside another column.
    explicit HeaderIndex(vocab::Profile profile, std::span<const std::string> headers = {},
                         Reading reading = Reading::full);
    /// The same, made once for all the sheets that would give equal indexes.
    static std::shared_ptr<const HeaderIndex> shared(const vocab::Profile& profile,
                                                     std::span<const std::string> headers = {},
                                                     Reading reading = Reading::full);

    [[nodiscard]] std::optional<Heading> find(std::string_view header) const;
    /// By the profile's column `source` alone.
    [[nodiscard]] std::optional<Heading> find_by_source(std::string_view path) const;
    [[nodiscard]] const std::vector<vocab::Field>& fields() const { return profile_.definition().fields; }
    [[nodiscard]] bool has_id_field() const;
    /// The labels and aliases, to suggest from.
    [[nodiscard]] const std::vector<std::string>& names() const { return names_; }

private:
    void add_name(const std::string& name, const Heading& heading);
    void add_aliases(const vocab::Field& field, std::span<const std::string> headers);
    void add_dialect(const vocab::Dialect& dialect, std::span<const std::string> headers);
    void add_terms(const vocab::Field& field);
    [[nodiscard]] std::optional<Heading> find_by_name(std::string_view name) const;
    [[nodiscard]] std::optional<Heading> find_without_prefix(std::string_view name) const;
    [[nodiscard]] std::optional<Heading> find_by_element(std::string_view name) const;
    [[nodiscard]] std::optional<Heading> find_before_brackets(std::string_view name) const;

    vocab::Profile profile_;
    Reading reading_;
    std::unordered_map<std::string, Heading> by_source_;
    std::vector<std::pair<std::string, Heading>> by_wildcard_;
    std::unordered_map<std::string, Heading> by_spelling_;
    std::unordered_map<std::string, Heading> by_key_;
    std::vector<std::string> names_;
};

}  // namespace lodpress::mapping

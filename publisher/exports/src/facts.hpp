#pragma once

#include <string>
#include <vector>

#include "lodpress/exports/internal/record.hpp"
#include "lodpress/records/finding.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "lodpress/vocab/internal/crosswalk.hpp"

namespace lodpress::exports {

using vocab::Standard;
using vocab::ValueKind;

/// What writing one record came to, beside its text.
struct Remarks {
    std::vector<std::string> left_out;  ///< a name for each value that the format cannot hold
    std::vector<records::Finding> findings;
};

/// A public value with its parts put together and its codes read, as every format needs it.
struct Fact {
    const mapping::PublicValue* value = nullptr;
    const vocab::Field* field = nullptr;
    const vocab::Targets* targets = nullptr;
    std::string text;
    std::string_view url;               ///< of a related resource, or the text itself if that is a URL
    std::string scheme;                 ///< a code such as `lcsh`
    std::vector<vocab::Relator> roles;  ///< with no code where the role is no relator
    std::vector<std::string_view> authorities, same_as, affiliations;
    std::string_view language;
    mapping::Use use = mapping::Use::other;

    [[nodiscard]] const vocab::Target& target(Standard standard) const { return targets->in(standard); }
    [[nodiscard]] bool is_creator() const { return target(Standard::oai_dc).place == "dc:creator"; }
    [[nodiscard]] bool is_name() const;
    [[nodiscard]] bool is(mapping::Use wanted) const { return use == wanted; }
    /// The text, after the field's label where the standard's place does not say what it is.
    [[nodiscard]] std::string text_in(Standard standard) const;
    /// Notes what a place for plain text cannot hold of it.
    void leave_out_roles(Remarks& remarks) const;
    void leave_out_links(Remarks& remarks) const;
    void leave_out_numbers(Remarks& remarks) const;
};

/// In the order of the values, but the main title first.
std::vector<Fact> facts_of(std::span<const mapping::PublicValue> values);
/// One value by itself, whatever the record's others are.
Fact fact_of(const mapping::PublicValue& value);

/// What a value carries beside its text: its forms in other scripts, and its coordinates.
std::vector<Fact> companions_of(const Fact& fact);
/// Those that an original lacks, since a fix or a `--default` gave them.
std::vector<Fact> added_facts(const Record& record);

inline bool has_original(const Record& record, records::OriginalFormat format) {
    return record.original != nullptr && record.original->format == format;
}

const vocab::ResourceType& type_of(std::span<const Fact> facts);
/// Null if there is none.
const Fact* fact_used_as(std::span<const Fact> facts, mapping::Use use);
/// "Title: subtitle".
std::string full_title(std::span<const Fact> facts);
/// How many bytes of a title are an English article, which does not count in sorting.
std::size_t article_length(const Fact& title, std::span<const Fact> facts);

/// Whether `xml:lang` may have it.
bool is_language_tag(std::string_view tag);
/// With one space for each run of white space and control characters.
std::string on_one_line(std::string_view text);
inline std::string_view id_of(const Record& record) {
    return record.id.empty() ? record.key : record.id;
}

}  // namespace lodpress::exports

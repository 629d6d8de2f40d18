#pragma once

#include <functional>
#include <memory>
#include <span>

#include "lodpress/mapping/internal/public_values.hpp"
#include "lodpress/mapping/options.hpp"
#include "lodpress/rdf/graph.hpp"
#include "lodpress/records/reader.hpp"
#include "lodpress/vocab/internal/field.hpp"

namespace lodpress::entities {
class Directory;
struct Notes;
}  // namespace lodpress::entities

namespace lodpress::mapping {

/// The `--names` sheet and the thesauri of one source, read once for all its files.
struct Authorities;
std::shared_ptr<const Authorities> load_authorities(const Options& options);

class SourceMapper;

/// The rule of the notice that says why a record is not public.
inline constexpr std::string_view withheld_rule = "withheld";

/// The rows of `--names` sheets that matched no heading of any source so far.
std::vector<records::Finding> unused_names(std::span<const std::shared_ptr<const Authorities>> all);

/// What a mapper knows of its input beyond the record in hand.
struct SourceInfo {
    std::string file;
    std::vector<std::string> headers;  ///< empty unless it is a sheet
    /// Opens the input anew, file by file: null after the last. May be empty.
    std::function<std::unique_ptr<records::Reader>(std::size_t file)> reopen;
    std::uint64_t first_row = 2;  ///< the line of a sheet's first record: see first_row_of()
    /// A mapper with the same profile and namespaces, whose tables the new one shares. May be null.
    const SourceMapper* sibling = nullptr;
    std::string repository;  ///< the base URL of the OAI-PMH repository that it was harvested from
};

/// Reads the first record of a sheet, for its line. 0 if there is none.
std::uint64_t first_row_of(records::Reader& reader);

struct ValueCounts {
    std::uint64_t mapped = 0, hidden = 0, exact = 0, narrow = 0, broad = 0, catch_all = 0, record_info = 0;

    ValueCounts& operator+=(const ValueCounts& other);
};

struct UnmappedValue {
    std::string_view field;
    std::uint32_t count = 0;
    bool is_technical = false;
};

/// One value that a fix changed, or a record that it skipped.
struct FixUse {
    std::uint32_t fix = 0;  ///< its place in Options::fixes
    std::string before, after;
};

/// A value as the source has it, and after its fixes. `before` is empty for a new one, and `after` for
/// one that is gone.
struct Edit {
    const records::Value* source = nullptr;  ///< in the record as it was read; null for a new value
    std::string_view path, before, after;
};

/// What the account tells of one record, beyond its counts.
struct Remarks {
    std::vector<FixUse> fixes;
    std::vector<std::string_view> private_fields;  ///< headers or elements; they last as long as the record
};

/// Where in the source a triple came from.
struct Origin {
    const vocab::Field* field = nullptr;
    std::string_view spelling;  ///< the header or element
    std::string_view text;
    std::uint64_t line = 0;
    std::string_view cell;  ///< see records::Finding
};

enum class Access : std::uint8_t { open, restricted, unstated };

/// One record on its way through a mapper. A thread keeps one and uses it again and again, so that
/// its memory is allocated once. Its views last until the next read(), and no longer than the record.
class Draft {
public:
    Draft();
    Draft(const Draft&) = delete;
    Draft& operator=(const Draft&) = delete;
    ~Draft();

    // Set by SourceMapper::read().
    std::string id;
    std::string key;
    std::string_view id_source;
    bool is_named_by_content = false;
    std::uint64_t content_hash = 0;
    Access access = Access::open;  ///< `unstated` where the profile asks, and the record does not say
    bool is_instructions = false;  ///< a template's example row, and no record
    bool is_skipped = false;       ///< a fix leaves it out, as though the source lacked it
    bool may_leak = false;         ///< a private cell may have moved into a public column: never publish it
    ValueCounts counts;
    std::vector<UnmappedValue> unmapped;
    Remarks remarks;
    std::vector<std::uint32_t> fields_used;  ///< places in the profile, each once

    // For SourceMapper::describe(), and left as they are by it.
    const entities::Directory* directory = nullptr;  ///< without one, each spelling is a node of its own
    std::string_view
        fragment_suffix;  ///< keeps its fragments apart from those of a record that it is merged with

    // Added to by SourceMapper::describe().
    std::uint32_t relations = 0;
    std::uint32_t found_relations = 0;  ///< that lead to a record of the catalog
    std::vector<records::Finding> findings;
    std::vector<records::Finding> notices;  ///< to be reported once for each file, field and rule

    /// Term 0 is the resource. A triple's origin is for origin().
    [[nodiscard]] rdf::Graph graph(const Layers& layers, bool with_private = false) const;
    [[nodiscard]] bool has_private_statements() const;
    [[nodiscard]] std::optional<Origin> origin(const rdf::Triple& triple) const;
    /// In the order of their origins.
    [[nodiscard]] std::vector<PublicValue> public_values() const;
    /// Whether a value of the record is private: by the source's flag, its field, a dialect or an option.
    [[nodiscard]] bool hides(const records::Value& value) const;
    /// The first title that is not private; empty if there is none.
    [[nodiscard]] std::string_view title() const;
    /// What the fixes did to the public values of the record.
    [[nodiscard]] std::vector<Edit> edits() const;

    struct Work;
    [[nodiscard]] Work& work() const { return *work_; }

private:
    std::unique_ptr<Work> work_;
};

struct Plan;

/// Maps the records of one sheet, or of any number of files in another format.
class SourceMapper {
public:
    /// Throws an Error for an option that names no field, or a sheet with no title.
    SourceMapper(const vocab::Profile& profile, const vocab::Namespaces& namespaces, const Options& options,
                 std::shared_ptr<const Authorities> authorities, SourceInfo source);
    SourceMapper(const SourceMapper&) = delete;
    SourceMapper& operator=(const SourceMapper&) = delete;
    ~SourceMapper();

    /// Sorts the values into fields, counts them, and settles the record's id.
    void read(const records::Record& record, Draft& draft) const;
    /// Makes the statements for the record that `draft` last read.
    void describe(Draft& draft) const;
    /// Notes the numbers of the record that `draft` last read, and if asked its title, headings and links.
    /// With those, the draft is of no further use until the next read().
    void survey(Draft& draft, entities::Notes& notes, bool with_headings) const;

    /// About the sheet's headers.
    [[nodiscard]] std::vector<records::Finding> findings() const;
    /// The headers in `--column` that have been met so far.
    [[nodiscard]] std::vector<std::string> used_columns() const;
    /// The header that would name the sheet's records better than a hash; empty if none is known.
    [[nodiscard]] std::string key_column() const;
    /// The sheet's header for a field, or else its label.
    [[nodiscard]] std::string_view spelling(const vocab::Field& field) const;
    /// The same for a field that has this property; empty if none has.
    [[nodiscard]] std::string_view spelling(std::string_view property) const;
    /// A field that an unmapped column could be read as with no change of meaning; empty if there is none.
    [[nodiscard]] std::string suggested_field(std::string_view header,
                                              std::span<const std::string> samples) const;

private:
    std::unique_ptr<const Plan> plan_;
};

/// The built-in profile that a sheet's headers are those of.
std::string detect_profile(std::span<const std::string> headers);
/// Knows the headers of `profile`, or of any built-in one if that is null, and those in `options`.
std::function<bool(std::string_view)> header_test(const vocab::Profile* profile, const Options& options);
/// Whether `--column NAME=private` rightly spells something that records of this profile may have.
bool is_known_path(const vocab::Profile& profile, std::string_view name);
/// Whether an option that names `name` means the column with this header.
bool names_header(std::string_view name, std::string_view header);

}  // namespace lodpress::mapping

#pragma once

#include <cstdint>
#include <filesystem>
#include <limits>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/records/internal/original.hpp"

namespace lodpress::catalog {

enum class Change : std::uint8_t { added, changed, withdrawn };
std::string_view change_name(Change change);

/// A place on a map, to about a metre.
struct Point {
    static constexpr double per_degree = 1e5;

    std::int32_t latitude = 0;
    std::int32_t longitude = 0;

    /// From degrees. Nothing if the earth has no such place.
    static std::optional<Point> at(double latitude, double longitude);
    friend auto operator<=>(const Point&, const Point&) = default;
};

/// What lists and indexes need of a record, so that they need not read its graph.
struct Summary {
    std::string title;
    std::string byline;
    std::string date;
    std::optional<int> year;
    bool has_created = false;  ///< the source says when the record was created
    bool has_modified = false;
    std::vector<std::string> links;       ///< the keys of the records that it refers to
    std::vector<std::uint64_t> mentions;  ///< each a Mention::hash

    // Details, which format 1 did not have.
    std::string source;           ///< from `--source-name`
    std::uint32_t nonfiling = 0;  ///< the bytes at the start of the title that the source says not to sort by
    std::vector<std::uint64_t> numbers;  ///< hashes of the numbers by which others may link to it
    std::optional<int> last_year;
    std::string language;  ///< the code of its first one, for the articles of its title
    std::string thumbnail;
    std::vector<std::string> local_pictures;  ///< the paths that it names for `--media`
    std::vector<Point> points;
    std::vector<std::uint64_t> class_numbers;  ///< those of its mentions that are no subjects in words

    std::vector<std::uint64_t>
        uses;  ///< hashes of the IRIs that it names which a vocabulary may publish here

    void pack(std::string& out) const;
    /// Each detail follows the one before, and those that the bytes lack keep their defaults.
    void pack_details(std::string& out) const;
    static Summary unpack(std::string_view bytes, std::string_view details);
};

/// A record, or a resource of a vocabulary, that is or was published. A withdrawn one keeps only its key and
/// its dates.
struct LedgerEntry {
    std::string key;
    std::string profile;
    Change change = Change::added;  ///< the latest
    std::int64_t revision = 0;      ///< of the ledger, at that change
    std::int64_t created = 0;
    std::int64_t modified = 0;
    std::uint64_t content_hash = 0;  ///< of its triples, in any order
    std::uint64_t stored_hash = 0;   ///< of its packed graphs
    std::int64_t graphs = 0;         ///< for Ledger::graphs() and Ledger::source()
    Summary summary;
    std::int64_t stamped = 0;  ///< its datestamp: when anything stored of it last changed, triples or not
    std::uint64_t source_hash = 0;  ///< of its StoredSource

    [[nodiscard]] bool is_live() const { return change != Change::withdrawn; }
    /// Whether it is a vocabulary's. Then its key is its whole IRI, and it has no profile.
    [[nodiscard]] bool is_resource() const { return key.find(':') != std::string::npos; }
    [[nodiscard]] std::string iri(std::string_view base) const;
};

/// What a record says of something that others may name too, such as an agent or a subject. IRIs are
/// as GraphPacker::relative() gives them.
struct Mention {
    std::uint64_t hash = 0;
    std::string iri;
    std::string label;
    std::string scheme;
    std::string link;  ///< the property from the record to it, if there is one
    std::string graph;
};

/// A record's triples, packed.
struct StoredGraphs {
    std::string published;
    std::string shown;  ///< the default layers, for its page; empty if those are the published ones
};

/// What a record's source said, as far as it is public.
struct StoredSource {
    std::string values;   ///< see values.hpp
    std::string origins;  ///< for each triple of the two graphs, the value that caused it
    records::PublicOriginal original;
};

/// An IRI that was published and is now known by others: one after a merge, and several after a split.
/// All are paths under the base.
struct Redirect {
    std::string path;
    std::vector<std::string> successors;

    friend bool operator==(const Redirect&, const Redirect&) = default;
};

/// A place in the order of datestamps. The one with an empty key comes before every entry of its second.
struct DatePosition {
    std::int64_t stamped = std::numeric_limits<std::int64_t>::min();
    std::string key;
};

class Database;

/// What was published, and when. A ledger's file is only ever replaced as a whole, so this reads one
/// state of it for as long as it lives, and holds up no run. Safe on many threads.
class Ledger {
public:
    static constexpr int format_version = 2;

    /// Reads the ledger of the site whose `publication.json` is `standing_manifest`, in any format so far.
    /// Throws an Error for a file that is no ledger, or one of a later format.
    Ledger(const std::filesystem::path& file, std::string_view standing_manifest);
    Ledger(const Ledger&) = delete;
    Ledger& operator=(const Ledger&) = delete;
    ~Ledger();

    /// Whether a run is making the next state of this ledger, or was killed at it.
    static bool is_being_replaced(const std::filesystem::path& file);

    /// Of the file as it was opened; 0 if there was none.
    [[nodiscard]] int stored_format() const { return stored_format_; }
    /// Empty if it was never set.
    [[nodiscard]] std::string setting(std::string_view name) const;

    // Entries include those of withdrawn records.
    [[nodiscard]] std::optional<LedgerEntry> entry(std::string_view key) const;
    /// In the order of their keys.
    [[nodiscard]] std::vector<LedgerEntry> entries(std::string_view after_key = {},
                                                   std::int64_t most = all) const;
    /// In the order of their datestamps and keys, up to and including the second `until`.
    [[nodiscard]] std::vector<LedgerEntry> entries_by_date(const DatePosition& after, std::int64_t until,
                                                           std::int64_t most = all) const;
    /// Those whose triples changed after `revision`, in the order of their revisions and keys.
    [[nodiscard]] std::vector<LedgerEntry> changes_since(std::int64_t revision) const;
    /// That of the latest change.
    [[nodiscard]] std::int64_t revision() const;
    /// The names of the live records' profiles. This reads every entry.
    [[nodiscard]] std::vector<std::string> profiles_in_use() const;

    [[nodiscard]] StoredGraphs graphs(std::int64_t row) const;
    /// Nothing for a record that was last published in format 1.
    [[nodiscard]] std::optional<StoredSource> source(std::int64_t row) const;
    [[nodiscard]] std::vector<Mention> mentions() const;
    /// In the order of their paths.
    [[nodiscard]] std::vector<Redirect> redirects() const;

protected:
    static constexpr std::int64_t all = -1;

    Ledger();
    /// The ledger from before a commit. It is there only until that commit's site is up.
    static std::filesystem::path former_of(const std::filesystem::path& file);
    /// Opens `file`, or its former self if that is the standing site's, and returns the one that it opened.
    std::filesystem::path open(const std::filesystem::path& file, std::string_view standing_manifest);

    std::unique_ptr<Database> database_;
    int stored_format_ = 0;
    mutable std::mutex mutex_;

private:
    template <typename... Values>
    std::vector<LedgerEntry> select(const char* sql, const Values&... values) const;
};

}  // namespace lodpress::catalog

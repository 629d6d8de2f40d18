#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace lodpress::catalog {

enum class Change : std::uint8_t { added, changed, withdrawn };
std::string_view change_name(Change change);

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

    void pack(std::string& out) const;
    static Summary unpack(std::string_view bytes);
};

/// A record that is or was published. A withdrawn one keeps only its key and its dates.
struct LedgerEntry {
    std::string key;
    std::string profile;
    Change change = Change::added;  ///< the latest
    std::int64_t revision = 0;      ///< of the ledger, at that change
    std::int64_t created = 0;
    std::int64_t modified = 0;
    std::uint64_t content_hash = 0;  ///< of its triples, in any order
    std::uint64_t stored_hash = 0;   ///< of all that is stored of it
    std::int64_t graphs = 0;         ///< for Ledger::graphs()
    Summary summary;

    [[nodiscard]] bool is_live() const { return change != Change::withdrawn; }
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

/// What was published, and when. All changes are one transaction, which is lost without commit().
class Ledger {
public:
    static constexpr int format_version = 1;

    /// Opens or creates a ledger; an empty path gives one in memory. Throws an Error for a file that
    /// is no ledger, or one of a later format.
    explicit Ledger(const std::filesystem::path& file);
    Ledger(const Ledger&) = delete;
    Ledger& operator=(const Ledger&) = delete;
    ~Ledger();

    /// Whether nothing has ever been committed to it.
    [[nodiscard]] bool is_new() const;
    /// Puts the changes on disk, with what undo() needs to take them back, and holds on to the lock.
    void commit();

    /// Whether it holds a commit that is neither confirmed nor undone. One of those must come before
    /// any other change, and each is itself a change that needs a commit().
    [[nodiscard]] bool is_in_doubt() const;
    /// What a setting was before the commit that is in doubt.
    [[nodiscard]] std::string former_setting(std::string_view name) const;
    void confirm();
    void undo();

    /// Empty if it was never set.
    [[nodiscard]] std::string setting(std::string_view name) const;
    void set(std::string_view name, std::string_view value);

    /// In the order of their keys.
    [[nodiscard]] std::vector<LedgerEntry> entries() const;
    void put(const LedgerEntry& entry);

    /// The one call that is safe on many threads at once.
    [[nodiscard]] StoredGraphs graphs(std::int64_t row) const;
    std::int64_t add_graphs(std::string_view published, std::string_view shown);
    void remove_graphs(std::int64_t row);

    [[nodiscard]] std::vector<Mention> mentions() const;
    void add(const Mention& mention);
    void remove_mention(std::uint64_t hash);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::catalog

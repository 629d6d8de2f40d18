#include "lodpress/catalog/internal/ledger.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <mutex>
#include <utility>

#include "ledger/database.hpp"
#include "ledger/undo.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/packing.hpp"

namespace lodpress::catalog {
namespace {

constexpr std::int64_t application_id = 0x4C4F4450;  // "LODP"
constexpr std::array<std::string_view, 3> change_names{"added", "changed", "withdrawn"};

// secure_delete, so that nothing of a withdrawn record stays in the file's free pages.
constexpr const char* opening = R"(
    PRAGMA page_size = 16384;
    PRAGMA cache_size = -65536;
    PRAGMA secure_delete = ON;
    PRAGMA temp_store = MEMORY;
    BEGIN IMMEDIATE;
)";

constexpr const char* schema = R"(
    CREATE TABLE settings (name TEXT PRIMARY KEY, value BLOB NOT NULL);
    CREATE TABLE records (
        key TEXT PRIMARY KEY, profile TEXT NOT NULL, change TEXT NOT NULL, revision INTEGER NOT NULL,
        created INTEGER NOT NULL, modified INTEGER NOT NULL, content_hash INTEGER NOT NULL,
        stored_hash INTEGER NOT NULL, graphs INTEGER NOT NULL, summary BLOB NOT NULL
    ) WITHOUT ROWID;
    CREATE TABLE graphs (id INTEGER PRIMARY KEY, published BLOB NOT NULL, shown BLOB NOT NULL);
    CREATE TABLE mentions (
        hash INTEGER PRIMARY KEY, iri TEXT NOT NULL, label TEXT NOT NULL, scheme TEXT NOT NULL,
        link TEXT NOT NULL, graph BLOB NOT NULL
    );
)";

std::int64_t single_number(Database& database, const char* sql) {
    Query query = database.query(sql);
    return query.next() ? query.number(0) : 0;
}

void check_format(Database& database) {
    if (single_number(database, "PRAGMA application_id") != application_id) {
        database.fail("this database is not a ledger of lodpress; publish to another folder");
    }
    if (const auto version = single_number(database, "PRAGMA user_version");
        version > Ledger::format_version) {
        database.fail(
            fmt::format("a later version of lodpress wrote this ledger (format {}, and this version "
                        "reads up to {}); upgrade lodpress",
                        version, Ledger::format_version));
    }
}

}  // namespace

std::string_view change_name(Change change) {
    return change_names.at(static_cast<std::size_t>(change));
}

void Summary::pack(std::string& out) const {
    for (const std::string* text : {&title, &byline, &date}) pack_text(out, *text);
    pack_text(out, year ? std::to_string(*year) : "");
    for (const bool flag : {has_created, has_modified}) pack_number(out, flag ? 1 : 0);
    pack_number(out, links.size());
    for (const std::string& link : links) pack_text(out, link);
    for (const std::uint64_t mention : mentions) pack_hash(out, mention);
}

Summary Summary::unpack(std::string_view bytes) {
    Unpacker in{bytes};
    Summary summary;
    for (std::string* text : {&summary.title, &summary.byline, &summary.date}) *text = in.text();
    summary.year = parse_number<int>(in.text());
    for (bool* flag : {&summary.has_created, &summary.has_modified}) *flag = in.number() != 0;
    for (std::uint64_t left = in.number(); left > 0; --left) summary.links.emplace_back(in.text());
    while (!in.is_done()) summary.mentions.push_back(in.hash());
    return summary;
}

struct Ledger::State {
    explicit State(const std::filesystem::path& file) : database{file} {}

    void make_tables_if_new() {
        is_new = single_number(database, "SELECT count(*) FROM sqlite_schema") == 0;
        if (!is_new) return;
        database.execute(fmt::format("PRAGMA application_id = {}; PRAGMA user_version = {}; {}",
                                     application_id, format_version, schema));
        mark_as_formerly_empty(database);
        keeps_former_rows = true;
    }

    /// The database, for a change. A run that changes nothing leaves the file as it is.
    Database& changing() {
        if (!std::exchange(keeps_former_rows, true)) start_keeping_former_rows(database);
        return database;
    }

    Database database;
    bool is_new = false;
    bool keeps_former_rows = false;
    std::mutex reading_graphs;
};

Ledger::Ledger(const std::filesystem::path& file) : state_{std::make_unique<State>(file)} {
    state_->database.execute(opening);
    state_->make_tables_if_new();
    check_format(state_->database);
}

Ledger::~Ledger() = default;

bool Ledger::is_new() const {
    return state_->is_new;
}

void Ledger::commit() {
    state_->database.execute("COMMIT; BEGIN IMMEDIATE");
}

bool Ledger::is_in_doubt() const {
    return has_former_rows(state_->database);
}

std::string Ledger::former_setting(std::string_view name) const {
    return former_value(state_->database, name).value_or(setting(name));
}

void Ledger::confirm() {
    drop_former_rows(state_->database);
    state_->keeps_former_rows = false;
}

void Ledger::undo() {
    if (!is_in_doubt()) return;
    restore_former_rows(state_->database);
    state_->keeps_former_rows = false;
    state_->make_tables_if_new();
}

std::string Ledger::setting(std::string_view name) const {
    Query query = state_->database.query("SELECT value FROM settings WHERE name = ?", name);
    return query.next() ? query.text(0) : "";
}

void Ledger::set(std::string_view name, std::string_view value) {
    if (setting(name) == value) return;
    state_->changing().query("REPLACE INTO settings VALUES (?, ?)", name, Blob{value}).next();
}

std::vector<LedgerEntry> Ledger::entries() const {
    std::vector<LedgerEntry> entries;
    Query row = state_->database.query("SELECT * FROM records ORDER BY key");
    while (row.next()) {
        const auto* const change = std::ranges::find(change_names, row.bytes(2));
        if (change == change_names.end())
            state_->database.fail("the ledger is damaged; restore it from a backup");
        entries.push_back({row.text(0), row.text(1), static_cast<Change>(change - change_names.begin()),
                           row.number(3), row.number(4), row.number(5), row.hash(6), row.hash(7),
                           row.number(8), Summary::unpack(row.bytes(9))});
    }
    return entries;
}

void Ledger::put(const LedgerEntry& entry) {
    std::string summary;
    entry.summary.pack(summary);
    state_->changing()
        .query("REPLACE INTO records VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", entry.key, entry.profile,
               change_name(entry.change), entry.revision, entry.created, entry.modified, entry.content_hash,
               entry.stored_hash, entry.graphs, Blob{summary})
        .next();
}

StoredGraphs Ledger::graphs(std::int64_t row) const {
    const std::scoped_lock lock{state_->reading_graphs};
    Query query = state_->database.query("SELECT published, shown FROM graphs WHERE id = ?", row);
    if (!query.next()) state_->database.fail("the ledger lacks a record's graph; restore it from a backup");
    return {query.text(0), query.text(1)};
}

std::int64_t Ledger::add_graphs(std::string_view published, std::string_view shown) {
    state_->changing().query("INSERT INTO graphs VALUES (NULL, ?, ?)", Blob{published}, Blob{shown}).next();
    return state_->database.last_row();
}

void Ledger::remove_graphs(std::int64_t row) {
    state_->changing().query("DELETE FROM graphs WHERE id = ?", row).next();
}

std::vector<Mention> Ledger::mentions() const {
    std::vector<Mention> mentions;
    Query row = state_->database.query("SELECT * FROM mentions");
    while (row.next()) {
        mentions.push_back({row.hash(0), row.text(1), row.text(2), row.text(3), row.text(4), row.text(5)});
    }
    return mentions;
}

void Ledger::add(const Mention& mention) {
    state_->changing()
        .query("INSERT INTO mentions VALUES (?, ?, ?, ?, ?, ?)", mention.hash, mention.iri, mention.label,
               mention.scheme, mention.link, Blob{mention.graph})
        .next();
}

void Ledger::remove_mention(std::uint64_t hash) {
    state_->changing().query("DELETE FROM mentions WHERE hash = ?", hash).next();
}

}  // namespace lodpress::catalog

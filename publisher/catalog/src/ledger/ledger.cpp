#include "lodpress/catalog/internal/ledger.hpp"

#include <algorithm>
#include <array>

#include "ledger/schema.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/catalog/internal/publication.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

namespace fs = std::filesystem;

constexpr std::array<std::string_view, 3> change_names{"added", "changed", "withdrawn"};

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

void Summary::pack_details(std::string& out) const {
    pack_text(out, source);
    pack_number(out, nonfiling);
    pack_number(out, numbers.size());
    for (const std::uint64_t number : numbers) pack_hash(out, number);
    pack_text(out, last_year ? std::to_string(*last_year) : "");
    for (const std::string* text : {&language, &thumbnail}) pack_text(out, *text);
    pack_number(out, local_pictures.size());
    for (const std::string& picture : local_pictures) pack_text(out, picture);
    pack_number(out, points.size());
    for (const Point point : points) {
        for (const std::int32_t part : {point.latitude, point.longitude})
            pack_number(out, static_cast<std::uint32_t>(part));
    }
    pack_number(out, class_numbers.size());
    for (const std::uint64_t mention : class_numbers) pack_hash(out, mention);
    if (!uses.empty()) pack_number(out, uses.size());
    for (const std::uint64_t iri : uses) pack_hash(out, iri);
}

Summary Summary::unpack(std::string_view bytes, std::string_view details) {
    Unpacker in{bytes};
    Summary summary;
    for (std::string* text : {&summary.title, &summary.byline, &summary.date}) *text = in.text();
    summary.year = parse_number<int>(in.text());
    for (bool* flag : {&summary.has_created, &summary.has_modified}) *flag = in.number() != 0;
    for (std::uint64_t left = in.number(); left > 0; --left) summary.links.emplace_back(in.text());
    while (!in.is_done()) summary.mentions.push_back(in.hash());

    in = Unpacker{details};
    if (in.is_done()) return summary;
    summary.source = in.text();
    summary.nonfiling = static_cast<std::uint32_t>(in.number());
    for (std::uint64_t left = in.number(); left > 0; --left) summary.numbers.push_back(in.hash());
    if (in.is_done()) return summary;
    summary.last_year = parse_number<int>(in.text());
    for (std::string* text : {&summary.language, &summary.thumbnail}) *text = in.text();
    for (std::uint64_t left = in.number(); left > 0; --left) summary.local_pictures.emplace_back(in.text());
    for (std::uint64_t left = in.number(); left > 0; --left)
        summary.points.push_back(
            {static_cast<std::int32_t>(in.number()), static_cast<std::int32_t>(in.number())});
    for (std::uint64_t left = in.number(); left > 0; --left) summary.class_numbers.push_back(in.hash());
    if (in.is_done()) return summary;
    for (std::uint64_t left = in.number(); left > 0; --left) summary.uses.push_back(in.hash());
    return summary;
}

std::string LedgerEntry::iri(std::string_view base) const {
    return is_resource() ? key : std::string{base} + vocab::layout::record_path(key);
}

Ledger::Ledger() = default;

Ledger::Ledger(const fs::path& file, std::string_view standing_manifest) {
    open(fs::weakly_canonical(file), standing_manifest);
    if (stored_format_ == 0) database_->fail("this ledger is empty; restore it from a backup");
    view_as_present_format(*database_, stored_format_);
}

Ledger::~Ledger() = default;

fs::path Ledger::former_of(const fs::path& file) {
    return file.native() + "-former";
}

fs::path Ledger::open(const fs::path& file, std::string_view standing_manifest) {
    const auto manifest_of = [&](const fs::path& path) {
        database_ = std::make_unique<Database>(path, Database::Mode::read, file.string());
        database_->execute("PRAGMA temp_store = MEMORY; BEGIN");  // or each query would lock the file anew
        stored_format_ = format_of(*database_, path);
        return stored_format_ == 0 ? "" : setting(manifest_name);
    };
    fs::path former = former_of(file);
    if (fs::exists(former) && manifest_of(file) != standing_manifest) {
        try {
            // A disk with no hard links has only the former ledger for an instant.
            const bool is_latest_empty = stored_format_ == 0;
            if (manifest_of(former) == standing_manifest || is_latest_empty) return former;
        } catch (const std::exception&) {
            if (fs::exists(former)) throw;  // else the run has finished meanwhile
        }
    }
    manifest_of(file);
    return file;
}

std::string Ledger::setting(std::string_view name) const {
    const std::scoped_lock lock{mutex_};
    Query query = database_->query("SELECT value FROM settings WHERE name = ?", name);
    return query.next() ? query.text(0) : "";
}

template <typename... Values>
std::vector<LedgerEntry> Ledger::select(const char* sql, const Values&... values) const {
    const std::scoped_lock lock{mutex_};
    std::vector<LedgerEntry> entries;
    Query row = database_->query(sql, values...);
    while (row.next()) {
        const auto* const change = std::ranges::find(change_names, row.bytes(2));
        if (change == change_names.end()) database_->fail("the ledger is damaged; restore it from a backup");
        entries.push_back({row.text(0), row.text(1), static_cast<Change>(change - change_names.begin()),
                           row.number(3), row.number(4), row.number(5), row.hash(6), row.hash(7),
                           row.number(8), Summary::unpack(row.bytes(9), row.bytes(12)), row.number(10),
                           row.hash(11)});
    }
    return entries;
}

std::optional<LedgerEntry> Ledger::entry(std::string_view key) const {
    std::vector<LedgerEntry> found = select("SELECT * FROM records WHERE key = ?", key);
    if (found.empty()) return std::nullopt;
    return std::move(found.front());
}

std::vector<LedgerEntry> Ledger::entries(std::string_view after_key, std::int64_t most) const {
    return select("SELECT * FROM records WHERE key > ? ORDER BY key LIMIT ?", after_key, most);
}

std::vector<LedgerEntry> Ledger::entries_by_date(const DatePosition& after, std::int64_t until,
                                                 std::int64_t most) const {
    return select(
        "SELECT * FROM records WHERE (stamped, key) > (?, ?) AND stamped <= ? ORDER BY stamped, key LIMIT ?",
        after.stamped, after.key, until, most);
}

std::vector<LedgerEntry> Ledger::changes_since(std::int64_t revision) const {
    return select("SELECT * FROM records WHERE revision > ? ORDER BY revision, key", revision);
}

std::int64_t Ledger::revision() const {
    const std::scoped_lock lock{mutex_};
    return database_->number("SELECT max(revision) FROM records");
}

std::vector<std::string> Ledger::profiles_in_use() const {
    const std::scoped_lock lock{mutex_};
    std::vector<std::string> names;
    Query row = database_->query("SELECT DISTINCT profile FROM records WHERE profile != '' ORDER BY profile");
    while (row.next()) names.push_back(row.text(0));
    return names;
}

StoredGraphs Ledger::graphs(std::int64_t row) const {
    const std::scoped_lock lock{mutex_};
    Query query = database_->query("SELECT published, shown FROM graphs WHERE id = ?", row);
    if (!query.next()) database_->fail("the ledger lacks a record's graph; restore it from a backup");
    return {query.text(0), query.text(1)};
}

std::optional<StoredSource> Ledger::source(std::int64_t row) const {
    const std::scoped_lock lock{mutex_};
    Query query = database_->query("SELECT * FROM sources WHERE id = ?", row);
    if (!query.next()) return std::nullopt;
    return StoredSource{
        query.text(1), query.text(2), {static_cast<records::OriginalFormat>(query.number(3)), query.text(4)}};
}

std::vector<Mention> Ledger::mentions() const {
    const std::scoped_lock lock{mutex_};
    std::vector<Mention> mentions;
    Query row = database_->query("SELECT * FROM mentions");
    while (row.next()) {
        mentions.push_back({row.hash(0), row.text(1), row.text(2), row.text(3), row.text(4), row.text(5)});
    }
    return mentions;
}

std::vector<Redirect> Ledger::redirects() const {
    const std::scoped_lock lock{mutex_};
    std::vector<Redirect> redirects;
    Query row = database_->query("SELECT * FROM redirects ORDER BY path");
    while (row.next()) {
        const std::vector<std::string_view> successors = split(row.bytes(1), '\n');
        redirects.push_back({row.text(0), {successors.begin(), successors.end()}});
    }
    return redirects;
}

}  // namespace lodpress::catalog

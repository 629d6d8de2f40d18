#include "push/history.hpp"

#include <fmt/core.h>

#include <boost/json/parse.hpp>
#include <cerrno>
#include <map>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::store {
namespace {

namespace fs = std::filesystem;

constexpr std::int64_t format_version = 1;

/// The address itself is not kept, as some stores take a token in it.
std::string note_name(std::string_view endpoint, std::string_view graph) {
    std::string name;
    append_hex(name, hash64(graph, hash64(endpoint)));
    return name;
}

/// A damaged note costs only a push of everything.
std::optional<History::Entry> read_note(const fs::path& file) {
    if (!fs::exists(file)) return std::nullopt;
    const std::string text = read_file(file);
    try {
        const boost::json::value note = boost::json::parse(text);
        if (const std::int64_t format = note.at("format").as_int64(); format > format_version) {
            throw Error{
                Location{file.string()},
                fmt::format("a later version of lodpress wrote this (format {}); upgrade, or remove the file",
                            format)};
        }
        const auto number = [&](std::string_view key) {
            return parse_number<std::uint64_t>(note.at(key).as_string());
        };
        return History::Entry{number("digest").value_or(0),
                              {number("count").value_or(0), number("checksum")}};
    } catch (const Error&) {
        throw;
    } catch (const std::exception&) {
        return std::nullopt;
    }
}

}  // namespace

Descriptor lock_for_push(const fs::path& folder) {
    if (fs::create_directory(folder)) fs::permissions(folder, fs::perms::owner_all);
    Descriptor lock = Descriptor::of_folder(folder);
    if (!lock.is_open()) throw Error{Location{folder.string()}, std::generic_category().message(errno)};
    if (!lock.try_lock())
        throw Error{Location{folder.parent_path().string()}, "another push of this publication is running"};
    return lock;
}

History::History(const fs::path& folder, std::string_view endpoint, std::string graph)
    : stem_{(folder / note_name(endpoint, graph)).string()}, graph_{std::move(graph)} {
    last_ = read_note(stem_ + ".json");
}

std::vector<std::string> History::last_graphs(const fs::path& folder, std::string_view endpoint) {
    std::multimap<fs::file_time_type, std::string, std::greater<>> by_time;
    std::error_code no_folder;
    for (const fs::directory_entry& entry : fs::directory_iterator{folder, no_folder}) {
        if (entry.path().extension() != ".json") continue;
        try {
            const std::string graph{boost::json::parse(read_file(entry.path())).at("graph").as_string()};
            if (entry.path().stem() == note_name(endpoint, graph))
                by_time.emplace(entry.last_write_time(), graph);
        } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): as good as missing
        }
    }
    if (by_time.size() < 2) return {};
    return {by_time.begin()->second, std::next(by_time.begin())->second};
}

std::optional<Triples> History::last_triples() const {
    try {
        Triples triples = Triples::of_file(stem_ + ".triples");
        if (last_ && triples.digest() == last_->digest) return triples;
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): as good as missing
    }
    return std::nullopt;
}

void History::prepare(const Triples& triples) const {
    fs::remove(stem_ + ".next");
    if (last_ && last_->digest == triples.digest() && fs::exists(stem_ + ".triples")) return;
    Output copy{stem_ + ".next.gz"};
    triples.for_each([&](std::string_view line) {
        copy.write(line);
        copy.write("\n");
    });
    copy.commit();
    fs::rename(stem_ + ".next.gz", stem_ + ".next");
}

void History::record(const Entry& entry) const {
    std::string graph;
    append_json_string(graph, graph_);
    if (fs::exists(stem_ + ".next")) fs::rename(stem_ + ".next", stem_ + ".triples");
    write_file(stem_ + ".json",
               fmt::format(R"({{"format": {}, "graph": {}, "digest": "{}", "count": "{}", "checksum": "{}"}})"
                           "\n",
                           format_version, graph, entry.digest, entry.measure.count,
                           entry.measure.checksum ? std::to_string(*entry.measure.checksum) : ""));
}

}  // namespace lodpress::store

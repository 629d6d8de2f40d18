#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <unordered_set>

#include "harvest/repository.hpp"
#include "links.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {
namespace harvest {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t day_size = 10;

/// Whether a text is `2024-05-31` or `2024-05-31T09:30:00Z`.
bool is_datestamp(std::string_view text) {
    std::string shape{text};
    std::ranges::replace_if(shape, is_digit, '0');
    if (shape != "0000-00-00" && shape != "0000-00-00T00:00:00Z") return false;
    const auto number = [text](std::size_t at, std::size_t size) {
        return parse_number<unsigned>(text.substr(at, size)).value_or(0);
    };
    return (std::chrono::year{static_cast<int>(number(0, 4))} / std::chrono::month{number(5, 2)} /
            std::chrono::day{number(8, 2)})
        .ok();
}

void check(const HarvestOptions& options) {
    if (!starts_with_http(options.url)) {
        throw Error{fmt::format("\"{}\" is no http: or https: URL", excerpt(options.url))};
    }
    if (contains(options.url, "verb="))
        throw Error{"give the repository's base URL, without \"?verb=\" and what follows it"};
    if (options.since && !is_datestamp(*options.since)) {
        throw Error{fmt::format("--since takes a date such as 2024-05-31 or 2024-05-31T09:30:00Z, not \"{}\"",
                                excerpt(*options.since))};
    }
    if (options.since && options.is_full) throw Error{"--since and --full contradict each other"};
}

/// The URL as it may be stored and shown.
std::string without_password(std::string url) {
    const std::size_t host = url.find("://") + 3;
    const std::size_t at = url.substr(0, url.find('/', host)).rfind('@');
    return at == std::string::npos ? url : url.erase(host, at + 1 - host);
}

/// Makes the folder and keeps other harvests out of it. A folder that it made goes again if it stays empty.
class FolderLock {
public:
    explicit FolderLock(fs::path folder) : folder_{std::move(folder)} {
        std::error_code error;
        is_new_ = fs::create_directories(folder_, error);
        if (error) throw Error{Location{folder_.string()}, "cannot be made: " + error.message()};
        lock_ = Descriptor::of_folder(folder_);
        if (!lock_.is_open()) throw Error{Location{folder_.string()}, "cannot be opened as a folder"};
        if (!lock_.try_lock()) {
            throw Error{Location{folder_.string()}, "another harvest is writing to this folder"};
        }
    }
    FolderLock(const FolderLock&) = delete;
    FolderLock& operator=(const FolderLock&) = delete;
    ~FolderLock() {
        if (is_new_) rmdir(folder_.c_str());
    }

private:
    fs::path folder_;
    bool is_new_ = false;
    Descriptor lock_;
};

State starting_state(const HarvestOptions& options) {
    const std::string url = without_password(options.url);
    const Location place{options.folder.string()};
    if (!is_harvest_folder(options.folder)) {
        const auto is_visible = [](const fs::directory_entry& entry) {
            return !entry.path().filename().string().starts_with('.');
        };
        if (std::any_of(fs::directory_iterator{options.folder}, {}, is_visible))
            throw Error{place, "this folder holds other files; give --out a new or empty one"};
        return {.url = url, .prefix = options.prefix.value_or("oai_dc"), .set = options.set.value_or("")};
    }
    State state = State::load(options.folder);
    if (state.url != url || options.prefix.value_or(state.prefix) != state.prefix ||
        options.set.value_or(state.set) != state.set) {
        throw Error{
            place, fmt::format("this is a harvest of {} (prefix {}, {}); give --out another folder",
                               state.url, state.prefix, state.set.empty() ? "all sets" : "set " + state.set)};
    }
    return state;
}

class Harvester {
public:
    explicit Harvester(const HarvestOptions& options)
        : options_{options}, state_{starting_state(options)}, repository_{options} {}

    HarvestResult run() {
        choose_list();
        result_.since = state_.list_since;
        do {
            take(repository_.next_page(state_));
        } while (!state_.is_finished);
        return result_;
    }

private:
    /// Goes on with an unfinished list, unless more is asked for than it would give.
    void choose_list() {
        const bool was_begun = !state_.is_finished && !state_.list_begun.empty();
        const bool asks_more =
            options_.is_full ? !state_.is_full : options_.since && *options_.since < state_.list_since;
        state_.is_finished = false;
        if (was_begun && !asks_more) {
            options_.on_notice("going on with the harvest that did not finish");
            return;
        }
        state_.is_full = options_.is_full;
        state_.list_since = options_.is_full ? "" : options_.since.value_or(state_.complete_to);
        state_.list_first_page = state_.last_page + 1;
        state_.list_begun.clear();
        state_.token.clear();
    }

    void take(const Page& page) {
        const xml::Response& response = page.response;
        if (response.error_code == "badResumptionToken" && !state_.token.empty()) return begin_again();
        if (!response.error_code.empty() && response.error_code != "noRecordsMatch") {
            throw Error{Location{state_.url},
                        fmt::format("the repository answered {}: {}", excerpt(response.error_code),
                                    excerpt(response.error_message, 200))};
        }
        // A token may come twice where the server keeps the position, but then with other records.
        if (!seen_.insert(page.fingerprint).second) {
            state_.token.clear();
            state_.save(options_.folder);
            throw Error{
                Location{state_.url},
                "the repository repeats a resumption token and its page, so the list would never end"};
        }
        if (state_.list_begun.empty()) {
            const std::string day = response.date.substr(0, day_size);
            state_.list_begun = is_datestamp(day) ? day : utc_timestamp(now()).substr(0, day_size);
        }
        if (response.error_code.empty()) store(page);
        state_.token = response.token.value_or("");
        if (state_.token.empty()) return finish();
        state_.save(options_.folder);
    }

    /// Lists are in no order, so there is no going on from an expired token but from the start.
    void begin_again() {
        constexpr unsigned most_beginnings = 2;
        state_.token.clear();
        state_.save(options_.folder);
        if (++beginnings_ > most_beginnings)
            throw Error{Location{state_.url}, "the repository's resumption tokens keep expiring"};
        options_.on_notice("the resumption token has expired; starting the list again");
        seen_.clear();
        result_ = {.since = result_.since};
    }

    void store(const Page& page) {
        // The folder must be known as a harvest before it has any other file.
        if (!is_harvest_folder(options_.folder)) state_.save(options_.folder);
        write_file(page_path(options_.folder, ++state_.last_page), page.body);
        ++result_.pages;
        result_.records += page.records;
        result_.deletions += page.deletions;
        options_.on_progress(result_.records);
    }

    void finish() {
        const std::uint64_t old_first_page = state_.first_page;
        if (state_.is_full) state_.first_page = state_.list_first_page;
        // A --since later than the last harvest leaves a gap, which the next harvest must fill.
        const bool leaves_gap = !state_.complete_to.empty() && state_.list_since > state_.complete_to;
        if (!leaves_gap) state_.complete_to = state_.list_begun;
        state_.is_finished = true;
        state_.save(options_.folder);
        std::error_code ignored;
        for (std::uint64_t page = old_first_page; page < state_.first_page; ++page)
            fs::remove(page_path(options_.folder, page), ignored);
    }

    const HarvestOptions& options_;
    State state_;
    Repository repository_;
    HarvestResult result_;
    std::unordered_set<std::uint64_t> seen_;
    unsigned beginnings_ = 0;
};

}  // namespace
}  // namespace harvest

HarvestResult harvest_records(const HarvestOptions& options) {
    harvest::check(options);
    const harvest::FolderLock lock{options.folder};
    try {
        return harvest::Harvester{options}.run();
    } catch (const Error& error) {
        if (!is_harvest_folder(options.folder) || harvest::State::load(options.folder).is_finished) throw;
        throw Error{
            fmt::format("{}. The harvest in {} is not finished; run the same command to go on with it",
                        error.what(), options.folder.string())};
    }
}

}  // namespace lodpress::records

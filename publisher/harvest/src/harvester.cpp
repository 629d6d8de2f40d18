#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "repository.hpp"
#include "tally.hpp"

namespace lodpress::harvest {
namespace {

namespace fs = std::filesystem;
using records::is_harvest_folder;
using records::page_path;
using State = records::HarvestState;

constexpr std::size_t day_size = 10;

/// The day of a text such as `2024-05-31` or `2024-05-31T09:30:00Z`.
std::optional<std::chrono::sys_days> day_of(std::string_view text) {
    std::string shape{text};
    std::ranges::replace_if(shape, is_digit, '0');
    if (shape != "0000-00-00" && shape != "0000-00-00T00:00:00Z") return std::nullopt;
    const auto number = [text](std::size_t at, std::size_t size) {
        return parse_number<unsigned>(text.substr(at, size)).value_or(0);
    };
    const auto date = std::chrono::year{static_cast<int>(number(0, 4))} / std::chrono::month{number(5, 2)} /
                      std::chrono::day{number(8, 2)};
    return date.ok() ? std::optional{std::chrono::sys_days{date}} : std::nullopt;
}

/// Empty if `text` is no date.
std::string days_before(std::string_view text, unsigned count) {
    const auto day = day_of(text);
    if (!day) return {};
    const std::chrono::sys_seconds earlier = *day - std::chrono::days{count};
    return utc_timestamp(earlier.time_since_epoch().count()).substr(0, day_size);
}

/// The URL as it may be stored and shown.
std::string without_password(std::string url) {
    const std::size_t host = url.find("://") + 3;
    const std::size_t at = url.substr(0, url.find('/', host)).rfind('@');
    return at == std::string::npos ? url : url.erase(host, at + 1 - host);
}

void check(const Options& options) {
    if (!http::is_address(options.url)) {
        throw Error{fmt::format("\"{}\" is no http: or https: URL", excerpt(without_password(options.url)))};
    }
    if (contains(options.url, "verb="))
        throw Error{"give the repository's base URL, without \"?verb=\" and what follows it"};
    if (options.since && !day_of(*options.since)) {
        throw Error{fmt::format("--since takes a date such as 2024-05-31 or 2024-05-31T09:30:00Z, not \"{}\"",
                                excerpt(*options.since))};
    }
    if (options.since && options.is_full) throw Error{"--since and --full contradict each other"};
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

State starting_state(const Options& options) {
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
    explicit Harvester(const Options& options)
        : options_{options}, state_{starting_state(options)}, repository_{options} {}

    Result run() {
        choose_list();
        result_.since = state_.list_since;
        if (!state_.token.empty()) resume();
        while (!state_.is_finished) take(repository_.next_page(state_));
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
            if (state_.token.empty()) begin_list();
            return;
        }
        const std::string usual_since =
            has_pages() ? days_before(state_.complete_to, options_.overlap_days) : "";
        state_.is_full = options_.is_full;
        state_.list_since = options_.is_full ? "" : options_.since.value_or(usual_since);
        state_.list_begun.clear();
        begin_list();
    }

    /// Lists are in no order, so there is no going on without a token but from the start.
    void begin_list() {
        state_.list_first_page = state_.last_page + 1;
        state_.token.clear();
        tally_ = {};
        result_ = {.since = result_.since};
    }

    /// Repositories refuse an old token in many ways, and few as OAI-PMH says they should.
    void resume() {
        std::string refusal;
        try {
            const Page page = repository_.next_page(state_);
            if (page.content.error_code.empty()) {
                for (std::uint64_t number = state_.list_first_page; number <= state_.last_page; ++number)
                    tally_.add(records::examine_list_page(read_file(page_path(options_.folder, number))));
                return take(page);
            }
            refusal = excerpt(page.content.error_code);
        } catch (const Refusal& error) {
            refusal = error.what();
        }
        options_.on_notice(fmt::format(
            "the stored resumption token is no longer taken ({}); starting the list again", refusal));
        begin_list();
    }

    void take(const Page& page) {
        const records::ListPage& content = page.content;
        if (content.error_code == "badResumptionToken" && !state_.token.empty()) return begin_again();
        if (!content.error_code.empty()) check_error(content);
        if (state_.list_begun.empty()) {
            const std::string day = content.date.substr(0, day_size);
            state_.list_begun = day_of(day) ? day : utc_timestamp(now()).substr(0, day_size);
        }
        tally_.add(content);
        if (!content.identifiers.empty()) store(page);
        state_.token = content.token;
        if (state_.token.empty()) return finish();
        if (tally_.is_endless())
            give_up_list(
                "the repository's resumption tokens go on with nothing new, so the list would never end");
        state_.save(options_.folder);
    }

    /// Returns only where the error means that the list has ended.
    void check_error(const records::ListPage& content) const {
        const bool is_no_match = content.error_code == "noRecordsMatch";
        // DSpace says this in mid-list when its index fails; others, when a list ends with a full page.
        if (is_no_match && (state_.token.empty() || tally_.has_all_promised() || options_.accepts_short))
            return;
        throw Error{Location{state_.url},
                    fmt::format("the repository answered {}{}: {}", excerpt(content.error_code),
                                is_no_match ? " in the middle of the list" : "",
                                excerpt(content.error_message, 200))};
    }

    void begin_again() {
        constexpr unsigned most_beginnings = 2;
        if (++beginnings_ > most_beginnings) give_up_list("the repository's resumption tokens keep expiring");
        options_.on_notice("the resumption token has expired; starting the list again");
        begin_list();
    }

    /// The next run starts the list again.
    [[noreturn]] void give_up_list(std::string_view cause) {
        state_.token.clear();
        state_.save(options_.folder);
        throw Error{Location{state_.url}, cause};
    }

    void store(const Page& page) {
        const records::ListPage& content = page.content;
        // The folder must be known as a harvest before it has any other file.
        if (!is_harvest_folder(options_.folder)) state_.save(options_.folder);
        write_file(page_path(options_.folder, ++state_.last_page), page.body);
        if (!content.unread_element.empty() && !std::exchange(has_told_of_format_, true)) {
            options_.on_notice(fmt::format(
                "the prefix {} gives <{}> records, which are stored, but which lodpress cannot read; "
                "to publish, harvest another --prefix, such as oai_dc",
                state_.prefix, excerpt(content.unread_element)));
        }
        ++result_.pages;
        result_.records += content.identifiers.size() - content.deletions;
        result_.deletions += content.deletions;
        options_.on_progress(result_.records);
    }

    void check_whole() {
        constexpr std::string_view remedy = "; if that is all there is, give --accept-short";
        if (tally_.count() < tally_.promised()) {
            const std::string shortfall =
                fmt::format("the list ended after {} of the {} that the repository announced",
                            with_commas(tally_.count()), counted(tally_.promised(), "record"));
            if (tally_.is_well_short() && !options_.accepts_short)
                give_up_list(shortfall + std::string{remedy});
            options_.on_notice(shortfall);
        }
        if (tally_.count() != 0 || !state_.list_since.empty()) return;
        if (has_pages() && !options_.accepts_short) {
            throw Error{
                Location{state_.url},
                fmt::format("the repository lists no records at all, so the stored ones are kept{}", remedy)};
        }
        options_.on_notice("the repository lists no records; the next harvest will again ask for all");
    }

    void finish() {
        check_whole();
        const std::uint64_t old_first_page = state_.first_page;
        if (state_.is_full) state_.first_page = state_.list_first_page;
        // A --since later than the last harvest leaves a gap, which the next harvest must fill. So may an
        // empty list, which is also what a repository gives while its index is down.
        const bool leaves_gap = !state_.complete_to.empty() && state_.list_since > state_.complete_to;
        if (!leaves_gap && tally_.count() != 0) state_.complete_to = state_.list_begun;
        state_.is_finished = true;
        state_.save(options_.folder);
        std::error_code ignored;
        for (std::uint64_t page = old_first_page; page < state_.first_page; ++page)
            fs::remove(page_path(options_.folder, page), ignored);
    }

    [[nodiscard]] bool has_pages() const { return state_.last_page >= state_.first_page; }

    const Options& options_;
    State state_;
    Repository repository_;
    Result result_;
    Tally tally_;
    unsigned beginnings_ = 0;
    bool has_told_of_format_ = false;
};

}  // namespace

Result fetch(const Options& options) {
    check(options);
    const FolderLock lock{options.folder};
    try {
        return Harvester{options}.run();
    } catch (const Error& error) {
        if (!is_harvest_folder(options.folder) || State::load(options.folder).is_finished) throw;
        std::string_view cause = error.what();
        if (cause.ends_with('.')) cause.remove_suffix(1);
        throw Error{
            fmt::format("{}. The harvest in {} is not finished; run the same command to go on with it", cause,
                        options.folder.string())};
    }
}

}  // namespace lodpress::harvest

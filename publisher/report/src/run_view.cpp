#include "run_view.hpp"

#include <fmt/core.h>

#include <array>
#include <ranges>

#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::report {
namespace {

std::string readable_size(std::uint64_t bytes) {
    const auto size = static_cast<double>(bytes);
    if (size >= 1e9) return fmt::format("{:.2f} GB", size / 1e9);
    return size >= 1e6 ? fmt::format("{:.1f} MB", size / 1e6) : fmt::format("{:.0f} kB", size / 1e3);
}

}  // namespace

std::string readable_time(std::int64_t seconds) {
    const std::string stamp = utc_timestamp(seconds);
    return fmt::format("{} at {} UTC", stamp.substr(0, 10), stamp.substr(11, 5));
}

void show_run(View& view, const RunFacts& run) {
    view.set("made", readable_time(run.time)).set("made_stamp", utc_timestamp(run.time));
    view.set("site_records", counted(run.records, "record"))
        .set("site_files", counted(run.files, "file"))
        .set("site_size", readable_size(run.bytes));
    for (const std::string& warning : run.warnings) view.add("run_warnings").set("message", warning);
}

void ChangeList::add(catalog::Change change, const catalog::LedgerEntry& entry, std::string_view reason) {
    constexpr std::size_t most_listed = 200;
    const std::array row{std::string{catalog::change_name(change)}, entry.key, entry.summary.title,
                         std::string{reason}};
    append_csv_row(table_, row, Formulas::defuse);
    Kind& kind = kinds_[change];
    if (++kind.count <= most_listed)
        kind.first.push_back({excerpt(entry.key), excerpt(entry.summary.title, 120), std::string{reason}});
}

void ChangeList::show(View& view) const {
    constexpr std::size_t most_open = 10;
    for (const auto& [change, kind] : kinds_ | std::views::reverse) {
        View& list = view.add("change_lists");
        list.set("change", catalog::change_name(change))
            .set("records", counted(kind.count, "record"))
            .flag("is_open", kind.count <= most_open);
        for (const Listed& record : kind.first)
            list.add("changed_records")
                .set("id", record.id)
                .set("title", record.title)
                .set("reason", record.reason);
        if (kind.count > kind.first.size()) list.count("more_changes", kind.count - kind.first.size());
    }
}

}  // namespace lodpress::report

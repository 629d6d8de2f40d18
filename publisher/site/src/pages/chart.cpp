#include "pages/chart.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::site {
namespace {

constexpr std::int64_t most_bars = 80;
constexpr std::int64_t fewest_bars = 12;
constexpr std::size_t outlier_share = 200;  // one mistyped year should not squeeze all the others
constexpr std::size_t full_height = 100;

struct Bars {
    std::int64_t first_year = 0;
    std::int64_t years_each = 1;
    std::vector<std::size_t> counts;

    [[nodiscard]] std::int64_t start(std::size_t bar) const {
        return first_year + static_cast<std::int64_t>(bar) * years_each;
    }
    [[nodiscard]] std::optional<std::size_t> bar_of(std::int64_t year) const {
        if (year < first_year || year >= start(counts.size())) return std::nullopt;
        return static_cast<std::size_t>((year - first_year) / years_each);
    }
    [[nodiscard]] std::string label(std::size_t bar) const {
        return years_each == 1 ? std::to_string(start(bar))
                               : fmt::format("{}–{}", start(bar), start(bar + 1) - 1);
    }
};

/// The first year, from one end, that is reached after `outliers` records.
template <typename Iterator>
std::int64_t year_after(Iterator year, std::size_t outliers) {
    for (; year->second <= outliers; ++year) outliers -= year->second;
    return year->first;
}

/// `years` has the number of records in each. The bars are still empty.
Bars bars_for(const std::map<int, std::size_t>& years) {
    std::size_t dated = 0;
    for (const auto& [year, records] : years) dated += records;
    const std::int64_t last = year_after(years.rbegin(), dated / outlier_share);
    const std::int64_t first =
        std::min(year_after(years.begin(), dated / outlier_share), last - fewest_bars + 1);

    Bars bars;
    for (bool is_five = true; (last - first) / bars.years_each >= most_bars; is_five = !is_five) {
        bars.years_each *= is_five ? 5 : 2;
    }
    bars.first_year = first - (first % bars.years_each + bars.years_each) % bars.years_each;
    bars.counts.resize(static_cast<std::size_t>((last - bars.first_year) / bars.years_each + 1));
    return bars;
}

/// A span of years counts only if one bar holds all of it. Returns the number of records in wider ones.
std::size_t fill(Bars& bars, const catalog::Catalog& catalog) {
    std::size_t spanning = 0;
    for (const auto& [years, records] : catalog.by_years()) {
        const auto bar = years.first ? bars.bar_of(*years.first) : std::nullopt;
        if (bar && years.last && bar == bars.bar_of(*years.last)) {
            bars.counts[*bar] += records.size();
        } else if (!years.is_single()) {
            spanning += records.size();
        }
    }
    return spanning;
}

}  // namespace

void add_chart(View& view, const catalog::Catalog& catalog) {
    std::map<int, std::size_t> single_years;
    for (const auto& [years, records] : catalog.by_years()) {
        if (years.is_single()) single_years[years.first.value_or(0)] = records.size();
    }
    if (single_years.empty()) return;
    Bars bars = bars_for(single_years);
    const std::size_t spanning = fill(bars, catalog);
    const std::size_t count = bars.counts.size();
    const auto peak = std::ranges::max_element(bars.counts);
    View& chart = view.add("chart").count("width", count).set("peak", counted(*peak, "record"));
    chart.set("peak_years", bars.label(static_cast<std::size_t>(peak - bars.counts.begin())));
    chart.set("first", std::to_string(bars.first_year)).set("last", std::to_string(bars.start(count) - 1));

    std::size_t left_out = catalog.records().size();
    for (std::size_t bar = 0; bar < count; ++bar) {
        if (bars.counts[bar] == 0) continue;
        left_out -= bars.counts[bar];
        const std::size_t height = std::max<std::size_t>(1, bars.counts[bar] * full_height / *peak);
        View& shown =
            chart.add("bars").count("x", bar).count("y", full_height - height).count("height", height);
        shown.set("years", bars.label(bar)).set("count", counted(bars.counts[bar], "record"));
    }
    if (left_out > 0) chart.set("left_out", counted(left_out, "record"));
    if (spanning > 0) chart.set("spanning", counted(spanning, "record"));
    if (left_out > spanning) chart.set("undated", counted(left_out - spanning, "record"));
}

}  // namespace lodpress::site

#include "account_view.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <ranges>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::report {
namespace {

using dataset::Account;

/// Never `100` or `0` unless that is exact.
std::string percentage(std::uint64_t part, std::uint64_t whole) {
    if (part == 0 || whole == 0) return "0";
    if (part >= whole) return "100";
    return fmt::format("{:.1f}",
                       std::clamp(100.0 * static_cast<double>(part) / static_cast<double>(whole), 0.1, 99.9));
}

View& add_bar(View& view, std::string_view list, std::string_view label, std::uint64_t part,
              std::uint64_t whole) {
    return view.add(list)
        .set("label", excerpt(label, 100))
        .count("count", part)
        .set("percent", percentage(part, whole));
}

/// Leaves a count of nothing unset, so that the template can leave its line out.
void count_if_any(View& view, std::string_view name, std::uint64_t count) {
    if (count > 0) view.count(name, count);
}

void show_totals(View& view, const Account& account) {
    view.count("read", account.records.read)
        .count("published", account.records.published)
        .count("held", account.records.held)
        .count("violations", account.findings.violation)
        .count("warnings", account.findings.warning)
        .count("infos", account.findings.info);
    count_if_any(view, "duplicates", account.records.duplicate);
    count_if_any(view, "withheld", account.records.withheld);
    count_if_any(view, "deleted", account.records.deleted);
    count_if_any(view, "skipped", account.records.skipped);
    if (account.changes) {
        view.add("changes")
            .count("added", account.changes->added)
            .count("changed", account.changes->changed)
            .count("unchanged", account.changes->unchanged)
            .count("withdrawn", account.changes->withdrawn);
    }
    for (const Account::Source& source : account.sources) {
        view.add("sources")
            .set("file", source.file)
            .set("format", source.format)
            .set("profile", source.profile)
            .set("id", source.id);
    }
}

void show_profile_fields(View& view, std::vector<Account::FieldUse> fields) {
    std::ranges::stable_sort(fields, std::greater{}, &Account::FieldUse::records);
    view.set("profile", fields.front().profile).set("records", counted(fields.front().of, "record"));
    std::vector<std::string> lacking;
    std::vector<std::string> unused;
    for (const Account::FieldUse& use : fields) {
        if (use.records == 0) {
            (use.is_expected ? lacking : unused).push_back(use.field);
        } else {
            add_bar(view, "bars", use.field, use.records, use.of).flag("is_expected", use.is_expected);
        }
    }
    view.set("lacking", join(lacking, ", "));
    view.set("unused", join(unused, ", ")).set("unused_count", counted(unused.size(), "optional field"));
}

void show_fields(View& view, std::span<const Account::FieldUse> fields) {
    for (auto start = fields.begin(); start != fields.end();) {
        const auto end =
            std::find_if(start, fields.end(), [&](const auto& use) { return use.profile != start->profile; });
        show_profile_fields(view.add("profiles"), {start, end});
        start = end;
    }
}

// The lines of lodpress.toml that map them, for each source. JSON's escapes are TOML's too.
void show_settings(View& view, std::span<const Account::Unmapped> fields) {
    std::map<std::string, std::string> by_source;
    for (const Account::Unmapped& each : fields) {
        if (each.is_technical) continue;
        std::string& lines = by_source[each.file] += "  ";
        append_json_string(lines, each.field + '=' + (each.suggestion.empty() ? "ignore" : each.suggestion));
        lines += each.samples.empty() ? ",\n" : ",  # " + excerpt(join(each.samples, " · "), 70) + '\n';
    }
    for (const auto& [file, lines] : by_source)
        view.add("settings").set("file", file).set("lines", "column = [\n" + lines + ']');
}

void show_unmapped(View& view, const Account& account) {
    constexpr std::size_t most_fields = 300;
    const Account::Values& values = account.values;
    view.count("values_read", values.read)
        .count("values_mapped", values.mapped)
        .count("values_private", values.hidden)
        .count("values_unmapped", values.unmapped);
    std::vector<Account::Unmapped> fields = account.unmapped;
    std::ranges::stable_sort(fields, std::greater{}, [](const Account::Unmapped& each) {
        return std::pair{!each.is_technical, each.values};
    });
    count_if_any(view, "more_unmapped", fields.size() - std::min(fields.size(), most_fields));
    fields.resize(std::min(fields.size(), most_fields));
    for (const Account::Unmapped& each : fields) {
        View& row = add_bar(view, each.is_technical ? "technical" : "unmapped", each.field, each.values,
                            values.unmapped);
        row.set("label", each.field);
        for (const std::string& sample : each.samples) row.add("samples").set("sample", sample);
    }
    show_settings(view, fields);
    for (const Account::PrivateColumn& column : account.private_columns | std::views::take(most_fields))
        view.add("private_columns").set("label", excerpt(column.field, 100)).count("count", column.values);
}

void show_fixes(View& view, const Account& account) {
    for (const Account::Fix& fix : account.fixes) {
        view.add("fixes")
            .set("place", fix.place)
            .set("action", fix.action)
            .count("count", fix.changes)
            .set("before", fix.before)
            .set("after", fix.after);
    }
}

void show_links(View& view, const Account::Links& links) {
    for (const auto& [count, label] : {std::pair{links.names, "Names with an authority"},
                                       {links.subjects, "Subjects with an authority"},
                                       {links.places, "Places with an authority"},
                                       {links.relations, "Relations that lead to a record"}}) {
        if (count.of != 0) add_bar(view, "links", label, count.linked, count.of);
    }
}

void show_ct(View& view, const Account& account) {
    const Account::Ct& ct = account.ct;
    const std::uint64_t total = ct.exact + ct.narrow + ct.broad;
    if (total == 0) return;
    View& coverage = view.add("ct");
    coverage.count("total", total)
        .set("share", percentage(total, account.values.mapped))
        .set("catch_all", percentage(ct.catch_all, total));
    add_bar(coverage, "bars", "The field is the same as its term", ct.exact, total);
    add_bar(coverage, "bars", "The field is more specific", ct.narrow, total);
    add_bar(coverage, "bars", "The field is less specific", ct.broad, total);
}

}  // namespace

void show_account(View& view, const Account& account) {
    show_totals(view, account);
    show_fields(view, account.fields);
    show_unmapped(view, account);
    show_fixes(view, account);
    show_links(view, account.links);
    show_ct(view, account);
}

}  // namespace lodpress::report

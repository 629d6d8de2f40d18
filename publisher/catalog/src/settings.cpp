#include "lodpress/catalog/internal/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/field.hpp"

namespace lodpress::catalog {
namespace {

using Names = std::set<std::string>;

vocab::Profile stored_profile(const Ledger& ledger, const std::string& name) {
    const std::string table = ledger.setting("profile " + name);
    return table.empty() ? vocab::Profile::builtin(name) : vocab::Profile::parse(table, name + ".csv");
}

bool is_builtin(const vocab::Profile& profile) {
    const std::vector<std::string> names = vocab::Profile::builtin_names();
    return std::ranges::find(names, profile.name()) != names.end() &&
           vocab::Profile::builtin(profile.name()).table() == profile.table();
}

/// Stores `names` under `setting`, and says whether one of them is new since they were last stored.
bool has_grown(Ledger& ledger, const std::string& setting, const Names& names) {
    const std::string before = ledger.setting(setting);
    std::string now = "\n";
    bool is_new = false;
    for (const std::string& name : names) {
        is_new |= !before.empty() && !contains(before, '\n' + name + '\n');
        now += name + '\n';
    }
    ledger.set(setting, now);
    return is_new;
}

}  // namespace

void settle_base(Ledger& ledger, const std::string& base, bool may_change) {
    const std::string before = ledger.setting("base");
    if (!before.empty() && before != base && before != vocab::default_base && !may_change) {
        throw Error{
            fmt::format("this catalog is published under {0}, and the base {1} would move every IRI; give "
                        "--base {0} to keep them, or --change-base to move them",
                        before, base)};
    }
    ledger.set("base", base);
}

std::vector<vocab::Profile> settle_profiles(Ledger& ledger, const dataset::Run& run,
                                            const Contents& contents) {
    std::map<std::string_view, vocab::Profile> by_name;
    for (const vocab::Profile& profile : run.profiles()) {
        by_name.emplace(profile.name(), profile);
        ledger.set("profile " + profile.name(), is_builtin(profile) ? "" : profile.table());
    }
    for (const LedgerEntry& entry : contents.entries) {
        if (entry.is_live() && !by_name.contains(entry.profile)) {
            by_name.emplace(entry.profile, stored_profile(ledger, entry.profile));
        }
    }
    std::vector<vocab::Profile> profiles;
    profiles.reserve(by_name.size());
    for (const auto& [name, profile] : by_name) profiles.push_back(profile);
    return profiles;
}

Privacy::Privacy(Ledger& ledger, const dataset::Run& run) {
    Names columns;
    for (const dataset::Source& source : run.options().sources) {
        for (const auto& [header, field] : source.mapping.columns) {
            if (equal_ignoring_case(field, "private")) columns.insert(match_key(header));
        }
    }
    has_new_column_ = has_grown(ledger, "private columns", columns);

    for (const vocab::Profile& profile : run.profiles()) {
        Names fields;
        for (const vocab::Field& field : profile.definition().fields) {
            if (field.is_private) fields.insert(match_key(field.label));
        }
        if (has_grown(ledger, "private fields " + profile.name(), fields))
            stricter_profiles_.insert(profile.name());
    }
}

}  // namespace lodpress::catalog

#include "lodpress/catalog/internal/privacy.hpp"

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/catalog/internal/settings.hpp"
#include "redaction.hpp"
#include "stored_record.hpp"

namespace lodpress::catalog {
namespace {

using Names = std::set<std::string>;

/// Stores `names` under `setting`, and gives those that are new since they were last stored.
Names grown(NextLedger& ledger, const std::string& setting, const Names& names) {
    const std::string before = ledger.setting(setting);
    std::string now = "\n";
    Names added;
    for (const std::string& name : names) {
        if (!before.empty() && !contains(before, '\n' + name + '\n')) added.insert(name);
        now += name + '\n';
    }
    ledger.set(setting, now);
    return added;
}

}  // namespace

Privacy::Privacy(NextLedger& ledger, const dataset::RunOptions& options,
                 std::span<const vocab::Profile> profiles)
    : ledger_{ledger}, namespaces_{options.namespaces} {
    Names keys;
    for (const dataset::Source& source : options.sources) {
        for (const auto& [header, field] : source.mapping.columns) {
            if (!mapping::is_private_word(field)) continue;
            columns_.push_back(header);
            keys.insert(match_key(header));
        }
    }
    const Names new_keys = grown(ledger, "private columns", keys);
    std::ranges::copy_if(columns_, std::back_inserter(new_columns_),
                         [&](const std::string& header) { return new_keys.contains(match_key(header)); });
    for (const vocab::Profile& profile : profiles) {
        Names& fields = private_fields_[profile.name()];
        for (const vocab::Field& field : profile.definition().fields) {
            if (field.is_private) fields.insert(match_key(field.label));
        }
        has_new_field_ |= !grown(ledger, "private fields " + profile.name(), fields).empty();
    }
}

const Privacy::Hidden& Privacy::hidden_in(const std::string& profile) {
    if (const auto found = hidden_.find(profile); found != hidden_.end()) return found->second;
    Hidden hidden{stored_profile(ledger_, profile)};
    for (const vocab::Field& field : hidden.profile.definition().fields) {
        if (private_fields_[profile].contains(match_key(field.label))) hidden.fields.insert(&field);
    }
    hidden.has_unknown_column = std::ranges::any_of(new_columns_, [&](const std::string& header) {
        return mapping::field_for_header(hidden.profile, header) == nullptr;
    });
    return hidden_.emplace(profile, std::move(hidden)).first->second;
}

bool Privacy::hides(const PublicValue& value, const Hidden& hidden) const {
    return hidden.fields.contains(value.field) || std::ranges::any_of(columns_, [&](const std::string& name) {
               const auto covers = [&](std::string_view path) {
                   return !path.empty() &&
                          mapping::private_option_covers(name, path, value.field, value.is_cell);
               };
               if (value.origin == 0) return mapping::field_for_header(hidden.profile, name) == value.field;
               return covers(value.path) || std::ranges::any_of(value.other_paths, covers);
           });
}

Privacy::Redaction Privacy::redact(const LedgerEntry& entry) {
    // Format 1 let a private column stay on such records, so its first run looks at them all.
    const bool is_first_look = ledger_.stored_format() == 1 && !columns_.empty();
    if (!hides_more() && !is_first_look) return {};

    // A concept from a sheet does not say which column a statement came from.
    if (entry.is_resource()) return {std::nullopt, !new_columns_.empty() && !entry.summary.source.empty()};
    const Hidden& hidden = hidden_in(entry.profile);
    StoredRecord record = StoredRecord::load(ledger_, entry, hidden.profile, namespaces_);
    const Values& values = record.values;

    std::vector<PublicValue> kept;
    std::vector<PublicValue> dropped;
    for (const PublicValue& value : values.all()) (hides(value, hidden) ? dropped : kept).push_back(value);
    Redaction redaction;
    redaction.is_unsure =
        hidden.has_unknown_column && std::ranges::count(values.all(), 0U, &PublicValue::origin) != 0;
    // A MARC or MODS record may have the column in a field that gave no value, so it goes in any case.
    if (dropped.empty() && record.original.bytes.empty()) return redaction;

    const vocab::Namespaces namespaces = hidden.profile.definition().declared_in(namespaces_);
    record.change_graphs([&](const rdf::Graph& graph) { return without_values(graph, dropped, namespaces); });
    record.original = {};
    redaction.version = record.version(entry, kept, namespaces);
    return redaction;
}

}  // namespace lodpress::catalog

#include "lodpress/catalog/internal/settings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <map>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/publication.hpp"

namespace lodpress::catalog {
namespace {

using mapping::Layers;

constexpr std::array layer_names{std::pair{"local", &Layers::local},
                                 std::pair{"dcterms", &Layers::dcterms},
                                 std::pair{"ct", &Layers::ct},
                                 std::pair{"ct-common", &Layers::ct_common},
                                 std::pair{"dc", &Layers::dc},
                                 std::pair{"schema", &Layers::schema},
                                 std::pair{"bibframe", &Layers::bibframe}};
constexpr std::array dataset_names{
    std::pair{"title", &DatasetInfo::title}, std::pair{"description", &DatasetInfo::description},
    std::pair{"publisher", &DatasetInfo::publisher}, std::pair{"license", &DatasetInfo::license}};
constexpr std::array presentation_names{std::pair{"language", &Presentation::language},
                                        std::pair{"media", &Presentation::media},
                                        std::pair{"map-tiles", &Presentation::map_tiles},
                                        std::pair{"map-attribution", &Presentation::map_attribution}};

bool is_builtin(const vocab::Profile& profile) {
    const std::vector<std::string> names = vocab::Profile::builtin_names();
    return std::ranges::find(names, profile.name()) != names.end() &&
           vocab::Profile::builtin(profile.name()).table() == profile.table();
}

vocab::Namespaces stored_namespaces(const Ledger& ledger) {
    Publication publication = parse_manifest(ledger.setting(manifest_name));
    // The others are a profile's, which declares them again.
    std::erase_if(publication.prefixes, [](const rdf::Prefix& prefix) {
        return !prefix.iri.ends_with('/') && !prefix.iri.ends_with('#');
    });
    return {publication.base, publication.prefixes};
}

}  // namespace

void check_base(const Ledger& ledger, const std::string& base, bool may_change) {
    const std::string before = ledger.setting("base");
    if (!before.empty() && before != base && before != vocab::default_base && !may_change) {
        throw Error{
            fmt::format("this catalog is published under {0}, and the base {1} would move every IRI; give "
                        "--base {0} to keep them, or --change-base to move them",
                        before, base)};
    }
}

vocab::Profile stored_profile(const Ledger& ledger, const std::string& name) {
    const std::string table = ledger.setting("profile " + name);
    return table.empty() ? vocab::Profile::builtin(name) : vocab::Profile::parse(table, name + ".csv");
}

std::vector<vocab::Profile> profiles_for(const Ledger& ledger, std::span<const vocab::Profile> given,
                                         const Contents& contents) {
    std::map<std::string_view, vocab::Profile> by_name;
    for (const vocab::Profile& profile : given) by_name.emplace(profile.name(), profile);
    for (const LedgerEntry& entry : contents.entries) {
        if (entry.is_live() && !entry.is_resource() && !by_name.contains(entry.profile)) {
            by_name.emplace(entry.profile, stored_profile(ledger, entry.profile));
        }
    }
    std::vector<vocab::Profile> profiles;
    profiles.reserve(by_name.size());
    for (const auto& [name, profile] : by_name) profiles.push_back(profile);
    return profiles;
}

void store_settings(NextLedger& ledger, const Settings& settings) {
    ledger.set("base", settings.namespaces.base());
    std::string names;
    for (const vocab::Profile& profile : settings.profiles) {
        ledger.set("profile " + profile.name(), is_builtin(profile) ? "" : profile.table());
        names += profile.name() + '\n';
    }
    ledger.set("profiles", names);
    std::vector<std::string> layers;
    for (const auto& [name, is_on] : layer_names) {
        if (settings.layers.*is_on) layers.emplace_back(name);
    }
    ledger.set("terms", join(layers, ","));
    for (const auto& [name, text] : dataset_names) ledger.set(name, settings.dataset.*text);
    for (const auto& [name, text] : presentation_names) ledger.set(name, settings.presentation.*text);
}

Settings stored_settings(const Ledger& ledger, const Settings& otherwise) {
    Settings settings{stored_namespaces(ledger), {}, otherwise.layers, otherwise.dataset};
    std::string names = ledger.setting("profiles");
    if (has_all_settings(ledger)) {
        settings.layers = Layers::named(ledger.setting("terms"));
        for (const auto& [name, text] : dataset_names) settings.dataset.*text = ledger.setting(name);
        for (const auto& [name, text] : presentation_names)
            settings.presentation.*text = ledger.setting(name);
    } else {
        names = join(ledger.profiles_in_use(), "\n");
    }
    for (const std::string_view name : split(names, '\n'))
        settings.profiles.push_back(stored_profile(ledger, std::string{name}));
    return settings;
}

bool has_all_settings(const Ledger& ledger) {
    return !ledger.setting("terms").empty();
}

}  // namespace lodpress::catalog

// Which profile a sheet follows, and which of its rows holds the headers.
#include <algorithm>
#include <set>

#include "fields/header_index.hpp"
#include "fields/slot.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"

namespace lodpress::mapping {
namespace {

struct Fit {
    std::size_t columns = 0;
    std::size_t markers = 0;
    bool has_title = false;
    bool has_required = true;

    [[nodiscard]] std::size_t score() const { return 2 * columns + 3 * markers; }
};

Fit fit_of(const vocab::Profile& profile, std::span<const std::string> headers) {
    const auto index = HeaderIndex::shared(profile, headers, Reading::narrow);
    Fit fit;
    std::set<const vocab::Field*> found;
    for (const std::string& header : headers) {
        const auto heading = index->find(header);
        if (!heading || (heading->is_by_ct_term && profile.name() != "ct")) continue;
        ++fit.columns;
        fit.has_title = fit.has_title || is_title(*heading->field);
        // `Author` or `Keywords` could head any sheet, though here they name a telling field.
        static const HeaderIndex plain{
            vocab::Profile::builtin(vocab::sheet_profiles().front()), {}, Reading::narrow};
        const bool is_telling =
            heading->field->rules.is_marker && (heading->rank == 0 || !plain.find(header));
        if (found.insert(heading->field).second && (is_telling || heading->is_by_ct_term)) ++fit.markers;
    }
    for (const vocab::Field& field : profile.definition().fields) {
        const bool is_required = field.is_mandatory && field.when_missing == Severity::violation;
        if (is_required && field.conditions.empty() && !found.contains(&field)) fit.has_required = false;
    }
    return fit;
}

bool is_dialect_header(std::string_view header) {
    static const std::set<std::string> keys = [] {
        std::set<std::string> all;
        for (const vocab::Dialect& dialect : vocab::dialects()) {
            for (const auto& rule : dialect.headers) all.insert(match_key(rule.header));
            // A word such as `Source` may be a record's text, but a field's code is not.
            for (const auto& rule : dialect.technical) {
                if (contains(rule.header, "_")) all.insert(match_key(rule.header));
            }
        }
        return all;
    }();
    std::string key = match_key(header);
    if (contains(header, "_") && !keys.contains(key)) std::erase_if(key, is_digit);
    return keys.contains(key);
}

}  // namespace

std::string detect_profile(std::span<const std::string> headers) {
    for (const vocab::Dialect* dialect : vocab::dialects_for(headers)) {
        if (!dialect->markers.empty() && !dialect->profile.empty()) return dialect->profile;
    }
    // The first is the plainest, and the others must show cause.
    const std::vector<std::string>& sheet_profiles = vocab::sheet_profiles();
    const Fit plain = fit_of(vocab::Profile::builtin(sheet_profiles.front()), headers);
    std::string best = sheet_profiles.front();
    std::size_t best_score = plain.score();
    for (const std::string& name : std::span{sheet_profiles}.subspan(1)) {
        const Fit fit = fit_of(vocab::Profile::builtin(name), headers);
        const bool has_cause = fit.markers > 0 && (fit.columns > plain.columns || fit.has_required);
        if ((has_cause || (fit.has_title && !plain.has_title)) && fit.score() > best_score) {
            best = name;
            best_score = fit.score();
        }
    }
    return best;
}

bool names_header(std::string_view name, std::string_view header) {
    const std::string key = match_key(name);
    return key.empty() ? trim(name) == trim(header) : key == match_key(header);
}

std::function<bool(std::string_view)> header_test(const vocab::Profile* profile, const Options& options) {
    std::vector<std::string> named{options.id_column};
    for (const auto& [header, field] : options.columns) named.push_back(header);
    const auto own = profile != nullptr ? std::make_shared<const HeaderIndex>(*profile) : nullptr;
    return [named, own](std::string_view header) {
        if (trim(header).empty()) return false;
        if (std::ranges::any_of(named, [&](const std::string& name) { return names_header(name, header); }))
            return true;
        if (is_dialect_header(header)) return true;
        if (own) return own->find(header).has_value();
        static const std::vector<HeaderIndex> builtin = [] {
            std::vector<HeaderIndex> all;
            all.reserve(vocab::sheet_profiles().size());
            for (const std::string& name : vocab::sheet_profiles())
                all.emplace_back(vocab::Profile::builtin(name));
            return all;
        }();
        return std::ranges::any_of(builtin,
                                   [&](const HeaderIndex& index) { return index.find(header).has_value(); });
    };
}

}  // namespace lodpress::mapping

// Most counterparts follow from the crosswalks in and out, so that the vocabulary says what the program does.
// terms/counterparts.csv has those that do not, and replaces the others for its term and standard.
#include "lodpress/vocab/internal/counterparts.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "data.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/crosswalk.hpp"
#include "lodpress/vocab/internal/dcmi.hpp"
#include "lodpress/vocab/internal/dialect.hpp"

namespace lodpress::vocab {
namespace {

using Counterparts = std::vector<Counterpart>;
constexpr std::array<std::string_view, 4> closeness_names{"exact", "narrower", "broader", "related"};

Closeness closeness_of(const Field& field) {
    return static_cast<Closeness>(field.match);
}

/// Whether a reader's path is one that the standard's own documents would use.
bool is_plain_marc(std::string_view path) {
    return is_digits(path.substr(0, 3)) &&
           (path.size() == 3 || (path.size() == 5 && path[3] == '$' && path[4] != '?') ||
            (path.starts_with("00") && is_digit(path.back())));
}

std::string marc_place(const Field& field) {
    const auto words = split(targets_of(field).in(Standard::marc).place, ' ');
    const auto subfield = std::ranges::find_if(words, [](std::string_view word) {
        return word.starts_with('$') && (word.size() == 2 || word[2] == '(');
    });
    return words.empty()
               ? ""
               : std::string{words.front()}.append(subfield == words.end() ? "" : subfield->substr(0, 2));
}

std::string mods_place(const Field& field) {
    std::string path;
    for (const char c : targets_of(field).in(Standard::mods).place) path += c == '[' ? "[@" : std::string{c};
    return path;
}

/// The element that a field of the MODS profile is read from.
std::string mods_source(const Field& field) {
    std::string_view path = field.sources.empty() ? "" : std::string_view{field.sources.front()};
    if (path.ends_with('*')) path.remove_suffix(1);
    const bool is_made_up = path.ends_with("/dcmi") || path.starts_with("name/creator") ||
                            contains(path, "/details") || contains(path, "#");
    if (path.empty() || is_made_up) return {};
    if (path.find_first_of("@*") == std::string_view::npos && !path.starts_with("titleInfo") &&
        !path.ends_with('/'))
        return std::string{path};
    return targets_of(field).in(Standard::mods).needs_label ? "" : mods_place(field);
}

class Table {
public:
    Table() {
        for (const TableRow& row : data_rows("terms/counterparts.csv")) {
            const auto closeness = std::ranges::find(closeness_names, row.cells[3]) - closeness_names.begin();
            add(row.cells[0], row.cells[1] == "marc" ? Bridged::marc : Bridged::mods, row.cells[2],
                static_cast<Closeness>(closeness));
        }
        listed_ = all;
        add_crosswalks_in();
        const Profile ct = Profile::builtin("ct");
        for (const Field& field : ct.definition().fields) fill_gaps(field.ct, field);
        for (const TableRow& row : data_rows("profiles.csv")) {
            if (row.cells[2] == "true") add_own_terms(Profile::builtin(row.cells[0]));
        }
        for (auto& [term, list] : all)
            std::ranges::stable_sort(
                list, {}, [](const Counterpart& each) { return std::pair{each.standard, each.closeness}; });
    }

    std::map<std::string, Counterparts, std::less<>> all;

private:
    void add(const std::string& term, Bridged standard, const std::string& name, Closeness closeness) {
        if (term.empty() || name.empty() ||
            std::ranges::count(listed_[term], standard, &Counterpart::standard) != 0)
            return;
        Counterparts& list = all[term];
        const auto same = std::ranges::find(list, name, &Counterpart::name);
        if (same == list.end()) list.push_back({standard, name, closeness});
    }

    void add_crosswalks_in() {
        const Profile dc = Profile::builtin("dc");
        const Profile marc = Profile::builtin("marc");
        const Profile mods = Profile::builtin("mods");
        const auto& fields = dc.definition().fields;
        for (const Field& field : fields) {
            // Of the fields that share a DCMI term, the first is that term itself.
            if (&*std::ranges::find(fields, field.dcterms, &Field::dcterms) == &field)
                add(field.ct, Bridged::dcmi, field.dcterms, closeness_of(field));
        }
        for (const Field& field : marc.definition().fields) add_marc_sources(field);
        for (const Field& field : mods.definition().fields)
            add(field.ct, Bridged::mods, mods_source(field), closeness_of(field));
    }

    /// Of many tags that are read as one field, each holds only a part, but for the one that exports use.
    void add_marc_sources(const Field& field) {
        const bool has_many = std::ranges::count_if(field.sources, is_plain_marc) > 3;
        const std::string exported = marc_place(field);
        for (const std::string& path : field.sources) {
            if (!is_plain_marc(path)) continue;
            add(field.ct, Bridged::marc, path,
                has_many && !exported.starts_with(path) ? Closeness::narrower : closeness_of(field));
        }
    }

    /// Where a standard has nothing as specific as the term, the place that an export gives its values.
    void fill_gaps(const std::string& term, const Field& field) {
        const auto lacks = [&](Bridged standard) {
            return std::ranges::count(all[term], standard, &Counterpart::standard) == 0;
        };
        if (lacks(Bridged::marc)) add(term, Bridged::marc, marc_place(field), Closeness::broader);
        if (lacks(Bridged::mods)) add(term, Bridged::mods, mods_place(field), Closeness::broader);
        if (!lacks(Bridged::dcmi)) return;
        const Target& element = targets_of(field).in(Standard::oai_dc);
        if (!field.dcterms.empty()) return add(term, Bridged::dcmi, field.dcterms, Closeness::broader);
        const std::string common = field.ct.starts_with("ct:") ? field.ct : ct_parent(field.ct);
        const std::string_view name = element.place.empty() ? std::string_view{common} : element.place;
        const bool is_broader = !element.place.empty() && common.ends_with(name.substr(2));
        if (!name.empty())
            add(term, Bridged::dcmi, "dcterms:" + std::string{name.substr(3)},
                is_broader ? Closeness::broader : Closeness::related);
    }

    void add_own_terms(const Profile& profile) {
        for (const Field& field : profile.definition().fields) {
            if (!field.local.starts_with(profile.name() + ':') || field.is_private) continue;
            // A place that the crosswalk keeps for this very term means the same.
            Field general = field;
            general.local.clear();
            for (const auto& [standard, place_of] :
                 {std::pair{Bridged::marc, &marc_place}, std::pair{Bridged::mods, &mods_place}}) {
                if (field.kind == ValueKind::identifier && place_of(field) != place_of(general))
                    add(field.local, standard, place_of(field), Closeness::exact);
            }
            fill_gaps(field.local, field);
            for (const Part part : field.parts) {
                if (!property_of(part).empty()) fill_gaps(std::string{property_of(part)}, field);
            }
        }
    }

    std::map<std::string, Counterparts, std::less<>> listed_;
};

}  // namespace

const std::vector<Counterpart>& counterparts_of(std::string_view curie) {
    static const Table table;
    static const Counterparts none;
    const auto found = table.all.find(curie);
    return found == table.all.end() ? none : found->second;
}

std::string_view name_of(Bridged standard) {
    constexpr std::array<std::string_view, 3> names{"Dublin Core", "MARC", "MODS"};
    return names.at(static_cast<std::size_t>(standard));
}

std::string_view name_of(Closeness closeness) {
    return closeness_names.at(static_cast<std::size_t>(closeness));
}

std::string_view address_of_authority(std::string_view name) {
    static const std::vector<TableRow> rows = data_rows("terms/ct-authorities.csv");
    const auto found = std::ranges::find_if(rows, [&](const TableRow& row) { return row.cells[0] == name; });
    return found == rows.end() ? std::string_view{} : found->cells[1];
}

}  // namespace lodpress::vocab

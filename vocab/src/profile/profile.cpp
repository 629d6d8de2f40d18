#include "lodpress/vocab/profile.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <mutex>

#include "data.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/vocab/internal/iris.hpp"
#include "lodpress/vocab/internal/shapes.hpp"
#include "profile/row.hpp"
#include "profile/targets.hpp"

namespace lodpress::vocab {
namespace {

namespace fs = std::filesystem;
using Definition = Profile::Definition;

std::string builtin_file(std::string_view name) {
    return fmt::format("profiles/{}.csv", name);
}

bool is_builtin(std::string_view name) {
    return std::ranges::count(Profile::builtin_names(), name) != 0;
}

std::string no_such_profile(std::string_view name) {
    const auto names = Profile::builtin_names();
    return fmt::format("there is no profile \"{}\".{} Built in: {}", excerpt(name), did_you_mean(name, names),
                       join(names, ", "));
}

// The name goes into IRIs, prefixes and file names.
std::string name_for(const std::string& shape, const std::string& file) {
    const bool is_plain = !shape.empty() && slug(shape) == shape;
    const std::string name = is_plain ? shape : slug(fs::path{file}.stem().string());
    return is_letter(name.front()) ? name : "profile-" + name;
}

Sheet with_inherited_rows(Sheet sheet, const std::string& name) {
    const auto row =
        std::ranges::find_if(sheet.rows, [](const SheetRow& r) { return !r[Column::extends].empty(); });
    if (row == sheet.rows.end()) return sheet;
    const std::string parent = to_lower((*row)[Column::extends]);
    if (!is_builtin(parent)) row->fail(Column::extends, no_such_profile(parent));

    const SheetRow head = sheet.rows.front();
    sheet = extended(read_sheet(embedded_content(data_files(), builtin_file(parent)), parent), sheet);
    for (SheetRow& each : sheet.rows) {
        if (each[Column::shape_id] == parent) each[Column::shape_id] = name;
    }
    for (const Column own :
         {Column::shape_label, Column::resource_class, Column::target, Column::target_type}) {
        if (!head[own].empty()) sheet.rows.front()[own] = head[own];
    }
    return sheet;
}

// DCTAP keeps prefixes in a table of their own, which tools look for beside the profile.
rdf::Prefixes prefixes_beside(const fs::path& profile) {
    const fs::path file = profile.parent_path() / "namespaces.csv";
    if (!fs::exists(file)) return {};
    const auto rows = parse_table(read_file(file), file.string());
    if (rows.empty()) return {};
    const auto& header = rows.front().cells;
    const auto prefix =
        static_cast<std::size_t>(std::ranges::find(header, "prefix", match_key) - header.begin());
    rdf::Prefixes prefixes;
    for (const TableRow& row : std::span{rows}.subspan(1)) {
        const auto iri =
            std::ranges::find_if(row.cells, [](const std::string& cell) { return contains(cell, "://"); });
        if (prefix >= row.cells.size() || iri == row.cells.end()) continue;
        prefixes.push_back({row.cells[prefix].substr(0, row.cells[prefix].find(':')), *iri});
    }
    return prefixes;
}

/// What the rows of a profile may refer to.
class Referents {
public:
    explicit Referents(const Definition& profile) : shapes_{profile.fields.front().shape} {
        for (const Field& field : profile.fields) labels_.push_back(field.label);
        for (const Field& field : profile.nested) shapes_.push_back(field.shape);
    }

    void check(const Field& field, const SheetRow& row) const {
        for (const Condition& condition : field.conditions) {
            if (std::ranges::find(labels_, condition.field) != labels_.end()) continue;
            row.fail(Column::condition, fmt::format("there is no field \"{}\".{}", condition.field,
                                                    did_you_mean(condition.field, labels_)));
        }
        if (!field.value_shape.empty() && std::ranges::find(shapes_, field.value_shape) == shapes_.end()) {
            row.fail(Column::value_shape,
                     fmt::format("no row has the shapeID \"{}\".{}", excerpt(field.value_shape),
                                 did_you_mean(field.value_shape, shapes_)));
        }
    }

private:
    std::vector<std::string> labels_;
    std::vector<std::string> shapes_;
};

void check_patterns(const Field& field, const SheetRow& row) {
    if (const auto fault = pattern_fault(field)) {
        row.fail(field.conditions.empty() ? Column::constraint : Column::condition, *fault);
    }
}

// A name that must fit a shape for people is a person's, and likewise for organizations.
void narrow_agents(Definition& profile) {
    for (Field& field : profile.fields) {
        for (const Field& rule : profile.nested) {
            if (field.is_kind_stated || rule.shape != field.value_shape || rule.local != "rdf:type") continue;
            if (rule.constraint == "foaf:Person") field.kind = ValueKind::person;
            if (rule.constraint == "foaf:Organization") field.kind = ValueKind::organization;
        }
    }
}

// A row may only name a shape, or hold a note.
bool is_no_field(const SheetRow& row) {
    if (!row[Column::property_id].empty() || !row[Column::is_private].empty()) return false;
    const bool has_rules =
        !row[Column::mandatory].empty() || !row[Column::ct].empty() || !row[Column::dcterms].empty();
    return !has_rules && (row[Column::property_label].empty() || !row[Column::shape_label].empty());
}

void read_rows(const Sheet& sheet, TermReader& terms, Definition& profile, bool is_builtin_table) {
    const std::string& start = sheet.rows.front()[Column::shape_id];
    std::string shape = start;
    std::vector<std::pair<Field, const SheetRow*>> read;
    for (const SheetRow& row : sheet.rows) {
        if (!row[Column::shape_id].empty()) shape = row[Column::shape_id];
        if (is_no_field(row)) continue;
        Field field = read_field(row, terms);
        field.shape = shape;
        if (!is_builtin_table) infer_mapping(field, Profile::builtin("dc"));
        if (shape == start && field.local == "rdf:type" && !field.constraint.empty() &&
            field.constraint_type.empty()) {
            profile.classes.push_back(field.constraint);
        }
        (shape == start ? profile.fields : profile.nested).push_back(field);
        if (!is_builtin_table) read.emplace_back(std::move(field), &row);
    }
    if (profile.fields.empty())
        sheet.rows.front().fail(Column::property_id, "the first shape has no property");
    const Referents referents{profile};
    for (const auto& [field, row] : read) {
        referents.check(field, *row);
        check_patterns(field, *row);
    }
    narrow_agents(profile);
}

std::shared_ptr<Definition> define(std::string_view text, const std::string& file, rdf::Prefixes declared,
                                   bool is_builtin_table) {
    auto profile = std::make_shared<Definition>();
    Sheet sheet = read_sheet(text, file);
    profile->file = file;
    profile->name = name_for(sheet.rows.front()[Column::shape_id], file);
    sheet = with_inherited_rows(std::move(sheet), profile->name);
    profile->table = write_sheet(sheet);
    profile->warnings = sheet.warnings;

    const SheetRow& head = sheet.rows.front();
    profile->title = head[Column::shape_label].empty() ? profile->name : head[Column::shape_label];
    for (const SheetRow& row : sheet.rows) {
        const std::string& property = row[Column::property_id];
        if (row[Column::namespace_iri].empty()) continue;
        declared.insert(declared.begin(),
                        {property.substr(0, property.find(':')), row[Column::namespace_iri]});
    }
    TermReader terms{*profile, std::move(declared)};
    profile->has_own_class = !head[Column::resource_class].empty();
    profile->resource_class =
        profile->has_own_class ? terms.read(head, Column::resource_class) : "lp:Resource";
    read_rows(sheet, terms, *profile, is_builtin_table);
    profile->targets = read_targets(sheet, terms);
    return profile;
}

}  // namespace

std::vector<std::string> Profile::builtin_names() {
    static const std::vector<TableRow> rows = data_rows("profiles.csv");
    std::vector<std::string> names(rows.size());
    std::ranges::transform(rows, names.begin(), [](const TableRow& row) { return row.cells[0]; });
    return names;
}

Profile Profile::builtin(std::string_view name) {
    static std::mutex mutex;
    static std::map<std::string, Profile, std::less<>> loaded;
    const std::scoped_lock lock{mutex};
    if (const auto found = loaded.find(name); found != loaded.end()) return found->second;
    if (!is_builtin(name)) throw Error{no_such_profile(name)};
    const std::string file = builtin_file(name);
    return loaded.emplace(name, Profile{define(embedded_content(data_files(), file), file, {}, true)})
        .first->second;
}

Profile Profile::read(const fs::path& file) {
    return Profile{define(open_input(file)->read_all(), file.string(), prefixes_beside(file), false)};
}

Profile Profile::parse(std::string_view dctap, const std::string& file_name) {
    return Profile{define(dctap, file_name, {}, false)};
}

Profile Profile::load(const std::string& name_or_file) {
    const bool is_bare_name = name_or_file.find_first_of("./") == std::string::npos;
    if (is_bare_name && (is_builtin(to_lower(name_or_file)) || !fs::exists(name_or_file)))
        return builtin(to_lower(name_or_file));
    return read(name_or_file);
}

const std::string& Profile::name() const {
    return definition_->name;
}

const std::string& Profile::title() const {
    return definition_->title;
}

std::string Profile::table() const {
    return definition_->table;
}

rdf::Graph Profile::shapes(const Namespaces& namespaces) const {
    return make_shapes(*this, namespaces, Targets::records).graph;
}

const Profile& implicit_fields() {
    static const Profile profile =
        Profile::parse(embedded_content(data_files(), "implicit.csv"), "implicit.csv");
    return profile;
}

}  // namespace lodpress::vocab

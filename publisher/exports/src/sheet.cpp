#include "sheet.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstring>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/packing.hpp"
#include "lodpress/mapping/internal/source_mapper.hpp"
#include "lodpress/mapping/internal/value_forms.hpp"
#include "lodpress/vocab/internal/dialect.hpp"

namespace lodpress::exports {
namespace {

using mapping::PublicValue;
using vocab::Field;

constexpr std::string_view id_label = "Record ID";

bool is_for_sheets(std::span<const vocab::Profile> profiles) {
    if (profiles.size() != 1) return false;
    const std::string& name = profiles.front().name();
    return std::ranges::count(vocab::sheet_profiles(), name) != 0 ||
           std::ranges::count(vocab::Profile::builtin_names(), name) == 0;
}

[[noreturn]] void fail_to_spool() {
    throw Error{std::string{"the rows cannot be kept in a temporary file: "} + std::strerror(errno) +
                "; TMPDIR names its folder"};
}

std::FILE* nameless_file() {
    std::string name = std::filesystem::temp_directory_path() / "lodpress-rows-XXXXXX";
    const int descriptor = mkstemp(name.data());
    if (descriptor < 0) fail_to_spool();
    unlink(name.c_str());
    std::FILE* file = fdopen(descriptor, "w+b");
    if (file == nullptr) fail_to_spool();
    return file;
}

bool is_prose(const Field& field) {
    return field.kind == ValueKind::prose || field.kind == ValueKind::link_or_text || field.rules.is_whole;
}

void append_line(std::string& out, std::span<const std::string> cells) {
    append_csv_row(out, cells, Formulas::defuse_text);
    out.insert(out.size() - 1, "\r");
}

}  // namespace

/// The cells of one record. A sub-element stands at the same position in its cell as its value does.
class Sheet::Row {
public:
    Row(const Sheet& sheet, Remarks& remarks) : sheet_{sheet}, remarks_{remarks} {}

    void add(const PublicValue& value) {
        const Fact fact = fact_of(value);
        sheet_.is_own_profile_ ? add_own(fact) : add_as_dublin_core(fact);
        for (const Fact& companion : companions_of(fact)) add_as_dublin_core(companion);
    }

    void put(std::string_view label, std::string_view language, std::string text) {
        std::vector<std::string>& cell = cell_of(label, language, {});
        cell.push_back(std::move(text));
    }

    void append_to(std::string& out) const {
        constexpr std::size_t longest_in_excel = 32767;
        const auto& fields = sheet_.profile_.definition().fields;
        for (const auto& [column, pieces] : cells_) {
            const bool has_prose =
                column.first > 0 && column.first <= fields.size() && is_prose(fields[column.first - 1]);
            const std::string text = join(pieces, has_prose ? " || " : " | ");
            if (std::ranges::count_if(text, [](char c) {
                    return (static_cast<unsigned char>(c) & 0xC0U) != 0x80U;
                }) > std::ptrdiff_t{longest_in_excel}) {
                remarks_.findings.push_back({.field = column.second,
                                             .rule = "too-long-for-excel",
                                             .message = "This cell is written whole, but has more than the "
                                                        "32,767 characters that Excel keeps"});
            }
            catalog::pack_number(out, column.first);
            catalog::pack_text(out, column.second);
            catalog::pack_text(out, text);
        }
    }

private:
    static std::string_view column_for(const Fact& fact) {
        const std::string_view label = fact.target(Standard::csv).place;
        if (label == "Subject" && fact.scheme == "lcsh") return "LCSH Subject";
        return label == "Subject" && fact.scheme == "mesh" ? "MeSH Subject" : label;
    }

    void add_as_dublin_core(const Fact& fact) {
        const std::string_view label = fact.is(mapping::Use::title) ? "Title" : column_for(fact);
        if (label.empty()) return remarks_.left_out.push_back(fact.field->label);
        if (fact.text.empty()) return;
        // MARC gives the language both in 008 and in 041.
        if (label == "Language" && std::ranges::count(cell_of(label, {}, {}), fact.text) != 0) return;
        put_with_details(label, fact.text_in(Standard::csv), fact);
        if (fact.url != fact.text && !fact.url.empty()) put(label, {}, std::string{fact.url});
        std::string numbers{fact.value->designation};
        if (!fact.value->numbers.empty()) numbers.append(" ").append(fact.value->numbers);
        if (!numbers.empty())
            put("Description", {}, fact.field->label + ": " + fact.text + " ; " + on_one_line(numbers));
    }

    void add_own(const Fact& fact) {
        const PublicValue& value = *fact.value;
        std::string_view label = value.field->label;
        if (value.is_cell && value.roles.empty()) {
            put(label, value.language, std::string{value.text});
            for (const mapping::PublicPart& part : value.parts)
                put_part(label, value.language,
                         part.part == vocab::Part::authority ? "URI" : vocab::name_of(part.part), part.text);
            const bool has_uri =
                std::ranges::count(value.parts, vocab::Part::authority, &mapping::PublicPart::part) != 0;
            if (!has_uri && !fact.authorities.empty())
                put_part(label, value.language, "URI", fact.authorities.front());
            return;
        }
        if (label == "Subject" && sheet_.places_.contains(column_for(fact))) label = column_for(fact);
        put_with_details(label, fact.is_name() ? fact.text : std::string{value.text}, fact);
    }

    void put_with_details(std::string_view label, std::string text, const Fact& fact) {
        std::vector<std::string> relators;
        std::vector<std::string> notes{fact.affiliations.begin(), fact.affiliations.end()};
        for (const vocab::Relator& role : fact.roles)
            (role.code.empty() ? notes : relators).emplace_back(role.term);
        if (!relators.empty()) text += " (" + join(relators, ", ") + ")";
        const std::string_view language = fact.field->kind == ValueKind::prose ||
                                                  fact.field->kind == ValueKind::text ||
                                                  fact.field->kind == ValueKind::link_or_text
                                              ? fact.language
                                              : "";
        put(label, language, std::move(text));

        if (!notes.empty() && sheet_.places_.contains("Note on a name")) {
            put("Note on a name", {}, fact.text + ": " + join(notes, ", "));
        } else {
            remarks_.left_out.insert(remarks_.left_out.end(), notes.size(), "role or affiliation of a name");
        }
        std::vector<std::string_view> uris = fact.authorities;
        uris.insert(uris.end(), fact.same_as.begin(), fact.same_as.end());
        if (uris.empty()) return;
        const bool has_column =
            fact.is_name() || fact.field->kind == ValueKind::concept_ || fact.field->kind == ValueKind::place;
        // A heading that reading would split in two would move the URIs of those after it.
        const bool keeps_place = fact.text.find_first_of(";|\n") == std::string::npos;
        if (has_column && keeps_place) put_part(label, language, "URI", uris.front());
        remarks_.left_out.insert(remarks_.left_out.end(), uris.size() - (has_column && keeps_place ? 1 : 0),
                                 "authority URI");
    }

    void put_part(std::string_view label, std::string_view language, std::string_view part,
                  std::string_view text) {
        std::vector<std::string_view> before;
        for (const std::string& piece : cell_of(label, language, {})) mapping::split_cell(piece, before);
        std::vector<std::string>& cell = cell_of(label, language, part);
        cell.resize(std::max(cell.size(), before.size() - 1));
        cell.emplace_back(text);
    }

    std::vector<std::string>& cell_of(std::string_view label, std::string_view language,
                                      std::string_view part) {
        std::string header{label};
        if (!part.empty()) header.append(" ").append(part);
        if (!language.empty()) header.append("[").append(language).append("]");
        const auto place = sheet_.places_.find(label);
        const std::size_t others = label == id_label ? 0 : sheet_.places_.size() + 1;
        return cells_[{place != sheet_.places_.end() ? place->second : others, std::move(header)}];
    }

    const Sheet& sheet_;
    Remarks& remarks_;
    std::map<std::pair<std::uint64_t, std::string>, std::vector<std::string>> cells_;
};

Sheet::Sheet(std::span<const vocab::Profile> profiles)
    : profile_{is_for_sheets(profiles) ? profiles.front() : vocab::Profile::builtin("dc")},
      is_own_profile_{is_for_sheets(profiles)},
      rows_{nameless_file(), std::fclose} {
    std::size_t place = 0;
    for (const Field& field : profile_.definition().fields) {
        ++place;
        places_.emplace(field.label, field.rules.is_id ? 0 : place);
    }
}

void Sheet::append_row(std::string& out, const Record& record, Remarks& remarks) const {
    Row row{*this, remarks};
    const std::string_view id = id_of(record);
    // The sheet names each record as its source did, so that the records keep their IRIs.
    const bool has_id = is_own_profile_ && std::ranges::any_of(record.values, [&](const PublicValue& value) {
                            const bool is_address = value.is_cell &&
                                                    value.field->dcterms == "dcterms:identifier" &&
                                                    contains(id, "/") && value.text.ends_with(id);
                            return value.field->rules.is_id || is_address;
                        });
    const auto id_field = std::ranges::find(places_, 0, &decltype(places_)::value_type::second);
    if (!has_id) row.put(id_field != places_.end() ? id_field->first : id_label, {}, std::string{id});
    for (const PublicValue& value : record.values) {
        if (has_id || value.text != id || value.field->ct != "ct-identifier:controlNumber") row.add(value);
    }
    row.append_to(out);
}

void Sheet::add(std::string_view row) {
    for (catalog::Unpacker in{row}; !in.is_done(); in.text()) {
        const std::uint64_t place = in.number();
        columns_.try_emplace({place, std::string{in.text()}});
    }
    const std::uint64_t size = row.size();
    if (std::fwrite(&size, sizeof size, 1, rows_.get()) != 1 ||
        std::fwrite(row.data(), 1, size, rows_.get()) != size)
        fail_to_spool();
}

std::vector<std::string> Sheet::headers() const {
    std::vector<std::string> all;
    all.reserve(columns_.size());
    for (const auto& [column, index] : columns_) all.push_back(column.second);
    return all;
}

/// Empty columns, where the others would not show which profile the sheet follows.
void Sheet::add_telling_columns() {
    const auto add_column = [&](const Field& field) {
        columns_.try_emplace({places_.at(field.label), field.label});
    };
    const auto& fields = profile_.definition().fields;
    const auto title = std::ranges::find(fields, "dcterms:title", &Field::dcterms);
    if (title != fields.end() && !title->is_private) add_column(*title);
    if (std::ranges::count(vocab::sheet_profiles(), profile_.name()) == 0) return;
    for (const Field& field : fields) {
        if (field.is_private || (!field.rules.is_marker && !field.is_mandatory)) continue;
        if (mapping::detect_profile(headers()) == profile_.name()) return;
        add_column(field);
    }
}

void Sheet::write(Output& output) {
    add_telling_columns();
    std::size_t count = 0;
    for (auto& [column, index] : columns_) index = count++;
    // Without the byte order mark, Excel would not take the file for UTF-8.
    std::string text = "\xEF\xBB\xBF";
    append_line(text, headers());
    output.write(text);

    if (std::fflush(rows_.get()) != 0 || std::fseek(rows_.get(), 0, SEEK_SET) != 0) fail_to_spool();
    std::string row;
    for (std::uint64_t size = 0; std::fread(&size, sizeof size, 1, rows_.get()) == 1;) {
        row.resize(size);
        if (std::fread(row.data(), 1, size, rows_.get()) != size) fail_to_spool();
        std::vector<std::string> cells(count);
        for (catalog::Unpacker in{row}; !in.is_done();) {
            const std::uint64_t place = in.number();
            const std::size_t index = columns_.at({place, std::string{in.text()}});
            cells[index] = in.text();
        }
        text.clear();
        append_line(text, cells);
        output.write(text);
    }
    if (std::ferror(rows_.get()) != 0) fail_to_spool();
}

}  // namespace lodpress::exports

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "sheets/number_format.hpp"
#include "sheets/part_parser.hpp"
#include "sheets/workbook.hpp"
#include "sheets/workbook_rows.hpp"

namespace lodpress::records {
namespace {

/// For parts, formats and styles alike; Excel allows 65,490 styles.
constexpr std::size_t max_entries = 100'000;

void check_count(const Package& package, std::size_t count, std::string_view what) {
    if (count <= max_entries) return;
    throw Error{{package.name()},
                fmt::format("the workbook has more {} than the limit of {}", what, max_entries)};
}

struct Relationship {
    std::string type;
    std::string part;
};
using Relationships = std::map<std::string, Relationship, std::less<>>;

/// The parts that `part` points to, by id. The package's own are those of the empty path.
Relationships read_relationships(const Package& package, const std::filesystem::path& part) {
    const std::filesystem::path folder = part.parent_path();
    PartParser xml{package, folder / "_rels" / (part.filename().string() + ".rels")};
    Relationships all;
    while (xml.next_within(0)) {
        if (xml.name() != "Relationship") continue;
        const std::string_view type = xml.attribute("Type");
        all[std::string{xml.attribute("Id")}] = {
            std::string{type.substr(type.rfind('/') + 1)},
            (folder / xml.attribute("Target")).lexically_normal().relative_path()};
        check_count(package, all.size(), "parts");
    }
    return all;
}

std::string part_of_type(const Relationships& all, std::string_view type) {
    const auto found =
        std::ranges::find_if(all, [&](const auto& entry) { return entry.second.type == type; });
    return found == all.end() ? std::string{} : found->second.part;
}

/// XLSX writes a character that XML cannot hold as `_x000D_`.
void decode_escapes(std::string& text) {
    constexpr std::size_t length = 7;
    if (!contains(text, "_x")) return;
    std::string plain;
    for (std::string_view rest = text; !rest.empty();) {
        std::uint16_t code = 0;
        const bool is_escape =
            rest.size() >= length && rest.starts_with("_x") && rest[length - 1] == '_' &&
            std::from_chars(&rest[2], &rest[length - 1], code, 16).ptr == &rest[length - 1];
        if (is_escape && (code < 0xD800 || code > 0xDFFF)) {
            append_utf8(plain, code);
            rest.remove_prefix(length);
        } else {
            plain += rest.front();
            rest.remove_prefix(1);
        }
    }
    text = std::move(plain);
}

/// Joins the runs of a string, without the phonetic guides of Japanese.
void read_rich_text(PartParser& xml, std::string& out) {
    out.clear();
    for (const std::size_t depth = xml.depth(); xml.next_within(depth);) {
        if (xml.name() == "t") {
            xml.read_text(out, max_cell_size);
        } else if (xml.name() == "rPh") {
            xml.skip();
        }
    }
    if (out.size() <= max_cell_size) decode_escapes(out);
}

/// What a sheet's cells refer to.
struct SharedParts {
    void read_strings(const Package& package, const std::string& part) {
        PartParser xml{package, part};
        for (std::string text; xml.next_within(0);) {
            if (xml.name() != "si") continue;
            read_rich_text(xml, text);
            strings.push_back(string_text.keep(text));
        }
    }

    void read_styles(const Package& package, const std::string& part) {
        PartParser xml{package, part};
        while (xml.next_within(0)) {
            if (xml.name() == "numFmt") {
                formats[format_id(xml)] = NumberFormat{xml.attribute("formatCode")};
            } else if (xml.name() == "xf") {
                const unsigned id = format_id(xml);
                styles.push_back(&formats.try_emplace(id, NumberFormat::built_in(id)).first->second);
            } else if (xml.name() == "cellStyleXfs" || xml.name() == "dxfs") {
                xml.skip();
            }
            check_count(package, std::max(formats.size(), styles.size()), "styles");
        }
    }

    static unsigned format_id(const PartParser& xml) {
        return parse_number<unsigned>(xml.attribute("numFmtId")).value_or(0);
    }

    Arena string_text;
    std::vector<std::string_view> strings;
    std::map<unsigned, NumberFormat> formats;
    std::vector<const NumberFormat*> styles;
    Epoch epoch = Epoch::from_1900;
};

struct CellReference {
    std::uint64_t column = 0;  ///< from 1, and 0 where there is none
    std::uint64_t row = 0;
};

/// `AB12`
CellReference read_reference(std::string_view text) {
    CellReference reference;
    for (; !text.empty() && is_upper(text.front()) && reference.column <= max_columns;
         text.remove_prefix(1)) {
        reference.column = reference.column * 26 + static_cast<std::uint64_t>(text.front() - 'A' + 1);
    }
    reference.row = parse_number<std::uint64_t>(text).value_or(0);
    return reference;
}

class XlsxRows final : public WorkbookRows {
public:
    XlsxRows(const Package& package, const std::string& part, const SharedParts& shared)
        : WorkbookRows{package}, xml_{package, part}, shared_{shared} {}

    bool next(Row& row) override {
        while (xml_.next_within(0)) {
            if (xml_.name() == "mergeCell") read_merge();
            if (xml_.name() != "row") continue;
            read_row(row);
            if (!row.cells.empty()) return true;
        }
        return false;
    }

private:
    void read_row(Row& row) {
        number_ = parse_number<std::uint64_t>(xml_.attribute("r")).value_or(number_ + 1);
        start_row(row, number_);
        std::uint64_t next_column = 0;
        for (const std::size_t depth = xml_.depth(); xml_.next_within(depth);) {
            if (xml_.name() != "c") continue;
            const CellReference reference = read_reference(xml_.attribute("r"));
            const std::uint64_t column = reference.column == 0 ? next_column : reference.column - 1;
            add_cell(row, column, read_cell(column));
            next_column = column + 1;
        }
    }

    std::string_view read_cell(std::uint64_t column) {
        const std::string type{xml_.attribute("t")};
        const std::size_t style = parse_number<std::size_t>(xml_.attribute("s")).value_or(0);
        bool has_formula = false;
        text_.clear();
        for (const std::size_t depth = xml_.depth(); xml_.next_within(depth);) {
            if (xml_.name() == "f") {
                has_formula = true;
            } else if (xml_.name() == "v") {
                xml_.read_text(text_, max_cell_size);
            } else if (xml_.name() == "is") {
                read_rich_text(xml_, text_);
            }
        }
        if (text_.empty() && has_formula && type != "str") note_missing_result(number_, column);
        return text_.empty() ? std::string_view{} : shown(type, style);
    }

    std::string_view shown(std::string_view type, std::size_t style) {
        if (type == "s") return shared_string();
        if (type == "b") return text_ == "0" ? "FALSE" : "TRUE";
        if (type == "d") return without_midnight(text_);
        if (type == "str") decode_escapes(text_);
        if (type.empty() || type == "n") {
            if (const auto number = parse_number<double>(text_)) {
                text_ = style < shared_.styles.size() ? shared_.styles[style]->show(*number, shared_.epoch)
                                                      : show_general(*number);
            }
        }
        return text_;
    }

    [[nodiscard]] std::string_view shared_string() const {
        const auto index = parse_number<std::size_t>(trim(text_));
        if (!index || *index >= shared_.strings.size()) {
            throw Error{{file(), number_},
                        "the workbook is damaged: a cell refers to text that is not there"};
        }
        return shared_.strings[*index];
    }

    void read_merge() {
        const std::vector<std::string_view> corners = split(xml_.attribute("ref"), ':');
        if (corners.size() != 2) return;
        const CellReference first = read_reference(corners.front());
        if (first.column > 0 && read_reference(corners.back()).row > first.row) {
            note_merged_rows(first.row, first.column - 1);
        }
    }

    PartParser xml_;
    const SharedParts& shared_;
    std::uint64_t number_ = 0;
    std::string text_;
};

class Xlsx final : public Workbook {
public:
    explicit Xlsx(const Package& package) : package_{package} {
        const std::string main = part_of_type(read_relationships(package, {}), "officeDocument");
        if (main.ends_with(".bin")) {
            throw Error{{package.name()}, "this is a binary workbook (.xlsb); save it as XLSX or CSV"};
        }
        if (main.starts_with("word/") || main.starts_with("ppt/") || main.empty()) {
            throw Error{{package.name()}, "this is an Office document, but not a workbook"};
        }
        const Relationships parts = read_relationships(package, main);
        read_sheet_list(main, parts);
        if (const auto part = part_of_type(parts, "sharedStrings"); package.has(part)) {
            shared_.read_strings(package, part);
        }
        if (const auto part = part_of_type(parts, "styles"); package.has(part))
            shared_.read_styles(package, part);
    }

    void survey(const Visitor& visit) const override {
        for (const Sheet& sheet : sheets_) {
            XlsxRows rows{package_, sheet.part, shared_};
            visit(sheet.name, sheet.is_hidden, rows);
        }
    }

    [[nodiscard]] std::unique_ptr<RowSource> open(std::size_t sheet) const override {
        return std::make_unique<XlsxRows>(package_, sheets_.at(sheet).part, shared_);
    }

private:
    struct Sheet {
        std::string name;
        std::string part;
        bool is_hidden = false;
    };

    void read_sheet_list(const std::string& main, const Relationships& parts) {
        std::set<std::string> seen;
        PartParser xml{package_, main};
        while (xml.next_within(0)) {
            if (const auto flag = xml.attribute("date1904"); flag == "1" || flag == "true") {
                shared_.epoch = Epoch::from_1904;
            }
            const auto part = parts.find(xml.attribute("id"));
            if (xml.name() != "sheet" || part == parts.end()) continue;
            // Were a part listed many times, each would have the whole allowance for expansion.
            if (!seen.insert(to_lower(part->second.part)).second) continue;
            const std::string_view state = xml.attribute("state");
            sheets_.push_back({std::string{xml.attribute("name")}, part->second.part,
                               state == "hidden" || state == "veryHidden"});
        }
    }

    const Package& package_;
    std::vector<Sheet> sheets_;
    SharedParts shared_;
};

}  // namespace

std::unique_ptr<Workbook> read_xlsx(const Package& package) {
    return std::make_unique<Xlsx>(package);
}

}  // namespace lodpress::records

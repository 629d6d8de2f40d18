#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "citations/bibtex_parser.hpp"
#include "citations/citations.hpp"
#include "citations/fields.hpp"
#include "citations/tex.hpp"
#include "damage.hpp"
#include "encoding.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::records::citations {
namespace {

// Braces keep a body such as `{Barnes and Noble}` in one piece.
std::vector<std::string> split_outside_braces(std::string tex, std::string_view separator) {
    std::ranges::replace_if(tex, is_space, ' ');
    std::vector<std::string> pieces(1);
    int depth = 0;
    for (std::size_t i = 0; i < tex.size(); ++i) {
        if (depth == 0 && equal_ignoring_case(std::string_view{tex}.substr(i, separator.size()), separator)) {
            pieces.emplace_back();
            i += separator.size() - 1;
            continue;
        }
        depth += static_cast<int>(tex[i] == '{') - static_cast<int>(tex[i] == '}');
        pieces.back() += tex[i];
    }
    return pieces;
}

// BibTeX has `Last, Jr, First` where a catalog has `Last, First, Jr`.
std::string name_from(const std::string& tex) {
    const std::vector<std::string> parts = split_outside_braces(tex, ",");
    const bool has_generation = parts.size() == 3 && trim(parts[1]).size() <= 4 &&
                                contains(" jr jr. sr sr. ii iii iv ", ' ' + to_lower(trim(parts[1])) + ' ');
    return from_tex(has_generation ? parts[0] + ", " + parts[2] + ", " + parts[1] : tex);
}

// 0 unless it is one month.
int month_number(const BibEntry::Field* month) {
    constexpr std::string_view names = "janfebmaraprmayjunjulaugsepoctnovdec";
    const std::string text = month != nullptr ? to_lower(from_tex(month->tex)) : "";
    if (const auto number = parse_number<int>(text)) return *number >= 1 && *number <= 12 ? *number : 0;
    if (text.size() < 3 || text.find_first_not_of("abcdefghijklmnopqrstuvwxyz.") != std::string::npos)
        return 0;
    const std::size_t place = names.find(text.substr(0, 3));
    return place != std::string_view::npos && place % 3 == 0 ? static_cast<int>(place / 3) + 1 : 0;
}

bool has_plain_year(const BibEntry& entry) {
    const BibEntry::Field* year = entry.find("year");
    return year != nullptr && from_tex(year->tex).size() == 4 && is_digits(from_tex(year->tex));
}

void add_names(Record& record, const BibEntry::Field& field) {
    for (const std::string& name : split_outside_braces(field.tex, " and ")) {
        if (trim(name) != "others") add_value(record, "bibtex", field.name, name_from(name), field.line);
    }
}

void add_field(Record& record, const BibEntry& entry, const BibEntry::Field& field) {
    const auto add = [&](std::string_view text) {
        add_value(record, "bibtex", field.name, text, field.line);
    };
    const std::string_view label = field_of("bibtex", field.name);
    const int month = (field.name == "year" || field.name == "month") && has_plain_year(entry)
                          ? month_number(entry.find("month"))
                          : 0;
    if (label == "Creator" || label == "Editor" || label == "Translator" || label == "Illustrator") {
        add_names(record, field);
    } else if (label == "Keywords") {
        for (const std::string& word : split_outside_braces(field.tex, contains(field.tex, ";") ? ";" : ","))
            add(from_tex(word));
    } else if (label == "URL" || label == "DOI") {
        add(from_verbatim_tex(field.tex));
    } else if (month != 0) {
        if (field.name == "year") add(fmt::format("{}-{:02}", from_tex(field.tex), month));
    } else if (label == "Page Range") {
        std::string pages = field.tex;
        pages.erase(std::ranges::unique(pages, [](char a, char b) { return a == '-' && b == '-'; }).begin(),
                    pages.end());
        add(from_tex(pages));
    } else {
        const std::size_t before = record.values.size();
        add(from_tex(field.tex));
        const bool is_of_report =
            field.name == "number" && (contains(entry.type, "report") || entry.type == "patent");
        if (is_of_report && record.values.size() > before) record.values.back().path = "Other Identifier";
    }
}

/// Holds the whole file, since an entry may take fields from a later one.
class BibtexReader final : public Reader {
public:
    explicit BibtexReader(std::unique_ptr<DecodedInput> input) : input_{std::move(input)} {}

    [[nodiscard]] std::string_view format() const override { return "bibtex"; }
    [[nodiscard]] std::string_view profile() const override { return "dc"; }
    [[nodiscard]] bool may_have_lost_records() const override { return has_damage_; }
    [[nodiscard]] std::vector<Finding> findings() const override { return input_->findings(); }

    bool next(Record& record) override {
        record.clear();
        if (!std::exchange(is_parsed_, true)) parse();
        if (next_ == entries_.size()) return false;
        const BibEntry entry = with_inherited(entries_[next_++]);
        record.file = input_->name();
        record.line = entry.line;
        record.id = record.keep(entry.key);
        record.id_field = "the citation key";
        record.packing = Packing::element;
        add_value(record, "bibtex", "@", genre_of(entry.type), entry.line);
        for (const BibEntry::Field& field : entry.fields) add_field(record, entry, field);
        settle(record);
        for (const std::string& name : entry.unknown_strings) {
            report(record, Severity::warning, "unknown-string",
                   fmt::format("\"{}\" has no @string before it, so it is kept as text", excerpt(name)));
        }
        const auto has_nuls = [](const BibEntry::Field& field) { return contains(field.tex, nul_block); };
        if (!entry.fault.empty() || std::ranges::any_of(entry.fields, has_nuls)) {
            report_damage(record, entry.fault.empty() ? nul_block_cause : entry.fault);
            has_damage_ = true;
        }
        return true;
    }

private:
    void parse() {
        std::string text = input_->read_all();
        make_spaces_plain(text);
        has_damage_ = contains(text, nul_block);
        entries_ = parse_bibtex(text);
        for (const BibEntry& entry : entries_) by_key_.emplace(to_lower(entry.key), &entry);
    }

    // What describes the book as a whole; its DOI, its abstract and its pages are not a chapter's.
    [[nodiscard]] BibEntry with_inherited(BibEntry entry) const {
        const BibEntry::Field* reference = entry.find("crossref");
        const auto parent = reference != nullptr ? by_key_.find(to_lower(reference->tex)) : by_key_.end();
        if (parent == by_key_.end()) return entry;
        for (const std::string_view name :
             {"booktitle", "title", "journal", "author", "editor", "publisher", "address", "location", "year",
              "month", "date", "series", "volume", "organization"}) {
            const BibEntry::Field* field = parent->second->find(name);
            const bool is_of_host = name == "title" && entry.find(name) != nullptr;
            const std::string own{is_of_host ? "booktitle" : name};
            if (field != nullptr && entry.find(own) == nullptr)
                entry.fields.push_back({own, field->tex, field->line});
        }
        return entry;
    }

    std::unique_ptr<DecodedInput> input_;
    std::vector<BibEntry> entries_;
    std::unordered_map<std::string, const BibEntry*> by_key_;
    std::size_t next_ = 0;
    bool is_parsed_ = false;
    bool has_damage_ = false;
};

}  // namespace

std::unique_ptr<Reader> open_bibtex(std::unique_ptr<Input> bytes, const ReadOptions& options) {
    return std::make_unique<BibtexReader>(decode_input(std::move(bytes), options.encoding));
}

}  // namespace lodpress::records::citations

#include "names_sheet.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/records/reader.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/cleaning.hpp"

namespace lodpress::mapping {
namespace {

using entities::Kind;

enum Column : std::uint8_t { variant, preferred, authority, kind, relation, other };

constexpr std::array<std::string_view, 3> kind_names{"agent", "subject", "place"};

Column column_for(std::string_view header) {
    const std::string key = match_key(header);
    if (key.starts_with("variant")) return variant;
    if (key.starts_with("preferred")) return preferred;
    if (key == "kind") return kind;
    if (key == "relation") return relation;
    return key.starts_with("authority") || key == "uri" ? authority : other;
}

/// Without the apostrophe that keeps a spreadsheet from running it.
std::string_view unguarded(std::string_view cell) {
    return cell.size() > 1 && cell[0] == '\'' && contains("=+-@", cell.substr(1, 1)) ? cell.substr(1) : cell;
}

std::string key_of(Kind of, std::string_view name) {
    return entities::comparison_key(name,
                                    of == Kind::agent ? entities::Rigour::personal : entities::Rigour::loose);
}

}  // namespace

NamesSheet::NamesSheet(const std::filesystem::path& file) : file_{file.string()} {
    read(file);
    is_used_.resize(rows_.size());
    for (std::size_t k = 0; k < by_spelling_.size(); ++k) {
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            if (rows_[i].kind.value_or(static_cast<Kind>(k)) == static_cast<Kind>(k)) add(by_spelling_[k], i);
        }
        follow_chains(by_spelling_[k]);
        for (const auto& [name, choice] : by_spelling_[k]) {
            const Choice*& known =
                by_key_[k].try_emplace(key_of(static_cast<Kind>(k), name), &choice).first->second;
            // A third spelling of names that the sheet treats differently is neither.
            if (known != nullptr && (known->preferred != choice.preferred || !choice.marks.empty()))
                known = nullptr;
        }
    }
}

void NamesSheet::read(const std::filesystem::path& file) {
    records::ReadOptions options;
    options.is_known_header = [](std::string_view header) { return column_for(header) != other; };
    const auto reader = records::open_reader(file, options);
    if (std::ranges::count(reader->headers(), preferred, column_for) == 0)
        throw Error{Location{file_, 1},
                    "a sheet of names needs the headers variant, preferred and authority"};
    Arena arena;
    for (records::Record record; reader->next(record); arena.clear()) {
        reader->decode(record);
        std::array<std::string, other + 1> cells;
        for (const records::Value& value : record.values)
            cells.at(column_for(value.path)) = unguarded(on_one_line(cleaned(value.text, arena).text, arena));
        const auto fail = [&](Column column, std::string_view form) {
            throw Error{Location{file_, record.line},
                        fmt::format(fmt::runtime(form), excerpt(cells.at(column)))};
        };
        Row row{cells[variant], cells[preferred].empty() ? cells[variant] : cells[preferred],
                cells[authority]};
        row.line = record.line;
        if (row.preferred.empty()) continue;
        if (!row.authority.empty() && !vocab::is_url(row.authority))
            fail(authority, "the authority \"{}\" is no URL");
        if (!cells[kind].empty()) {
            const auto* const named = std::ranges::find(kind_names, to_lower(cells[kind]));
            if (named == kind_names.end()) fail(kind, "the kind \"{}\" is none of agent, subject and place");
            row.kind = static_cast<Kind>(named - kind_names.begin());
        }
        row.is_different = equal_ignoring_case(cells[relation], "different");
        if (!row.is_different && !cells[relation].empty() && !equal_ignoring_case(cells[relation], "same"))
            fail(relation, "the relation \"{}\" is neither same nor different");
        if (row.is_different && (row.variant.empty() || row.variant == row.preferred))
            fail(preferred,
                 "\"{}\" cannot differ from itself; tell namesakes apart in the catalog, by dates or "
                 "authority URIs");
        rows_.push_back(std::move(row));
    }
}

void NamesSheet::add(Choices& choices, std::size_t position) const {
    const Row& row = rows_[position];
    Choice& target = choices.try_emplace(row.preferred, Choice{row.preferred}).first->second;
    if (!row.authority.empty()) {
        if (!target.authority.empty() && target.authority != row.authority && row.variant == row.preferred) {
            throw Error{Location{file_, row.line},
                        fmt::format("\"{}\" already has the authority {}; keep one of the rows",
                                    excerpt(row.preferred), target.authority)};
        }
        target.authority = row.authority;
    }
    if (row.variant.empty() || row.variant == row.preferred) return target.rows.push_back(position);
    Choice& source = choices.try_emplace(row.variant, Choice{row.variant}).first->second;
    source.rows.push_back(position);
    if (row.is_different) {
        const std::uint64_t pair = hash64(row.variant) + hash64(row.preferred);
        source.marks += fmt::format("different:{}/{}\n", pair, hash64(row.variant));
        target.marks += fmt::format("different:{}/{}\n", pair, hash64(row.preferred));
        return;
    }
    if (source.preferred != row.variant && source.preferred != row.preferred) {
        throw Error{Location{file_, row.line}, fmt::format("\"{}\" already has the preferred form \"{}\"",
                                                           excerpt(row.variant), excerpt(source.preferred))};
    }
    source.preferred = row.preferred;
}

void NamesSheet::follow_chains(Choices& choices) const {
    for (auto& [name, choice] : choices) {
        for (std::size_t steps = 0; choices.at(choice.preferred).preferred != choice.preferred; ++steps) {
            if (steps > choices.size() || choices.at(choice.preferred).preferred == name)
                throw Error{Location{file_},
                            fmt::format("the preferred forms of \"{}\" go round in a circle", excerpt(name))};
            choice.preferred = choices.at(choice.preferred).preferred;
        }
    }
    for (auto& [name, choice] : choices) {
        if (name == choice.preferred) continue;
        const Choice& end = choices.at(choice.preferred);
        if (!end.authority.empty()) choice.authority = end.authority;
        choice.marks = end.marks;
        choice.rows.insert(choice.rows.end(), end.rows.begin(), end.rows.end());
    }
}

const NamesSheet::Choice* NamesSheet::find(Kind kind, std::string_view name) const {
    const auto k = static_cast<std::size_t>(kind);
    if (k >= by_spelling_.size() || by_spelling_[k].empty()) return nullptr;
    const Choice* choice = nullptr;
    if (const auto exact = by_spelling_[k].find(name); exact != by_spelling_[k].end()) {
        choice = &exact->second;
    } else if (const auto equal = by_key_[k].find(key_of(kind, name)); equal != by_key_[k].end()) {
        choice = equal->second;
    }
    if (choice == nullptr) return nullptr;
    for (const std::size_t row : choice->rows) is_used_[row].store(true, std::memory_order_relaxed);
    return choice;
}

std::vector<std::optional<records::Finding>> NamesSheet::unused_rows() const {
    std::vector<std::optional<records::Finding>> findings(rows_.size());
    for (std::size_t i = 0; i < rows_.size(); ++i) {
        if (is_used_[i]) continue;
        const Row& row = rows_[i];
        findings[i] = {
            .file = file_,
            .line = row.line,
            .value = row.variant.empty() ? row.preferred : row.variant,
            .rule = "unused-name",
            .message = fmt::format("No record has this {}, so the row changed nothing; check its spelling",
                                   row.kind ? kind_names.at(static_cast<std::size_t>(*row.kind)) : "name")};
    }
    return findings;
}

}  // namespace lodpress::mapping

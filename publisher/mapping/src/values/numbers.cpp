#include "values/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/entities/internal/notes.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "text/identifiers.hpp"

namespace lodpress::mapping {
namespace {

using entities::number_hash;
using entities::Reach;
using vocab::ValueKind;

std::string_view after(std::string_view text, std::string_view mark) {
    const std::size_t at = text.find(mark);
    return at == std::string_view::npos ? std::string_view{} : text.substr(at + mark.size());
}

std::optional<Number> oclc_number(std::string_view text) {
    text.remove_prefix(std::min(text.size(), text.find_first_not_of("ocmn0 ")));
    if (!is_digits(text)) return std::nullopt;
    return Number{number_hash(Reach::work, "oclc", text),
                  "http://www.worldcat.org/oclc/" + std::string{text}};
}

std::optional<Number> agency_number(std::string_view agency, std::string_view text) {
    if (equal_ignoring_case(agency, "OCoLC")) return oclc_number(text);
    std::string number;
    std::ranges::copy_if(text, std::back_inserter(number), [](char c) { return c != ' '; });
    if (number.empty()) return std::nullopt;
    const bool is_lccn =
        agency == "DLC" && std::ranges::all_of(number, [](char c) { return is_lower(c) || is_digit(c); });
    return Number{number_hash(Reach::item, to_lower(agency), number),
                  is_lccn ? "https://lccn.loc.gov/" + number : ""};
}

std::optional<Number> handle_number(std::string_view text) {
    if (!is_handle(text)) return std::nullopt;
    std::string_view handle = text.starts_with("hdl:") ? text.substr(4) : after(text, "/handle/");
    if (handle.empty()) handle = after(text.substr(vocab::url_scheme_length(text)), "/");
    // Every DSpace that never registered has this prefix, so only the host tells them apart.
    if (handle.starts_with("123456789/") && !text.starts_with("hdl:"))
        return Number{number_hash(Reach::item, "url", text.substr(vocab::url_scheme_length(text)))};
    if (!contains(handle, "/")) return std::nullopt;
    return Number{number_hash(Reach::work, "hdl", to_lower(handle)),
                  "https://hdl.handle.net/" + std::string{handle}};
}

// The two forms of an ISBN differ in their prefix and their check digit.
Number isbn_number(const StandardNumber& isbn) {
    const std::string digits = isbn.text.substr(0, isbn.text.find(' '));
    const std::string core = digits.size() == 10 ? "978" + digits.substr(0, 9) : digits.substr(0, 12);
    return {number_hash(Reach::item, "isbn", core), "https://www.worldcat.org/isbn/" + digits};
}

Number issn_number(const StandardNumber& issn) {
    const std::string digits = issn.text.substr(0, issn.text.find(' '));
    return {number_hash(Reach::serial, "issn", digits),
            fmt::format("https://portal.issn.org/resource/ISSN/{}-{}", digits.substr(0, 4), digits.substr(4)),
            digits};
}

std::optional<Number> standard_number(std::string_view text) {
    const auto is_meant = [&](const std::optional<StandardNumber>& number, bool looks_like_one) {
        return number && (!is_digit(text.front()) ||
                          (looks_like_one && number->has_right_check_digit && !contains(number->text, " ")));
    };
    if (const auto isbn = read_isbn(text); is_meant(isbn, true)) return isbn_number(*isbn);
    // "1990-1999" may have the right check digit too.
    const bool are_years = (text.starts_with("1") || text.starts_with("20")) && text.size() == 9 &&
                           text.substr(0, 4) < text.substr(5) && text.substr(5) < "2100";
    if (const auto issn = read_issn(text); is_meant(issn, text.size() == 9 && !are_years))
        return issn_number(*issn);
    return std::nullopt;
}

std::optional<Number> own_number(const Item& item, const Plan& plan) {
    const vocab::Field& field = *item.slot->field;
    if (item.slot->scheme_folder == "isbn" || field.ct == "ct-identifier:isbn") {
        const auto isbn = read_isbn(item.text);
        return isbn ? std::optional{isbn_number(*isbn)} : std::nullopt;
    }
    if (item.slot->scheme_folder == "issn" || field.ct == "ct-identifier:issn") {
        const auto issn = read_issn(item.text);
        return issn ? std::optional{issn_number(*issn)} : std::nullopt;
    }
    if (field.local == "bibo:oclcnum" && !item.text.starts_with('(')) return oclc_number(item.text);
    if (field.ct == "ct-identifier:lccn") return agency_number("DLC", item.text);
    if (field.ct == "ct-identifier:hdl" && !is_handle(item.text))
        return handle_number("hdl:" + std::string{item.text});
    return number_in(item.text, plan);
}

/// MARC links give it after its agency, which is a code that no field takes.
void add_control_number(const Draft::Work& work, std::vector<std::uint64_t>& numbers) {
    const std::vector<records::Value>& values = work.record->values;
    const auto number = std::ranges::find(values, "001", &records::Value::path);
    if (number == values.end()) return;
    const auto agency = std::ranges::find(values, "003", &records::Value::path);
    const auto whole =
        agency == values.end() ? std::nullopt : agency_number(trim(agency->text), trim(number->text));
    if (whole) numbers.push_back(whole->hash);
}

/// A parent may be named by an id that the sheet has from another system, in a column that no field takes.
void add_other_ids(Draft::Work& work, std::vector<std::uint64_t>& numbers) {
    for (const records::Value& value : work.record->values) {
        const Binding& binding = work.binding_of(value);
        if (binding.slot != nullptr || binding.is_private() || value.is_private) continue;
        const bool is_id = value.path.ends_with("Id") || value.path.ends_with("ID") ||
                           to_lower(value.path).ends_with("_id") || to_lower(value.path).ends_with(" id");
        if (is_id) numbers.push_back(local_number(trim(value.text), *work.plan));
    }
}

}  // namespace

std::string doi_url(std::string_view doi) {
    std::string url = "https://doi.org/";
    for (const char c : doi)
        url +=
            c == '#' || c == '?' || c == '%' ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string{c};
    return url;
}

std::uint64_t local_number(std::string_view text, const Plan& plan) {
    return number_hash(Reach::local, plan.options.id_prefix, text);
}

std::optional<Number> number_in(std::string_view text, const Plan& plan) {
    if (text.empty()) return std::nullopt;
    if (const std::size_t close = text.find(')'); text.starts_with('(') && close != std::string_view::npos)
        return agency_number(text.substr(1, close - 1), text.substr(close + 1));
    if (text.starts_with("local:")) return Number{local_number(text.substr(6), plan)};
    if (contains(text, "10.")) {
        if (const auto doi = read_doi(text))
            return Number{number_hash(Reach::work, "doi", to_lower(*doi)), doi_url(*doi)};
    }
    if (auto handle = handle_number(text)) return handle;
    if (vocab::url_scheme_length(text) != 0) return oclc_number(after(text, "worldcat.org/oclc/"));
    return standard_number(text);
}

void add_own_numbers(Draft::Work& work, std::vector<std::uint64_t>& numbers) {
    const Plan& plan = *work.plan;
    const bool is_sheet = work.record->packing == records::Packing::cell;
    const bool has_parents = std::ranges::any_of(plan.columns, [](const Binding& column) {
        return column.slot != nullptr && column.slot->kind == ValueKind::record_id;
    });
    for (const Item& item : work.items) {
        const vocab::Field& field = *item.slot->field;
        if (field.is_private) continue;
        const bool is_identifier =
            item.slot->kind == ValueKind::identifier || field.dcterms == "dcterms:identifier";
        if (!is_identifier && item.slot->kind != ValueKind::url && field.ct != "ct-identifier:issn") continue;
        if (const auto number = own_number(item, plan)) {
            numbers.push_back(number->hash);
        } else if (is_identifier && (has_parents || !is_sheet) && !vocab::is_url(item.text)) {
            numbers.push_back(local_number(item.text, plan));
        }
    }
    if (!is_sheet) add_control_number(work, numbers);
    if (has_parents) add_other_ids(work, numbers);
    std::ranges::sort(numbers);
    numbers.erase(std::ranges::unique(numbers).begin(), numbers.end());
}

}  // namespace lodpress::mapping

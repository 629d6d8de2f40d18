// RIS and BibTeX.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "writers.hpp"

namespace lodpress::exports {
namespace {

using mapping::Use;

bool has_role(const Fact& fact, std::string_view code) {
    return std::ranges::count(fact.roles, code, &vocab::Relator::code) != 0;
}

bool is_body(const Fact& name) {
    return name.field->kind == ValueKind::organization || name.field->kind == ValueKind::meeting;
}

/// A person's name as it is cited: without the years and the fuller form that tell namesakes apart.
std::string cited_name(const Fact& name) {
    if (is_body(name) || !contains(name.text, ",")) return name.text;
    std::vector<std::string> parts;
    for (const std::string_view part : split(name.text, ',')) {
        if (parts.empty() || std::ranges::count_if(part, is_digit) < 3)
            parts.emplace_back(parts.empty() ? part : trim(part.substr(0, part.find(" ("))));
    }
    return join(parts, ", ");
}

enum class Credit : std::uint8_t { author, editor, translator, other };

Credit credit_of(const Fact& name, std::span<const Fact> facts) {
    if (has_role(name, "aut") || has_role(name, "cre")) return Credit::author;
    if (has_role(name, "edt")) return Credit::editor;
    if (has_role(name, "trl")) return Credit::translator;
    if (name.is_creator()) return Credit::author;
    // MARC has one main entry, and gives its coauthors added entries, often with no role.
    const bool is_coauthor = name.value->path == "700" && name.roles.empty();
    const bool stands_in = std::ranges::none_of(
        facts, [](const Fact& fact) { return fact.is_creator() || has_role(fact, "aut"); });
    return is_coauthor || stands_in ? Credit::author : Credit::other;
}

/// The year, month and day of the main date, as far as they are known.
std::vector<std::string_view> date_parts(std::span<const Fact> facts) {
    const Fact* main = fact_used_as(facts, Use::main_date);
    if (main == nullptr) return {};
    const std::string_view date = main->value->date;
    if (date.size() < 4 || !is_digits(date.substr(0, 4))) return {};
    std::vector<std::string_view> parts{date.substr(0, 4)};
    for (const std::size_t at : {5U, 8U}) {
        if (date.size() < at + 2 || date[at - 1] != '-' || !is_digits(date.substr(at, 2))) break;
        if (at == 5 && (date.substr(at, 2) > "12" || date.substr(at, 2) == "00")) break;
        parts.push_back(date.substr(at, 2));
    }
    return parts;
}

bool is_in_heading(const Fact& fact, bool has_year) {
    return fact.is(Use::title) || fact.is(Use::subtitle) || (has_year && fact.is(Use::main_date));
}

class RisWriter {
public:
    RisWriter(std::string& out, const Record& record, Remarks& remarks)
        : out_{out}, record_{record}, remarks_{remarks}, facts_{facts_of(record.values)} {}

    void write() {
        add("TY", type_of(facts_).ris);
        add("ID", record_.key);
        add("TI", full_title(facts_));
        const auto date = date_parts(facts_);
        if (!date.empty()) add("PY", date[0]);
        if (date.size() > 1)
            add("DA", fmt::format("{}/{}/{}/", date[0], date[1], date.size() > 2 ? date[2] : ""));
        for (const Fact& fact : facts_) {
            if (!is_in_heading(fact, !date.empty()) && !add(fact))
                remarks_.left_out.push_back(fact.field->label);
        }
        add("UR", record_.iri);
        out_ += "ER  - \r\n\r\n";
    }

private:
    void add(std::string_view tag, std::string_view text) {
        if (text.empty()) return;
        out_.append(tag).append("  - ").append(on_one_line(text)).append("\r\n");
        used_.push_back(tag);
    }

    bool add(const Fact& fact) {
        constexpr std::array<std::string_view, 4> by_credit{"AU", "A2", "A4", "A4"};
        std::string_view tag = fact.target(Standard::ris).place;
        if (tag == "AU" || tag == "A4") {
            const Credit credit = credit_of(fact, facts_);
            // A comma at the end tells reference managers that the name has no given name.
            add(by_credit.at(static_cast<std::size_t>(credit)),
                cited_name(fact) + (is_body(fact) && !contains(fact.text, ",") ? "," : ""));
            if (credit > Credit::editor) fact.leave_out_roles(remarks_);
        } else {
            if (tag == "T2" && std::ranges::count(used_, tag) != 0) tag = "T3";
            const bool repeats = tag == "KW" || tag == "UR" || tag == "N1" || tag == "SN" || tag == "AB";
            if (tag.empty() || (!repeats && std::ranges::count(used_, tag) != 0)) return false;
            if (tag == "M3" && fact.scheme == "dct") return true;  // TY has said it
            add(tag, fact.text);
            if (tag == "T2" && std::ranges::count(used_, "VL") == 0) add("VL", fact.value->designation);
        }
        fact.leave_out_links(remarks_);
        return true;
    }

    std::string& out_;
    const Record& record_;
    Remarks& remarks_;
    std::vector<Fact> facts_;
    std::vector<std::string_view> used_;
};

/// Text that TeX prints as it is, and whose braces are balanced.
std::string tex_escaped(std::string_view text) {
    std::string out;
    for (const char c : on_one_line(text)) {
        switch (c) {
            case '\\': out += "{\\textbackslash}"; break;
            case '{': out += "{\\textbraceleft}"; break;
            case '}': out += "{\\textbraceright}"; break;
            case '~': out += "{\\textasciitilde}"; break;
            case '^': out += "{\\textasciicircum}"; break;
            default: out.append(contains("&%$#_", {&c, 1}) ? "\\" : "") += c;
        }
    }
    return out;
}

/// For `url` and `doi`, which styles print verbatim.
std::string verbatim(std::string_view text) {
    std::string out;
    for (const char c : on_one_line(text))
        out += contains("{}\\ ", {&c, 1}) ? percent_encoded({&c, 1}) : std::string{c};
    return out;
}

class BibtexWriter {
public:
    BibtexWriter(const Record& record, Remarks& remarks)
        : record_{record},
          remarks_{remarks},
          facts_{facts_of(record.values)},
          type_{type_of(facts_).bibtex} {}

    void write(std::string& out) {
        // The inner braces keep a style from changing the title's capitals.
        if (const std::string title = full_title(facts_); !title.empty())
            add("title", "{" + tex_escaped(title) + "}");
        const auto date = date_parts(facts_);
        if (!date.empty()) add("year", std::string{date[0]});
        if (date.size() > 1) add("month", std::string{date[1].substr(date[1].starts_with('0') ? 1 : 0)});
        for (const Fact& fact : facts_) {
            if (!is_in_heading(fact, !date.empty()) && !add(fact))
                remarks_.left_out.push_back(fact.field->label);
        }
        if (!record_.iri.empty()) add("url", verbatim(record_.iri));
        out.append("@").append(type_).append("{").append(record_.key);
        for (const auto& [name, text] : fields_)
            out.append(",\n  ").append(name).append(" = {").append(text) += '}';
        out += "\n}\n\n";
    }

private:
    /// False if the field is filled already, and has no way to hold more.
    bool add(std::string_view name, std::string text, std::string_view separator = {}) {
        const auto found = std::ranges::find(fields_, name, &Fields::value_type::first);
        if (found == fields_.end()) {
            fields_.emplace_back(name, std::move(text));
        } else if (!separator.empty()) {
            found->second.append(separator).append(text);
        }
        return found == fields_.end() || !separator.empty();
    }

    bool add_name(const Fact& fact) {
        constexpr std::array<std::string_view, 3> by_credit{"author", "editor", "translator"};
        const Credit credit = credit_of(fact, facts_);
        if (credit == Credit::other) return false;
        const std::string name = tex_escaped(cited_name(fact));
        // BibTeX would take these apart as "First von Last", or as two names.
        const bool is_whole = is_body(fact) || contains(to_lower(name), " and ") ||
                              std::ranges::count(name, ',') > 1 ||
                              (fact.field->kind != ValueKind::person && !contains(name, ",") &&
                               std::ranges::count(name, ' ') > 2);
        return add(by_credit.at(static_cast<std::size_t>(credit)), is_whole ? "{" + name + "}" : name,
                   " and ");
    }

    [[nodiscard]] std::string_view field_for_type(std::string_view name) const {
        if (name == "publisher" && type_ == "techreport") return "institution";
        if (name == "publisher" && type_ == "phdthesis") return "school";
        if (name == "series" && type_ == "article") return "journal";
        return name == "series" && type_.starts_with("in") ? "booktitle" : name;
    }

    bool add(const Fact& fact) {
        const std::string_view name = field_for_type(fact.target(Standard::bibtex).place);
        if (name.empty())
            return fact.scheme == "dct" || fact.text == record_.key;  // the entry's head says these
        fact.leave_out_links(remarks_);
        if (!fact.value->designation.empty()) add("volume", tex_escaped(fact.value->designation));
        if (name == "author") return add_name(fact);
        if (name == "url" || name == "doi") return add(name, verbatim(fact.text));
        if (name == "pages") return add(name, tex_escaped(fact.text), "--");
        if (name == "abstract" || name == "note") return add(name, tex_escaped(fact.text), " ");
        const bool is_list = name == "keywords" || name == "language" || name == "isbn" || name == "issn";
        return add(name, tex_escaped(fact.text), is_list ? "; " : "");
    }

    using Fields = std::vector<std::pair<std::string_view, std::string>>;
    const Record& record_;
    Remarks& remarks_;
    std::vector<Fact> facts_;
    std::string_view type_;
    Fields fields_;
};

}  // namespace

void append_ris(std::string& out, const Record& record, Remarks& remarks) {
    RisWriter{out, record, remarks}.write();
}

void append_bibtex(std::string& out, const Record& record, Remarks& remarks) {
    BibtexWriter{record, remarks}.write(out);
}

std::string ris_citation(const Record& record) {
    std::string text;
    Remarks remarks;
    append_ris(text, record, remarks);
    return text;
}

std::string bibtex_citation(const Record& record) {
    std::string text;
    Remarks remarks;
    append_bibtex(text, record, remarks);
    return text;
}

}  // namespace lodpress::exports

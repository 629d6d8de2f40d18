#include "citations/bibtex_parser.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "sheets/rows.hpp"

namespace lodpress::records::citations {
namespace {

constexpr auto npos = std::string_view::npos;

class Parser {
public:
    explicit Parser(std::string_view text) : text_{text}, allowance_{max_cell_size + 20 * text.size()} {
        for (const std::string month : {"January", "February", "March", "April", "May", "June", "July",
                                        "August", "September", "October", "November", "December"})
            strings_[to_lower(month.substr(0, 3))] = month;
    }

    std::vector<BibEntry> run() {
        std::vector<BibEntry> entries;
        while ((at_ = text_.find_first_of("@%", at_)) != npos) {
            if (text_[at_++] == '%') {
                at_ = text_.find_first_of("\r\n", at_);
                continue;
            }
            end_ = next_entry();
            BibEntry entry{.line = line()};
            entry.type = to_lower(word());
            // Else the `@` is in a remark between entries, such as an e-mail address.
            if (entry.type.empty() || (peek() != '{' && peek() != '(' && at_ < text_.size())) continue;
            try {
                if (read_body(entry)) entries.push_back(std::move(entry));
            } catch (const Error& error) {
                entry.fault = error.what();
                entries.push_back(std::move(entry));
                at_ = end_;
            }
        }
        return entries;
    }

private:
    // An entry with a brace too few must not swallow those after it.
    [[nodiscard]] std::size_t next_entry() const {
        if (at_ < end_) return end_;
        for (std::size_t at = at_; (at = text_.find("\n@", at)) != npos; ++at) {
            const std::string_view line = text_.substr(at + 2, 32);
            const auto* const after = std::ranges::find_if_not(line, is_letter);
            if (after != line.begin() && trim({after, line.end()}).find_first_of("{(") == 0) return at;
        }
        return text_.size();
    }

    std::uint32_t line() {
        line_ += static_cast<std::uint32_t>(std::ranges::count(text_.substr(counted_, at_ - counted_), '\n'));
        counted_ = at_;
        return line_;
    }

    char peek() {
        while (at_ < end_ && (is_space(text_[at_]) || text_[at_] == '%'))
            at_ = text_[at_] == '%' ? std::min(text_.find('\n', at_), end_) : at_ + 1;
        return at_ < end_ ? text_[at_] : '\0';
    }

    bool take(char wanted) {
        if (peek() != wanted) return false;
        ++at_;
        return true;
    }

    std::string_view until(std::string_view marks) {
        const std::size_t start = at_;
        at_ = std::min(text_.substr(0, end_).find_first_of(marks, at_), end_);
        return text_.substr(start, at_ - start);
    }

    std::string_view word() {
        peek();
        return until(" \t\r\n{}(),=#\"@");
    }

    void skip_group() {
        for (std::size_t depth = 1; depth > 0 && at_ < text_.size(); ++at_) {
            if (text_[at_] == '{') ++depth;
            if (text_[at_] == '}') --depth;
        }
    }

    // Returns whether it is a record.
    bool read_body(BibEntry& entry) {
        if (at_ == text_.size()) throw Error{"the file ends within it"};
        const char close = text_[at_++] == '{' ? '}' : ')';
        if (entry.type == "comment" || entry.type == "preamble") {
            if (close == '}') skip_group();
            return false;
        }
        if (entry.type != "string") entry.key = trim(until(close == '}' ? ",}\n" : ",)\n"));
        while (true) {
            while (take(',')) {
            }
            if (take(close)) break;
            read_field(entry);
            if (peek() != ',' && peek() != close)
                throw Error{fmt::format("a comma or a closing brace is missing after \"{}\"",
                                        excerpt(entry.fields.back().name))};
        }
        if (entry.type != "string") return true;
        for (BibEntry::Field& field : entry.fields) strings_[field.name] = std::move(field.tex);
        return false;
    }

    void read_field(BibEntry& entry) {
        if (peek() == '\0') throw Error{"it has no closing brace"};
        BibEntry::Field field{.line = line()};
        field.name = to_lower(trim(until("={},\n")));
        if (field.name.empty() || !take('='))
            throw Error{fmt::format("line {} should have a field, as in title = {{…}}", field.line)};
        do {
            const std::string_view piece =
                peek() == '{' || peek() == '"' ? delimited(field.name) : named(entry);
            if (piece.size() > allowance_ || field.tex.size() + piece.size() > max_cell_size)
                throw Error{fmt::format("\"{}\" expands beyond the limit", excerpt(field.name))};
            allowance_ -= piece.size();
            field.tex += piece;
        } while (take('#'));
        entry.fields.push_back(std::move(field));
    }

    std::string_view delimited(std::string_view name) {
        const char close = text_[at_++] == '{' ? '}' : '"';
        const std::size_t start = at_;
        for (std::size_t depth = 0; at_ < end_; ++at_) {
            const char c = text_[at_];
            if (depth == 0 && c == close && (c == '}' || text_[at_ - 1] != '\\'))
                return text_.substr(start, at_++ - start);
            if (c == '{') ++depth;
            if (c == '}' && depth > 0) --depth;
        }
        throw Error{fmt::format("the value of \"{}\" is never closed", excerpt(name))};
    }

    std::string_view named(BibEntry& entry) {
        const std::string_view name = word();
        if (name.empty() || is_digit(name.front())) return name;
        if (const auto found = strings_.find(to_lower(name)); found != strings_.end()) return found->second;
        entry.unknown_strings.emplace_back(name);
        return name;
    }

    std::string_view text_;
    std::size_t allowance_;  // names that stand for names could otherwise fill the memory
    std::size_t at_ = 0, end_ = 0, counted_ = 0;
    std::uint32_t line_ = 1;
    std::map<std::string, std::string> strings_;
};

}  // namespace

const BibEntry::Field* BibEntry::find(std::string_view name) const {
    const auto found = std::ranges::find(fields, name, &Field::name);
    return found == fields.end() ? nullptr : &*found;
}

std::vector<BibEntry> parse_bibtex(std::string_view text) {
    return Parser{text}.run();
}

}  // namespace lodpress::records::citations

#include "variants.hpp"

#include <algorithm>
#include <string>

#include "lodpress/base/internal/text.hpp"

namespace lodpress::records {
namespace {

void add_lines(std::string_view& lines, std::string_view more, Record& record) {
    for (const std::string_view line : split(more, '\n')) {
        if (std::ranges::count(split(lines, '\n'), line) > 0) continue;
        lines = lines.empty() ? line : record.keep(std::string{lines}.append("\n").append(line));
    }
}

}  // namespace

void add_variant(Value& heading, const Value& other, Record& record) {
    if (other.text != heading.text) {
        std::string lines{heading.variants};
        lines.append(lines.empty() ? "" : "\n").append(other.language).append("\t");
        for (const char c : other.text) lines += is_space(c) ? ' ' : c;
        heading.variants = record.keep(lines);
    }
    add_lines(heading.authority, other.authority, record);
    add_lines(heading.same_as, other.same_as, record);
    heading.weight += other.weight;
}

}  // namespace lodpress::records

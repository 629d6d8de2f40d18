#pragma once

#include <cstdint>
#include <set>
#include <string>
#include <string_view>

// Formats that lodpress knows but does not read, from data/foreign-formats.csv. A row matches where
// its `marker` is found as its `syntax` says, and its `also`, if any, is found too.
namespace lodpress::records {

struct Foreign {
    std::string name;
    std::string advice;  ///< empty for the usual advice
};

enum class Clue : std::uint8_t {
    root,     ///< an XML file's own element, which settles it whatever lies within
    element,  ///< an element of XML in which no record was found
    key,      ///< likewise, a key of JSON
    text,     ///< the start of the first line that is no comment, in lower case
};

using Names = std::set<std::string, std::less<>>;

/// These return null if the format is not in the table.
const Foreign* foreign_by_names(Clue clue, const Names& names);
const Foreign* foreign_by_text(std::string_view start);

[[noreturn]] void refuse_format(const std::string& file, const Foreign& format);

}  // namespace lodpress::records

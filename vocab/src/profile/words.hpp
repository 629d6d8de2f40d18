#pragma once

#include <string>
#include <vector>

// The words that a profile's cells may hold. Those for an enum are in its order.
namespace lodpress::vocab {

using Words = std::vector<std::string>;

inline const Words kind_words{
    "text",       "prose",        "link or text", "related", "record id", "identifier", "url",
    "person",     "organization", "meeting",      "agent",   "concept",   "date",       "period",
    "language",   "type",         "media type",   "place",   "latitude",  "longitude",  "duration",
    "image file", "record date",  "record text",  "link",    "typed"};
inline const Words match_words{"exact", "narrow", "broad"};
inline const Words severity_words{"violation", "warning", "info", "none"};
inline const Words constraint_words{"picklist",  "IRIstem",   "pattern",      "languageTag",
                                    "minLength", "maxLength", "minInclusive", "maxInclusive"};
inline const Words part_words{"Role",    "Affiliation", "North",     "West",   "BeginDate",
                              "EndDate", "Textual",     "yyyymmdd",  "Server", "Catalog",
                              "File",    "URL",         "Thesaurus", "URI"};

}  // namespace lodpress::vocab

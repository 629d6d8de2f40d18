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
inline const Words level_words{"none", "info", "warning", "violation"};
inline const Words constraint_words{"picklist",  "IRIstem",   "pattern",      "languageTag",
                                    "minLength", "maxLength", "minInclusive", "maxInclusive"};
inline const Words rule_words{"addition",
                              "any-case",
                              "id",
                              "keywords",
                              "least",
                              "link",
                              "main-date",
                              "marker",
                              "most",
                              "no-honorifics",
                              "no-leading-article",
                              "or-text",
                              "primary",
                              "public-if",
                              "public-note",
                              "read-as",
                              "role",
                              "rosap-id",
                              "system-date",
                              "whole"};

}  // namespace lodpress::vocab

#pragma once

#include <cstdint>
#include <initializer_list>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "lodpress/records/finding.hpp"

namespace lodpress::records {

/// One cell, element or MARC field, in UTF-8. The views live as long as the record and its reader.
struct Value {
    std::string_view field;  ///< as the file spells it, for messages
    std::string_view path;   ///< what a profile matches: a header, `dc:title`, `titleInfo/title`, `245$a`
    std::string_view text;

    // What the source says of the value, beyond its text.
    std::string_view language;
    std::string_view scheme;       ///< such as `lcsh`, or an xsi:type
    std::string_view roles;        ///< relator terms, codes or IRIs, one to a line
    std::string_view affiliation;  ///< of a person
    std::string_view authority;    ///< URIs of authority records for the whole value, one to a line
    std::string_view same_as;      ///< likewise of the thing itself: MARC `$1`, ORCID, a related item's URL

    std::uint32_t line = 0;
    std::uint32_t column = 0;  ///< in a sheet, from 0
    /// How many of the source's values it accounts for: 3 for a heading made of three subfields, and 0
    /// for one derived from a value that is counted elsewhere.
    std::uint32_t weight = 1;
    bool is_private = false;    ///< the source itself flags it so
    bool is_technical = false;  ///< wrapper, extension or bitstream data, which describes no resource

    /// The same heading in other scripts or languages, one to a line: a language, which may be empty,
    /// a tab and the text.
    std::string_view variants;
    /// The identifiers of a related item or series, one to a line and with their kind: `(OCoLC)123` or
    /// another `(agency)number`, or after `issn:`, `isbn:`, `doi:`, `hdl:` or `local:`.
    std::string_view numbers;
    /// The volume or number within a series or host, which `text` leaves out.
    std::string_view designation;
    /// The bodies above a subordinate body, as headings, one to a line and the nearest first.
    std::string_view superior;
    /// The name heading of a related work's author, with which `text` begins.
    std::string_view creator;
    /// Where a place is, in WKT with the longitude first. Its `text` may then be empty.
    std::string_view geometry;
    std::uint16_t nonfiling = 0;  ///< how many bytes at the start of `text` do not count in sorting
    bool is_family = false;
    bool is_imprint = false;  ///< a name as the resource gives it, under no authority control
    /// Whether `creator` is a body or meeting, and no person.
    bool is_creator_body = false;
};

/// How much of a value's text may be several values.
enum class Packing : std::uint8_t {
    cell,     ///< a sheet's cell
    element,  ///< a Dublin Core element, which splits at semicolons
    single,
};

class Original;

/// One record of any source format.
class Record {
public:
    Record();
    Record(Record&&) noexcept;
    Record& operator=(Record&&) noexcept;
    Record(const Record&) = delete;
    Record& operator=(const Record&) = delete;
    ~Record();

    /// Copies text into the record's own storage.
    std::string_view keep(std::string_view text);
    /// Likewise several texts, as one.
    std::string_view keep_joined(std::initializer_list<std::string_view> pieces);
    /// Empties the record and keeps its memory.
    void clear();

    std::string_view file;
    std::uint64_t line = 0;
    /// The id that the format itself gives: an OAI identifier, MARC 003-001, a DPLA id. May be empty.
    std::string_view id;
    std::string_view id_field;  ///< what to call that id in messages, such as "OAI identifier"
    Packing packing = Packing::single;
    bool is_deletion = false;  ///< a notice that the record with this id is gone
    std::vector<Value> values;
    /// What the reader found wrong; `file` and `record` may be left empty.
    std::vector<Finding> findings;
    /// Bytes that Reader::next() has framed and Reader::decode() is still to read.
    std::string_view undecoded;
    /// The record in its source's own structure; null unless ReadOptions::keeps_original asked for it.
    std::shared_ptr<const Original> original;

private:
    struct Storage;
    std::unique_ptr<Storage> storage_;
};

}  // namespace lodpress::records

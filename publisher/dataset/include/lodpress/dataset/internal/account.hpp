#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "lodpress/records/finding.hpp"

namespace lodpress::dataset {

/// Where every record and every value of a run went.
struct Account {
    struct Source {
        std::string file, format, profile, id;
    };
    struct Records {
        std::uint64_t read = 0, published = 0, held = 0, duplicate = 0, withheld = 0, deleted = 0;
        std::uint64_t skipped = 0;  ///< by a fix
    };
    struct Values {
        std::uint64_t read = 0, mapped = 0, hidden = 0, unmapped = 0;
        std::uint64_t technical = 0;  ///< of the unmapped: wrappers, extensions, bitstreams
    };
    struct Ct {
        std::uint64_t exact = 0, narrow = 0, broad = 0;
        std::uint64_t catch_all = 0, record_info = 0;  ///< of those: in the two "other" terms; in recordinfo
    };
    struct Unmapped {
        std::string field;
        std::uint64_t values = 0;
        bool is_technical = false;
        std::string file;  ///< the first that has it
        std::string suggestion;
        std::vector<std::string> samples;
    };
    struct PrivateColumn {
        std::string field;
        std::uint64_t values = 0;
    };
    /// What a `[[source.fix]]` did, with its first change as a sample.
    struct Fix {
        std::string place, action;
        std::uint64_t changes = 0;
        bool is_skip = false;
        std::string sample_place, before, after;
    };
    /// How many of a profile's records have a field.
    struct FieldUse {
        std::string profile, field;
        std::uint64_t records = 0, of = 0;
        bool is_expected = false;  ///< its absence is a finding
    };
    struct Findings {
        std::uint64_t violation = 0, warning = 0, info = 0;
    };
    struct Linked {
        std::uint64_t linked = 0, of = 0;
    };
    /// Nodes that have an authority, and relations that found their record.
    struct Links {
        Linked names, subjects, places, relations;
    };
    /// What the format of an export could not hold.
    struct Export {
        std::string format;
        std::vector<Unmapped> left_out;
    };
    struct Changes {
        std::uint64_t added = 0, changed = 0, unchanged = 0, withdrawn = 0;
    };

    std::vector<Source> sources;
    Records records;
    Values values;
    Ct ct;
    std::vector<Unmapped> unmapped;
    std::vector<PrivateColumn> private_columns;
    std::vector<Fix> fixes;
    std::vector<FieldUse> fields;
    Findings findings;
    Links links;
    std::uint64_t triples = 0;
    std::optional<Changes> changes;
    std::optional<Export> exported;
    std::uint64_t resources = 0;  ///< of the records read: those of vocabularies

    /// The share of descriptive values, private ones aside, that were mapped: 0 to 1.
    [[nodiscard]] double conversion_rate() const;
    /// What `--summary` writes.
    [[nodiscard]] std::string json() const;
};

/// The header row of a findings table, and one row of it, safe to open in a spreadsheet.
std::string findings_csv_header();
void append_finding_csv(std::string& out, const records::Finding& finding);

}  // namespace lodpress::dataset

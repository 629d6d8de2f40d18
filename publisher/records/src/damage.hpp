#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "lodpress/records/record.hpp"

namespace lodpress::records {

/// Adds a finding about a record, at the record's own line.
inline void report(Record& record, Severity severity, std::string_view rule, std::string message,
                   std::string_view field = {}) {
    record.findings.push_back({.severity = severity,
                               .line = record.line,
                               .field = std::string{field},
                               .rule = std::string{rule},
                               .message = std::move(message)});
}

/// A stray NUL is a control character, but this many in a row are where a crash or a bad copy has
/// wiped out a part of the file.
inline constexpr std::string_view nul_block{"\0\0\0\0\0\0\0\0", 8};
inline constexpr std::string_view nul_block_cause = "a block of NUL bytes has replaced some of it";

/// A file gets no more findings of one kind than this.
inline constexpr std::size_t findings_limit = 100;

/// Holds a record back as damaged. Nobody can tell whether the damage took in a neighbour too, so its
/// reader may have lost records.
inline void report_damage(Record& record, std::string_view cause) {
    report(record, Severity::violation, "damaged-record", "The record is damaged: " + std::string{cause});
}

/// For a file in which a reader found neither a record nor a deletion notice.
inline Finding no_records_finding(std::string file, std::string_view sought) {
    return {.file = std::move(file), .rule = "no-records", .message = "Found no " + std::string{sought}};
}

/// For damage that is in no record.
inline Finding damaged_file_finding(std::string file, std::uint64_t line, std::string_view fault) {
    return {.severity = Severity::violation,
            .file = std::move(file),
            .line = line,
            .rule = "damaged-file",
            .message = std::string{fault} + ", so records may be missing"};
}

inline Finding cut_short_finding(std::string file, std::uint64_t line) {
    return damaged_file_finding(std::move(file), line, "The file is cut short");
}

inline bool is_damaged(const Record& record) {
    return std::ranges::count(record.findings, "damaged-record", &Finding::rule) > 0;
}

}  // namespace lodpress::records

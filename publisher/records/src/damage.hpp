#pragma once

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

/// Holds a record back as damaged.
inline void report_damage(Record& record, std::string_view cause) {
    report(record, Severity::violation, "damaged-record", "The record is damaged: " + std::string{cause});
}

/// For a file in which a reader found neither a record nor a deletion notice.
inline Finding no_records_finding(std::string file, std::string_view sought) {
    return {.file = std::move(file), .rule = "no-records", .message = "Found no " + std::string{sought}};
}

inline Finding cut_short_finding(std::string file, std::uint64_t line) {
    return {.severity = Severity::violation,
            .file = std::move(file),
            .line = line,
            .rule = "damaged-file",
            .message = "The file is cut short, so records may be missing"};
}

}  // namespace lodpress::records

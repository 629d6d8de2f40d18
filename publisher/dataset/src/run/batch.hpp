#pragma once

#include "lodpress/entities/internal/notes.hpp"
#include "run/inputs.hpp"

namespace lodpress::dataset {

struct MergePart;

/// A record, and what a worker made of it.
struct Entry {
    records::Record record;
    entities::Notes notes;
    Outcome outcome;
    bool is_counted = true;    ///< false for another shard's record, or a row of instructions
    bool is_nameless = false;  ///< too damaged to have an id
    std::uint64_t content_hash = 0;
    std::string_view id_source;
    std::vector<records::Finding> notices;
    mapping::ValueCounts counts;
    Account::Linked relations;
    std::shared_ptr<MergePart> part;  ///< of a record that waits for others with its id
    std::vector<mapping::UnmappedValue> unmapped;
    std::vector<std::uint32_t> fields_used;
    mapping::Remarks remarks;
    bool is_skipped = false;  ///< by a fix; then it is not counted
    bool is_restricted = false;
};

/// Some records that follow each other in one file.
struct Batch {
    std::size_t file = 0;
    std::shared_ptr<const records::Reader> reader;
    std::vector<Entry> entries;  ///< the first `size` are in use; the rest keep their memory
    std::size_t size = 0;
    bool starts_file = false;
    bool ends_file = false;

    std::span<Entry> used() { return std::span{entries}.first(size); }
};

}  // namespace lodpress::dataset

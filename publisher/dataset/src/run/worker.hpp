#pragma once

#include <unordered_set>
#include "run/batch.hpp"
#include "run/checker.hpp"

namespace lodpress::dataset {

/// Whether a record is too damaged to have an id.
bool is_nameless(const records::Record& record, const mapping::Draft& draft);

/// What is done to each record by itself, on any thread: map, check.
class Worker {
public:
    Worker(const RunOptions& options, const Inputs& inputs);

    void process(Entry& entry, std::size_t file_number, mapping::Draft& draft,
                 const entities::Directory& directory, const Consumer& consumer) const;
    /// Gives a verdict on the records with these keys, and counts no other.
    void try_out(Entry& entry, std::size_t file_number, mapping::Draft& draft,
                 const std::unordered_set<std::string_view>& keys) const;
    /// What is suspect in the shapes of `--shapes`.
    [[nodiscard]] std::vector<std::string> warnings() const;
    /// Null without `--shapes`.
    [[nodiscard]] const Checker* own_shapes() const { return extra_ ? &*extra_ : nullptr; }

private:
    void map(Entry& entry, std::size_t file_number, mapping::Draft& draft) const;
    void apply_directory(Entry& entry, std::size_t file_number, mapping::Draft& draft) const;
    void take_values(Entry& entry, const InputFile& file, mapping::Draft& draft) const;
    void judge(Outcome& outcome, const InputFile& file, mapping::Draft& draft) const;

    const RunOptions& options_;
    const Inputs& inputs_;
    std::vector<Checker> checkers_;  // one for each profile
    std::optional<Checker> extra_;
};

}  // namespace lodpress::dataset

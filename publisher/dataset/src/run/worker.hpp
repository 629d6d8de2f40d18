#pragma once

#include "run/batch.hpp"
#include "run/checker.hpp"

namespace lodpress::dataset {

/// What is done to each record by itself, on any thread: decode, map, check.
class Worker {
public:
    Worker(const RunOptions& options, const Inputs& inputs);

    void process(Batch& batch, mapping::Draft& draft, const Consumer& consumer) const;
    /// What is suspect in the shapes of `--shapes`.
    [[nodiscard]] std::vector<std::string> warnings() const;

private:
    void process(Entry& entry, const InputFile& file, mapping::Draft& draft) const;
    void judge(Outcome& outcome, const InputFile& file, mapping::Draft& draft) const;

    const RunOptions& options_;
    const Inputs& inputs_;
    std::vector<Checker> checkers_;  // one for each profile
    std::optional<Checker> extra_;
};

}  // namespace lodpress::dataset

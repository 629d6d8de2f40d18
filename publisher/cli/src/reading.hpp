#pragma once

#include <memory>
#include <vector>

#include "command.hpp"
#include "lodpress/dataset/internal/run.hpp"

// What convert, check and publish share.
namespace lodpress::cli {

Operand input_operand();
/// The options for reading records.
std::vector<Option> reading_options();
dataset::RunOptions run_options(const Arguments& arguments);

/// Tells the user of a run: findings and progress as they come, then the closing lines, `--summary`
/// and `--findings`.
class RunReporter {
public:
    /// Sets `on_finding` and `on_progress` in `options`.
    RunReporter(const Arguments& arguments, dataset::RunOptions& options);
    RunReporter(const RunReporter&) = delete;
    RunReporter& operator=(const RunReporter&) = delete;
    ~RunReporter();

    /// `verb` is what was done to the good records, such as "published".
    Exit finish(const dataset::Account& account, std::string_view verb);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::cli

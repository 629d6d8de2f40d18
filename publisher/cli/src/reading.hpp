#pragma once

#include <memory>
#include <vector>

#include "command.hpp"
#include "lodpress/dataset/internal/run.hpp"

// What convert, check and publish share.
namespace lodpress::cli {

Operand input_operand();
/// `--base` and `--namespace`.
std::vector<Option> namespace_options();
vocab::Namespaces namespaces_for(const Arguments& arguments);
/// The options for reading records, those two among them.
std::vector<Option> reading_options();
/// `--jobs`, or else the cores that this process may use, which a batch engine may have narrowed.
unsigned jobs_for(const Arguments& arguments);
Option query_timeout_option();
/// For SHACL-SPARQL, with that limit.
std::shared_ptr<shapes::QueryEngine> query_engine(const Arguments& arguments);
dataset::RunOptions run_options(const Arguments& arguments);
/// Lets the run take RDF and sheets of concepts, for a command that has `--context`.
void take_vocabularies(dataset::RunOptions& options, const Arguments& arguments);

/// Throws an Error if one of these options names a file that is also an input.
void refuse_to_overwrite_input(const Arguments& arguments, std::initializer_list<std::string_view> options);

/// A finding's message, with the value, column and record where those help.
std::string describe(const records::Finding& finding);

/// Tells the user of a run: findings and progress as they come, then the closing lines, `--summary`
/// and `--findings`.
class RunReporter {
public:
    /// Sets `on_progress` in `options`, and `on_finding`. If that is set already, it shows the findings.
    RunReporter(const Arguments& arguments, dataset::RunOptions& options);
    RunReporter(const RunReporter&) = delete;
    RunReporter& operator=(const RunReporter&) = delete;
    ~RunReporter();

    /// Writes the two files without yet putting them in place. finish() does it if need be.
    void prepare_files(const dataset::Account& account);
    /// `verb` is what was done to the good records, such as "published".
    Exit finish(const dataset::Account& account, std::string_view verb);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::cli

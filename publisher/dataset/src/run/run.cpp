#include "lodpress/dataset/internal/run.hpp"

#include "run/bookkeeper.hpp"
#include "run/pass.hpp"
#include "run/surveyor.hpp"
#include "run/worker.hpp"
#include "vocabulary/checks.hpp"
#include "vocabulary/resources.hpp"

namespace lodpress::dataset {
namespace {

// A sheet's headers are known from the start. Which elements other formats have is known only now.
void report_unused_columns(const RunOptions& options, const Inputs& inputs, Bookkeeper& bookkeeper) {
    std::set<std::string> unused;
    for (const Source& source : options.sources) {
        if (inputs.has_concept_sheet(source)) continue;
        for (const auto& [header, field] : source.mapping.columns) unused.insert(header);
    }
    for (const InputFile& file : inputs.files) {
        for (const std::string& header : file.mapper->used_columns()) unused.erase(header);
    }
    for (const std::string& header : unused) {
        bookkeeper.report(
            {.field = header,
             .rule = "unused-column",
             .message = "--column names \"" + header + "\", which no record has, so it changed nothing"});
    }
}

}  // namespace

struct Run::State {
    explicit State(RunOptions given) : options{std::move(given)} {
        if (options.takes == Takes::to_publish) require_addresses(statements, options.namespaces.base());
    }

    RunOptions options;
    Inputs inputs{options};
    Statements statements{inputs.vocabularies, options};
    vocab::Vocabulary vocabulary{options.namespaces, inputs.profiles};
    Worker worker{options, inputs};
    std::unique_ptr<const entities::Directory> directory;
    std::vector<std::string> damaged = statements.damaged;
};

Run::Run(RunOptions options) : state_{std::make_unique<State>(std::move(options))} {}
Run::~Run() = default;

const RunOptions& Run::options() const {
    return state_->options;
}

const std::vector<vocab::Profile>& Run::profiles() const {
    return state_->inputs.profiles;
}

const vocab::Vocabulary& Run::vocabulary() const {
    return state_->vocabulary;
}

std::vector<std::string> Run::partial_sources() const {
    std::vector<std::string> names = state_->statements.partial;
    for (const InputFile& file : state_->inputs.files) {
        if (file.is_partial) names.push_back(file.reading.name);
    }
    return names;
}

std::vector<std::string> Run::damaged_sources() const {
    return state_->damaged;
}

const entities::Directory& Run::directory() const {
    return *state_->directory;
}

Account Run::execute(Consumer& consumer, const entities::Prior* prior) {
    state_->directory = survey(state_->options, state_->inputs, state_->worker, prior);
    Bookkeeper bookkeeper{state_->options, state_->inputs, *state_->directory, consumer};
    for (const records::Finding& finding : state_->inputs.findings) bookkeeper.report(finding);
    for (const std::string& warning : state_->worker.warnings())
        bookkeeper.report({.rule = "shapes", .message = warning});

    if (state_->options.shard == 1) {
        for (const records::Finding& finding : mapping::unused_names(state_->inputs.authorities))
            bookkeeper.report(finding);
    }

    const auto work = [&](Entry& entry, std::size_t file, mapping::Draft& draft) {
        state_->worker.process(entry, file, draft, *state_->directory, consumer);
    };
    read_through(state_->inputs, state_->options.jobs, work, [&](Batch& batch) {
        bookkeeper.enter(batch);
        if (batch.ends_file && batch.reader->may_have_lost_records())
            state_->damaged.push_back(state_->inputs.files[batch.file].reading.name);
    });
    if (state_->options.shard_count == 1) report_unused_columns(state_->options, state_->inputs, bookkeeper);
    bookkeeper.close();
    pass_resources(state_->statements, state_->options, state_->worker.own_shapes(),
                   std::bind_front(&Bookkeeper::report, &bookkeeper), consumer, bookkeeper.account());
    return std::move(bookkeeper.account());
}

}  // namespace lodpress::dataset

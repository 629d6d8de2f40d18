#include "lodpress/dataset/internal/run.hpp"

#include "run/bookkeeper.hpp"
#include "run/in_order.hpp"
#include "run/worker.hpp"

namespace lodpress::dataset {
namespace {

// Enough to make locking rare, and few enough that a batch's output stays in the processor's cache.
constexpr std::size_t records_in_batch = 32;

class Stages {
public:
    Stages(Inputs& inputs, const Worker& worker, Bookkeeper& bookkeeper, const Consumer& consumer,
           unsigned threads)
        : inputs_{inputs}, worker_{worker}, bookkeeper_{bookkeeper}, consumer_{consumer}, drafts_(threads) {}

    bool fill(Batch& batch) {
        batch.size = 0;
        batch.file = file_;
        batch.starts_file = !reader_;
        if (!reader_) reader_ = inputs_.files[file_].open();
        batch.reader = reader_;
        batch.entries.resize(records_in_batch);
        for (; batch.size < records_in_batch; ++batch.size) {
            records::Record& record = batch.entries[batch.size].record;
            if (!reader_->next(record)) break;
            if (record.file.empty()) record.file = inputs_.files[file_].reading.name;
        }
        batch.ends_file = batch.size < records_in_batch;
        if (!batch.ends_file) return true;
        inputs_.files[file_].is_partial = reader_->is_partial();
        reader_.reset();
        return ++file_ < inputs_.files.size();
    }

    void work(Batch& batch, unsigned thread) { worker_.process(batch, drafts_[thread], consumer_); }
    void finish(Batch& batch) {
        bookkeeper_.enter(batch);
        if (batch.ends_file && batch.reader->may_have_lost_records())
            damaged.push_back(inputs_.files[batch.file].reading.name);
    }

    std::vector<std::string> damaged;

private:
    Inputs& inputs_;
    const Worker& worker_;
    Bookkeeper& bookkeeper_;
    const Consumer& consumer_;
    std::vector<mapping::Draft> drafts_;
    std::size_t file_ = 0;
    std::shared_ptr<records::Reader> reader_;
};

// A sheet's headers are known from the start. Which elements other formats have is known only now.
void report_unused_columns(const RunOptions& options, const Inputs& inputs, Bookkeeper& bookkeeper) {
    std::set<std::string> unused;
    for (const Source& source : options.sources) {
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
    explicit State(RunOptions given) : options{std::move(given)} {}

    RunOptions options;
    Inputs inputs{options};
    vocab::Vocabulary vocabulary{options.namespaces, inputs.profiles};
    Worker worker{options, inputs};
    std::vector<std::string> damaged;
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
    std::vector<std::string> names;
    for (const InputFile& file : state_->inputs.files) {
        if (file.is_partial) names.push_back(file.reading.name);
    }
    return names;
}

std::vector<std::string> Run::damaged_sources() const {
    return state_->damaged;
}

Account Run::execute(Consumer& consumer, const entities::Prior* /*prior*/) {
    Bookkeeper bookkeeper{state_->options, state_->inputs, consumer};
    for (const records::Finding& finding : state_->inputs.findings) bookkeeper.report(finding);
    for (const std::string& warning : state_->worker.warnings())
        bookkeeper.report({.rule = "shapes", .message = warning});

    const unsigned threads = state_->options.jobs;
    Stages stages{state_->inputs, state_->worker, bookkeeper, consumer, threads};
    if (!state_->inputs.files.empty()) InOrder<Batch, Stages>{stages, threads}.run();
    state_->damaged = std::move(stages.damaged);
    if (state_->options.shard_count == 1) report_unused_columns(state_->options, state_->inputs, bookkeeper);
    return bookkeeper.close();
}

}  // namespace lodpress::dataset

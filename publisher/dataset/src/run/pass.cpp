#include "run/pass.hpp"

#include "run/in_order.hpp"

namespace lodpress::dataset {
namespace {

// Enough to make locking rare, and few enough that a batch's output stays in the processor's cache.
constexpr std::size_t records_in_batch = 32;

struct Stages {
    bool fill(Batch& batch) {
        batch.size = 0;
        batch.file = file;
        batch.starts_file = !reader;
        if (!reader) reader = inputs.files[file].open();
        batch.reader = reader;
        batch.entries.resize(records_in_batch);
        for (; batch.size < records_in_batch; ++batch.size) {
            records::Record& record = batch.entries[batch.size].record;
            if (!reader->next(record)) break;
            if (record.file.empty()) record.file = inputs.files[file].reading.name;
        }
        batch.ends_file = batch.size < records_in_batch;
        if (!batch.ends_file) return true;
        inputs.files[file].is_partial = reader->is_partial();
        reader.reset();
        return ++file < inputs.files.size();
    }

    void work(Batch& batch, unsigned thread) {
        for (Entry& entry : batch.used()) {
            batch.reader->decode(entry.record);
            on_work(entry, batch.file, drafts[thread]);
        }
    }

    Inputs& inputs;
    const EntryWork& on_work;
    const std::function<void(Batch&)>& finish;
    std::vector<mapping::Draft> drafts;
    std::size_t file = 0;
    std::shared_ptr<records::Reader> reader;
};

}  // namespace

void read_through(Inputs& inputs, unsigned threads, const EntryWork& work,
                  const std::function<void(Batch&)>& finish) {
    Stages stages{inputs, work, finish, std::vector<mapping::Draft>(threads)};
    if (!inputs.files.empty()) InOrder<Batch, Stages>{stages, threads}.run();
}

}  // namespace lodpress::dataset

#include "run/surveyor.hpp"

#include <algorithm>
#include <set>

#include "lodpress/entities/internal/survey.hpp"
#include "run/pass.hpp"

namespace lodpress::dataset {
namespace {

using entities::Notes;
using State = Notes::State;

class Surveyor {
public:
    Surveyor(const RunOptions& options, Inputs& inputs, const entities::Prior* prior)
        : options_{options}, inputs_{inputs}, prior_{prior} {}

    std::unique_ptr<const entities::Directory> run(const Worker& worker) {
        note_all(true);
        records_.seal(prior_, options_.on_duplicate == OnDuplicate::merge);
        if (records_.has_restrictions_by_another()) {
            // Headings were taken from a record before another with its id turned out to be restricted.
            survey_.forget_headings();
            note_all(false);
        }
        if (prior_ != nullptr) exclude_held(worker);
        std::set<entities::AuthorityFile> files;
        for (const Source& source : options_.sources) {
            for (const auto& [scheme, path] : source.authorities) files.insert({scheme, path});
        }
        return survey_.settle({files.begin(), files.end()}, prior_);
    }

private:
    void note_all(bool with_records) {
        const auto work = [&](Entry& entry, std::size_t file, mapping::Draft& draft) {
            note(entry, *inputs_.files[file].mapper, draft);
        };
        read_through(inputs_, options_.jobs, work, [&](Batch& batch) {
            const entities::RecordIndex::Place place{static_cast<std::uint32_t>(batch.file),
                                                     inputs_.files[batch.file].source};
            for (const Entry& entry : batch.used()) {
                if (with_records) records_.add(entry.notes, place);
                if (with_records || !records_.is_restricted_by_another(entry.notes.key))
                    survey_.add_headings(entry.notes);
            }
        });
    }

    [[nodiscard]] State state_of(const Entry& entry, const mapping::Draft& draft) const {
        if (draft.is_instructions || draft.is_skipped || is_nameless(entry.record, draft))
            return State::passed_over;
        if (entry.record.is_deletion) return State::deleted;
        if (draft.access != mapping::Access::open && !options_.include_restricted) return State::restricted;
        return draft.may_leak ? State::passed_over : State::open;
    }

    void note(Entry& entry, const mapping::SourceMapper& mapper, mapping::Draft& draft) const {
        Notes& notes = entry.notes;
        notes.clear();
        mapper.read(entry.record, draft);
        notes.key = notes.arena.keep(draft.key);
        notes.line = static_cast<std::uint32_t>(entry.record.line);
        notes.state = state_of(entry, draft);
        if (notes.state == State::open) mapper.survey(draft, notes, true);
        const bool may_be_known = prior_ != nullptr && !prior_->records.empty() && draft.is_named_by_content;
        if (!may_be_known || prior_->is_live(draft.key)) return;
        for (const mapping::PublicValue& value : draft.public_values()) {
            notes.value_hashes.push_back(hash64(value.text));
            if (value.use == mapping::Use::title) notes.title_text = notes.arena.keep(value.text);
        }
    }

    /// A publication links to no record that is held, unless its last good version is up.
    void exclude_held(const Worker& worker) {
        auto unsure = records_.targets();
        std::erase_if(unsure, [&](std::string_view key) { return prior_->is_live(key); });
        if (unsure.empty()) return;
        std::unordered_map<std::string, bool> is_fit;
        const auto work = [&](Entry& entry, std::size_t file, mapping::Draft& draft) {
            worker.try_out(entry, file, draft, unsure);
        };
        read_through(inputs_, options_.jobs, work, [&](Batch& batch) {
            for (const Entry& entry : batch.used()) {
                if (!entry.is_counted) continue;
                const bool is_published = entry.outcome.verdict == Verdict::published;
                bool& verdict = is_fit.try_emplace(entry.outcome.key, is_published).first->second;
                verdict |= is_published && options_.on_duplicate == OnDuplicate::merge;
            }
        });
        for (const auto& [key, is_published] : is_fit) {
            if (!is_published) records_.exclude(key);
        }
    }

    const RunOptions& options_;
    Inputs& inputs_;
    const entities::Prior* prior_;
    entities::Survey survey_;
    entities::RecordIndex& records_ = survey_.records();
};

}  // namespace

std::unique_ptr<const entities::Directory> survey(const RunOptions& options, Inputs& inputs,
                                                  const Worker& worker, const entities::Prior* prior) {
    return Surveyor{options, inputs, prior}.run(worker);
}

}  // namespace lodpress::dataset

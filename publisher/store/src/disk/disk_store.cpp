#include "disk/disk_store.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <future>
#include <unordered_set>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"
#include "translation/terms.hpp"

namespace lodpress::store {
namespace {

namespace fs = std::filesystem;

constexpr int format_version = 1;
constexpr std::size_t request_size = std::size_t{4} << 20U;

std::string maker_of(const Content& content) {
    const fs::path program = Virtuoso::program().value_or("");
    return fmt::format("{} {} {} {} {}", format_version, version(), fs::file_size(program),
                       fs::last_write_time(program).time_since_epoch().count(), content.publication().base);
}

std::string_view subject_of(std::string_view line) {
    return line.substr(0, line.find(' '));
}

/// Sums each subject's lines, which mostly come one after another.
class Tally {
public:
    void add(std::string_view line) {
        const std::string_view subject = subject_of(line);
        if (last_ == nullptr || last_->first != subject)
            last_ = &*subjects.try_emplace(std::string{subject}).first;
        last_->second += hash64(line);
    }

    Subjects subjects;

private:
    Subjects::value_type* last_ = nullptr;
};

/// Gathers text into requests, and has one under way while the next is gathered.
class Batches {
public:
    explicit Batches(std::function<void(std::string_view)> send) : send_{std::move(send)} {}

    std::string& text() {
        if (text_.size() >= request_size) start();
        return text_;
    }

    void finish() {
        start();
        if (sending_.valid()) sending_.get();
    }

private:
    void start() {
        if (sending_.valid()) sending_.get();
        if (!text_.empty()) sending_ = std::async(std::launch::async, send_, std::exchange(text_, {}));
    }

    std::function<void(std::string_view)> send_;
    std::string text_;
    std::future<void> sending_;
};

}  // namespace

class DiskStore::Loader {
public:
    Loader(DiskStore& store, const Content& content, const EngineOptions& options)
        : store_{store},
          content_{content},
          options_{options},
          graph_{catalog_graph(content.publication())},
          shelf_{content.publication().folder,
                 [&] { options.on_progress("Waiting for another command's store", 0, 0); }},
          label_{maker_of(content), std::string{trim(content.edition())}} {}

    void open() {
        store_.folder_ = std::make_unique<WorkFolder>(shelf_.room());
        std::optional<Shelf::Label> kept = shelf_.label();
        if (kept && kept->maker != label_.maker) kept.reset();
        if (kept && kept->edition == label_.edition && shelf_.copy_database(database())) {
            start(kept->triples);
        } else {
            label_.triples = content_.count_triples();
            if (!kept || kept->edition == label_.edition || !update(*kept)) build();
            options_.on_progress("Saving the store", 0, 0);
            virtuoso().save();
            // A command that started before a `publish` leaves the shelf to those that started after it.
            if (content_.is_current()) shelf_.keep(label_, tally_.subjects, database());
        }
        // Virtuoso has it open, and now not even a kill leaves it behind.
        fs::remove(database());
    }

private:
    [[nodiscard]] fs::path database() const { return store_.folder_->path() / Virtuoso::database_name; }
    [[nodiscard]] const Virtuoso& virtuoso() const { return store_.virtuoso(); }

    void start(std::uint64_t triples) {
        store_.virtuoso_ = std::make_unique<Virtuoso>(
            store_.folder_->path(), triples, [&] { options_.on_progress("Starting the store", 0, 0); });
    }

    void for_each_triple(std::string_view what, const std::function<void(std::string_view)>& visit) const {
        std::uint64_t count = 0;
        content_.write_catalog([&](std::string_view block) {
            for_each_line(block, [&](std::string_view line) {
                visit(line);
                ++count;
            });
            options_.on_progress(what, count, label_.triples);
        });
    }

    void add(std::string_view what, const std::function<bool(std::string_view)>& is_wanted) const {
        Batches lines{[&](std::string_view text) { virtuoso().add(graph_, text); }};
        std::string with_blank_nodes;  // whose labels mean nothing beyond one batch
        for_each_triple(what, [&](std::string_view line) {
            if (!is_wanted(line)) return;
            const bool has_blank_node =
                line.starts_with('_') || line[line.find(' ', line.find(' ') + 1) + 1] == '_';
            append_stored(has_blank_node ? with_blank_nodes : lines.text(), line);
        });
        lines.finish();
        if (!with_blank_nodes.empty()) virtuoso().add(graph_, with_blank_nodes);
    }

    void put_vocabulary(std::optional<std::uint64_t> held_hash) {
        std::string lines;
        for_each_line(content_.vocabulary_lines(),
                      [&](std::string_view line) { append_stored(lines, line); });
        label_.vocabulary_hash = hash64(lines);
        if (held_hash == label_.vocabulary_hash) return;
        if (held_hash) virtuoso().clear(vocabulary_graph(graph_));
        virtuoso().add(vocabulary_graph(graph_), lines);
    }

    void build() {
        shelf_.empty();
        options_.on_notice(
            shelf_.is_writable()
                ? "Building the store on disk, which later queries will reuse."
                : "Building a store for this command alone, as the publication cannot be written to.");
        start(label_.triples);
        tally_ = {};
        add("Building the store", [&](std::string_view line) {
            tally_.add(line);
            return true;
        });
        put_vocabulary(std::nullopt);
    }

    /// A subject that differs is removed and added whole, so it does not matter how Virtuoso spells its
    /// values. False if the store is better made anew.
    bool update(const Shelf::Label& kept) {
        std::optional<Subjects> held = shelf_.subjects();
        if (!held) return false;
        for_each_triple("Comparing the store", [&](std::string_view line) { tally_.add(line); });
        std::unordered_set<std::string_view> fresh;
        for (const auto& [subject, sum] : tally_.subjects) {
            if (!subject.starts_with('<')) return false;  // a blank node has no name to be removed by
            if (const auto old = held->find(subject); old != held->end() && old->second == sum) {
                held->erase(old);
            } else {
                fresh.insert(subject);
            }
        }
        const bool has_blank_node =
            std::ranges::any_of(*held, [](const auto& old) { return !old.first.starts_with('<'); });
        if (has_blank_node || held->size() > tally_.subjects.size() / 2 || !shelf_.copy_database(database()))
            return false;

        options_.on_notice(fmt::format("Updating the store on disk: {} to remove and {} to add.",
                                       counted(held->size(), "description"), with_commas(fresh.size())));
        start(label_.triples);
        Batches stale{[&](std::string_view text) { virtuoso().remove(graph_, text); }};
        for (const auto& [subject, sum] : *held) stale.text().append(subject, 1, subject.size() - 2) += '\n';
        stale.finish();
        if (!fresh.empty())
            add("Updating the store",
                [&](std::string_view line) { return fresh.contains(subject_of(line)); });
        put_vocabulary(kept.vocabulary_hash);
        return true;
    }

    DiskStore& store_;
    const Content& content_;
    const EngineOptions& options_;
    std::string graph_;
    Shelf shelf_;
    Shelf::Label label_;
    Tally tally_;
};

DiskStore::DiskStore(const Content& content, const EngineOptions& options) {
    Loader{*this, content, options}.open();
}

}  // namespace lodpress::store

#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <mutex>
#include <optional>
#include <string>

#include "disk/dependent_process.hpp"
#include "lodpress/base/internal/http.hpp"
#include "sparql/answer.hpp"
#include "sparql/patience.hpp"

namespace lodpress::store {

/// A Virtuoso of our own, on loopback, which answers only to this object. See scripts/virtuoso.sql.
/// Safe on many threads. Failures throw an Error.
class Virtuoso {
public:
    static constexpr std::string_view database_name = "store.db";

    static std::optional<std::filesystem::path> program();

    /// Starts it on the database in `folder`, which it makes if there is none. `triples` sizes its memory.
    /// `while_waiting` is called several times a second, and may throw.
    Virtuoso(const std::filesystem::path& folder, std::uint64_t triples,
             const std::function<void()>& while_waiting);

    [[nodiscard]] bool has_ended() const { return !process_ || process_->has_ended(); }

    /// `lines` are N-Triples, as append_stored() gives them.
    void add(std::string_view graph, std::string_view lines) const { change("add", graph, lines); }
    /// Removes what is said of each subject, given one to a line.
    void remove(std::string_view graph, std::string_view subjects) const {
        change("remove", graph, subjects);
    }
    void clear(std::string_view graph) const { change("clear", graph, {}); }
    /// Makes the database's file hold every change.
    void save() const { change("save", {}, {}); }

    /// The rows of a translated query. Nothing if Virtuoso has ended meanwhile.
    [[nodiscard]] std::optional<Solutions> select(std::string_view query, const Patience& patience) const;

private:
    /// False if it ended instead.
    bool start(const std::filesystem::path& folder, std::uint64_t triples,
               const std::function<void()>& while_waiting);
    void interrupt(std::string_view path) const;
    void change(std::string_view job, std::string_view graph, std::string_view body) const;
    [[nodiscard]] http::Reply send(std::string_view path, const std::string& parameters,
                                   std::string_view body, const Patience& patience = {}) const;

    std::string origin_;
    std::string key_;
    std::optional<DependentProcess> process_;
    mutable std::atomic<std::uint64_t> query_count_ = 0;
    mutable std::mutex interrupting_;
    mutable std::atomic<unsigned> interruptions_ = 0;  // odd during one
};

}  // namespace lodpress::store

#pragma once

#include <any>
#include <cstdint>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "lodpress/dataset/internal/account.hpp"
#include "lodpress/mapping/internal/public_values.hpp"
#include "lodpress/mapping/options.hpp"
#include "lodpress/rdf/graph.hpp"
#include "lodpress/records/internal/original.hpp"
#include "lodpress/records/reader.hpp"
#include "lodpress/vocab/internal/vocabulary.hpp"

namespace lodpress::entities {
class Directory;
struct Prior;
}  // namespace lodpress::entities

namespace lodpress::shapes {
class QueryEngine;
}

namespace lodpress::dataset {

struct Source {
    std::filesystem::path path;  ///< a file, a folder or `-`
    std::string profile;         ///< a name or a file; empty to detect it
    records::ReadOptions reading;
    mapping::Options mapping;
    mapping::Assignments authorities;  ///< a scheme (empty for all), and a file; they serve every source
};

enum class OnViolation : std::uint8_t { skip, keep, stop };

enum class OnDuplicate : std::uint8_t { hold, first, merge };

/// What a run takes beside catalogs. Each takes all that the one before does.
enum class Takes : std::uint8_t {
    catalogs,
    concept_sheets,
    rdf,
    to_publish,  ///< and the vocabularies' IRIs must have a place under the base
};

struct RunOptions {
    std::vector<Source> sources;
    vocab::Namespaces namespaces;
    mapping::Layers terms;
    std::vector<std::filesystem::path> shapes;
    std::shared_ptr<shapes::QueryEngine> query_engine;  ///< for SHACL-SPARQL in those; may be null
    OnViolation on_violation = OnViolation::skip;
    OnDuplicate on_duplicate = OnDuplicate::hold;
    bool include_restricted = false;
    unsigned jobs = 1;
    unsigned shard = 1;
    unsigned shard_count = 1;
    // For vocabularies.
    Takes takes = Takes::catalogs;
    bool is_batch = false;  ///< so a link may lead to what an earlier run published
    std::string title;      ///< of the scheme that sheets of concepts make
    std::string language;   ///< of their columns that name none
    std::function<std::optional<std::string>(std::string_view url)> find_context;  ///< as in rdf::ReadOptions
    /// Called in input order, one at a time, as is `on_progress`.
    std::function<void(const records::Finding&)> on_finding;
    std::function<void(std::uint64_t records)> on_progress;
};

enum class Verdict : std::uint8_t { published, held, duplicate, withheld, deleted };

/// What became of one record or deletion notice, or of a resource of a vocabulary. A resource has no
/// `profile`, its `key` is its IRI, and its `default_graph` adds the blank nodes that it shares with others.
struct Outcome {
    Verdict verdict = Verdict::published;
    /// Held because an earlier record of this run has the same id: the id is that record's.
    bool is_id_clash = false;
    std::string id;     ///< as the source has it, after any prefix
    std::string key;    ///< the record's IRI is `{base}records/{key}`
    std::string title;  ///< empty if it is withheld
    const vocab::Profile* profile = nullptr;
    /// What is published, in the chosen layers and with no private value. Term 0 is the resource;
    /// its fragments and the agents, subjects, places and collections that it names are there too.
    rdf::Graph graph;
    /// The same in the default layers, where those are not the chosen ones.
    std::optional<rdf::Graph> default_graph;
    std::vector<records::Finding> findings;
    // For a consumer that wants them, and only during its prepare().
    std::vector<mapping::PublicValue> values;
    records::PublicOriginal original;    ///< if the source's ReadOptions keep it
    std::string_view source;             ///< its `--source-name`
    std::uint32_t nonfiling = 0;         ///< of its title
    std::vector<std::uint64_t> numbers;  ///< by which others may link to it

    bool is_prepared = false;  ///< the consumer's prepare() has seen it
    // For the consumer, to carry what prepare() made to accept(). The text keeps its memory.
    std::any attachment;
    std::string prepared;
    std::vector<std::uint64_t> prepared_hashes;
};

class Consumer {
public:
    Consumer() = default;
    Consumer(const Consumer&) = delete;
    Consumer& operator=(const Consumer&) = delete;
    virtual ~Consumer() = default;

    [[nodiscard]] virtual bool wants_values() const { return false; }
    /// Called on many threads at once, for each record that is to be published unless it then
    /// turns out to repeat an id.
    virtual void prepare(Outcome& /*outcome*/) const {}
    /// Called for every outcome, in input order, one at a time.
    virtual void accept(Outcome& /*outcome*/) {}
};

/// Surveys the sources, and then reads, maps and checks them.
class Run {
public:
    /// Opens each source and settles its profile, so that most mistakes throw before any output.
    explicit Run(RunOptions options);
    Run(const Run&) = delete;
    Run& operator=(const Run&) = delete;
    ~Run();

    [[nodiscard]] const RunOptions& options() const;
    /// The profiles in use, each once.
    [[nodiscard]] const std::vector<vocab::Profile>& profiles() const;
    [[nodiscard]] const vocab::Vocabulary& vocabulary() const;
    /// The sources that are harvests that did not finish; after execute(), also files that were cut short.
    [[nodiscard]] std::vector<std::string> partial_sources() const;

    /// After execute(), the files in which damage may have swallowed a record.
    [[nodiscard]] std::vector<std::string> damaged_sources() const;
    /// Who is who, once execute() has surveyed the sources.
    [[nodiscard]] const entities::Directory& directory() const;
    /// `prior` is what a publication has from earlier runs. Leaves `triples` and `changes` to the caller.
    /// Under OnViolation::stop, throws at a violation.
    Account execute(Consumer& consumer, const entities::Prior* prior = nullptr);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::dataset

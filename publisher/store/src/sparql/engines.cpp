#include "sparql/engines.hpp"

#include "lodpress/base/internal/text.hpp"
#include "translation/translation.hpp"

namespace lodpress::store {
namespace {

/// About where loading the catalog into memory takes longer than starting Virtuoso.
constexpr std::uint64_t most_triples_for_memory = 1'000'000;

[[noreturn]] void fail_for_lack(const std::string& why) {
    throw QueryError{QueryError::Cause::unavailable,
                     why +
                         ". Or load the publication into a triplestore with \"lodpress push\", and give that "
                         "store's address to \"lodpress query\" or to \"lodpress serve --endpoint\""};
}

bool suits_disk(const Content& content, EngineChoice choice) {
    const std::string need_virtuoso =
        "the store on disk needs Virtuoso: install the package virtuoso-opensource-7-bin";
    const bool has_virtuoso = Virtuoso::program().has_value();
    if (choice == EngineChoice::disk) {
        if (!has_virtuoso) fail_for_lack(need_virtuoso);
        return true;
    }
    std::string obstacle = Engine::what_is_missing();
    if (choice == EngineChoice::by_size && has_virtuoso)
        return !obstacle.empty() || content.has_more_triples_than(most_triples_for_memory);
    if (obstacle.empty() && content.has_more_triples_than(Engine::most_triples)) {
        obstacle = "the catalog has more than " + counted(Engine::most_triples, "triple") +
                   ", which is all that the engine in memory holds";
    }
    if (!obstacle.empty())
        fail_for_lack(obstacle + (has_virtuoso ? "; use --engine disk" : "; and " + need_virtuoso));
    return false;
}

}  // namespace

Engines::Source Engines::current() {
    const std::scoped_lock lock{mutex_};
    if (!source_.content || !source_.content->is_current()) {
        auto content = std::make_shared<const Content>(folder_);
        source_ = {content, suits_disk(*content, choice_)};
    }
    return source_;
}

void Engines::prepare() {
    if (const Source source = current(); source.is_on_disk) on_disk_.prepare(source.content);
}

Answer Engines::run(const QueryText& query, const Dataset& dataset, const Patience& patience) {
    patience.check();
    const Source source = current();
    if (source.is_on_disk) return on_disk_.run(source.content, query, dataset, patience);
    try {
        translate(query, dataset, source.content->publication());
    } catch (const UngroupedVariable&) {
        throw;
    } catch (const QueryError&) {  // NOLINT(bugprone-empty-catch): Oxigraph knows more than SPARQL 1.1, and
                                   // judges the rest
    }
    return in_memory_.run(*source.content, query, dataset, patience);
}

}  // namespace lodpress::store

#include "lodpress/dataset/internal/convert.hpp"

#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/hash_table.hpp"
#include "lodpress/rdf/internal/formatter.hpp"

namespace lodpress::dataset {
namespace {

// A record's own subjects are its resource and the fragments of that. Other records may name the rest.
bool is_own(const rdf::Graph& graph, rdf::Id subject) {
    const std::string_view resource = graph.term(0).text;
    const std::string_view iri = graph.term(subject).text;
    return subject == 0 || graph.term(subject).kind == rdf::Kind::blank ||
           (iri.starts_with(resource) && iri[resource.size()] == '#');
}

/// Finds what has not been said before of the nodes that records share.
class SharedNodes : public Consumer {
public:
    // Leaves pairs: a triple's place in the graph, and its hash.
    void prepare(Outcome& outcome) const override {
        const rdf::Graph& graph = outcome.graph;
        for (const rdf::Id subject : graph.subjects()) {
            if (is_own(graph, subject)) continue;
            const std::uint64_t seed = hash64(graph.term(subject).text);
            for (const rdf::Triple& triple : graph.about(subject)) {
                outcome.prepared_hashes.push_back(
                    static_cast<std::uint64_t>(&triple - graph.triples().data()));
                outcome.prepared_hashes.push_back(
                    hash64(graph.term(triple.object).text, hash64(graph.term(triple.predicate).text, seed)) +
                    hash64(graph.term(triple.object).language));
            }
        }
    }

    void accept(Outcome& outcome) override {
        fresh_.clear();
        if (outcome.verdict != Verdict::published) return;
        const auto& pairs = outcome.prepared_hashes;
        for (std::size_t i = 0; i < pairs.size(); i += 2) {
            if (said_.insert(pairs[i + 1]).second) fresh_.push_back(outcome.graph.triples()[pairs[i]]);
        }
        triples += outcome.graph.size() - pairs.size() / 2 + fresh_.size();
    }

    std::uint64_t triples = 0;

protected:
    /// Of the outcome that was last accepted.
    [[nodiscard]] const std::vector<rdf::Triple>& fresh() const { return fresh_; }

private:
    struct Said {
        std::uint64_t hash = 0;
    };
    HashTable<Said> said_;
    std::vector<rdf::Triple> fresh_;
};

class Converter final : public SharedNodes {
public:
    Converter(const rdf::Formatter& formatter, Output& output) : formatter_{formatter}, output_{output} {}

    void prepare(Outcome& outcome) const override {
        SharedNodes::prepare(outcome);
        std::vector<rdf::Id> subjects = outcome.graph.subjects();
        if (!formatter_.nests())
            std::erase_if(subjects, [&](rdf::Id subject) { return !is_own(outcome.graph, subject); });
        formatter_.append(outcome.prepared, outcome.graph, subjects);
    }

    void accept(Outcome& outcome) override {
        SharedNodes::accept(outcome);
        if (outcome.verdict != Verdict::published) return;
        write(outcome.prepared);
        if (!formatter_.nests() && !fresh().empty()) write_fresh(outcome.graph);
    }

private:
    void write(std::string_view piece) {
        if (std::exchange(has_begun_, true)) output_.write(formatter_.separator());
        output_.write(piece);
    }

    void write_fresh(const rdf::Graph& graph) {
        std::vector<rdf::Id> subjects;
        std::size_t whole = 0;
        for (const rdf::Triple& triple : fresh()) {
            if (!subjects.empty() && subjects.back() == triple.subject) continue;
            subjects.push_back(triple.subject);
            whole += graph.about(triple.subject).size();
        }
        text_.clear();
        if (whole == fresh().size()) {
            formatter_.append(text_, graph, subjects);
        } else {  // seldom: this record adds to what an earlier one said of a node
            rdf::GraphBuilder builder;
            for (const rdf::Triple& t : fresh())
                builder.add(graph.term(t.subject), graph.term(t.predicate), graph.term(t.object));
            const rdf::Graph additions = builder.build();
            formatter_.append(text_, additions, additions.subjects());
        }
        write(text_);
    }

    const rdf::Formatter& formatter_;
    Output& output_;
    std::string text_;
    bool has_begun_ = false;
};

}  // namespace

Account convert(Run& run, rdf::Syntax syntax, Output& output) {
    rdf::Style style = run.vocabulary().style();
    style.graph = run.options().namespaces.base() + "dataset";
    const auto formatter = rdf::make_formatter(syntax, style);
    Converter converter{*formatter, output};
    output.write(formatter->head());
    Account account = run.execute(converter);
    output.write(formatter->tail());
    account.triples = converter.triples;
    return account;
}

Account check(Run& run) {
    SharedNodes counter;
    Account account = run.execute(counter);
    account.triples = counter.triples;
    return account;
}

}  // namespace lodpress::dataset

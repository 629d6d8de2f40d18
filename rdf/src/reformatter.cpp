#include "lodpress/rdf/internal/reformatter.hpp"

#include <utility>

#include "write/formatters.hpp"

namespace lodpress::rdf {
namespace {

constexpr std::size_t text_size = std::size_t{1} << 16U;
constexpr std::size_t batch_size = std::size_t{4} << 20U;
/// About what an empty one takes.
constexpr std::size_t bytes_of_a_graph = 512;

}  // namespace

Reformatter::Reformatter(Syntax syntax, Prefixes spare_prefixes, std::function<void(std::string_view)> write)
    : syntax_{syntax}, spare_prefixes_{std::move(spare_prefixes)}, write_{std::move(write)}, parts_(1) {}

void Reformatter::prefix(std::string_view name, std::string_view iri) {
    if (!formatter_) prefixes_.push_back({std::string{name}, std::string{iri}});
}

bool Reformatter::keeps_graphs() const {
    return syntax_ == Syntax::nquads || syntax_ == Syntax::trig || syntax_ == Syntax::jsonld;
}

void Reformatter::quad(const Quad& quad) {
    has_statements_ = true;
    const Term* graph = quad.graph && keeps_graphs() ? &*quad.graph : nullptr;
    if (quad.graph && graph == nullptr) ++merged_count_;
    if (syntax_ == Syntax::ntriples || syntax_ == Syntax::nquads) {
        append_statement(text_, quad.subject, quad.predicate, quad.object, graph);
        if (text_.size() >= text_size) flush();
        return;
    }
    // A batch ends between subjects if it can.
    if (batch_bytes_ >= batch_size &&
        (parts_[last_part_].term(last_subject_) != quad.subject || batch_bytes_ >= 2 * batch_size)) {
        write_batch(false);
    }
    choose_part(graph);
    GraphBuilder& part = parts_[last_part_];
    last_subject_ = part.intern(quad.subject);
    const Id predicate = part.intern(quad.predicate);
    part.add(last_subject_, predicate, part.intern(quad.object));
    batch_bytes_ +=
        sizeof(Triple) + quad.subject.text.size() + quad.predicate.text.size() + quad.object.text.size();
}

void Reformatter::choose_part(const Term* graph) {
    last_part_ = graph == nullptr ? 0 : names_.intern(*graph) + 1;
    if (graph == nullptr || last_part_ < parts_.size()) return;
    parts_.emplace_back();
    batch_bytes_ += bytes_of_a_graph + graph->text.size();
}

void Reformatter::write_batch(bool is_last) {
    const Graph names = names_.build();
    std::vector<NamedGraph> graphs;
    graphs.reserve(parts_.size());
    if (Graph graph = parts_[0].build(); !graph.empty() || parts_.size() == 1)
        graphs.push_back({std::nullopt, std::move(graph)});
    for (Id id = 0; id + 1 < parts_.size(); ++id) graphs.push_back({names.term(id), parts_[id + 1].build()});
    parts_.resize(1);
    batch_bytes_ = 0;

    const bool is_first = !formatter_;
    if (is_first) {
        prefixes_.insert(prefixes_.end(), spare_prefixes_.begin(), spare_prefixes_.end());
        formatter_ = make_formatter(syntax_, {.prefixes = prefixes_});
    }
    const bool is_whole = is_first && is_last;
    if (!is_whole) text_ = is_first ? formatter_->head() : formatter_->separator();
    if (graphs.back().name) {
        const auto& formatter = dynamic_cast<const DatasetFormatter&>(*formatter_);
        is_whole ? formatter.append_dataset(text_, graphs) : formatter.append_graphs(text_, graphs);
    } else if (const Graph& graph = graphs[0].graph; is_whole) {
        formatter_->append_document(text_, graph);
    } else {
        formatter_->append(text_, graph, graph.subjects());
    }
    if (is_last && !is_whole) text_ += formatter_->tail();
    flush();
}

void Reformatter::flush() {
    write_(text_);
    text_.clear();
}

void Reformatter::finish() {
    write_batch(true);
}

}  // namespace lodpress::rdf

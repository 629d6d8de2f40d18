#include "lodpress/rdf/internal/reformatter.hpp"

#include <utility>

namespace lodpress::rdf {
namespace {

constexpr std::size_t text_size = std::size_t{1} << 16U;
constexpr std::size_t batch_size = std::size_t{4} << 20U;

}  // namespace

Reformatter::Reformatter(Syntax syntax, Prefixes spare_prefixes, std::function<void(std::string_view)> write)
    : syntax_{syntax}, spare_prefixes_{std::move(spare_prefixes)}, write_{std::move(write)} {
    make_formatter(syntax, {});  // refuses a syntax that is not written before any reading is done
}

void Reformatter::prefix(std::string_view name, std::string_view iri) {
    if (!formatter_) prefixes_.push_back({std::string{name}, std::string{iri}});
}

void Reformatter::quad(const Quad& quad) {
    const bool keeps_graph = quad.graph && syntax_ == Syntax::nquads;
    if (quad.graph && !keeps_graph) ++merged_count_;
    if (syntax_ == Syntax::ntriples || syntax_ == Syntax::nquads) {
        append_statement(text_, quad.subject, quad.predicate, quad.object,
                         keeps_graph ? &*quad.graph : nullptr);
        if (text_.size() >= text_size) flush();
        return;
    }
    // A batch ends between subjects if it can.
    if (batch_bytes_ >= batch_size &&
        (batch_.term(last_subject_) != quad.subject || batch_bytes_ >= 2 * batch_size)) {
        write_batch(false);
    }
    last_subject_ = batch_.intern(quad.subject);
    const Id predicate = batch_.intern(quad.predicate);
    batch_.add(last_subject_, predicate, batch_.intern(quad.object));
    batch_bytes_ +=
        sizeof(Triple) + quad.subject.text.size() + quad.predicate.text.size() + quad.object.text.size();
}

void Reformatter::write_batch(bool is_last) {
    const Graph graph = batch_.build();
    batch_bytes_ = 0;
    const bool is_first = !formatter_;
    if (is_first) {
        prefixes_.insert(prefixes_.end(), spare_prefixes_.begin(), spare_prefixes_.end());
        formatter_ = make_formatter(syntax_, {.prefixes = prefixes_});
    }
    if (is_first && is_last) {
        formatter_->append_document(text_, graph);
    } else {
        text_ = is_first ? formatter_->head() : formatter_->separator();
        formatter_->append(text_, graph, graph.subjects());
        if (is_last) text_ += formatter_->tail();
    }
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

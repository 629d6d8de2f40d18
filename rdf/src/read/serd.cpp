#include <serd/serd.h>

#include <exception>
#include <memory>
#include <vector>

#include "lexical.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "read/guard.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

std::string_view text_of(const SerdNode* node) {
    if (node == nullptr || node->buf == nullptr) return {};
    return {reinterpret_cast<const char*>(node->buf), node->n_bytes};
}

SerdSyntax serd_syntax(Syntax syntax) {
    switch (syntax) {
        case Syntax::nquads: return SERD_NQUADS;
        case Syntax::trig: return SERD_TRIG;
        default: return SERD_TURTLE;
    }
}

/// Has Serd make triples of the guard's text. IRIs are resolved here, as Serd keeps interior `..`.
class SerdParser {
public:
    SerdParser(std::string file, Syntax syntax, std::string base, QuadSink& sink)
        : file_{std::move(file)}, syntax_{syntax}, base_{std::move(base)}, sink_{sink} {}

    void parse(const GuardedText& piece) {
        if (piece.text.empty()) return;
        // An N-Quads reader grows with every statement.
        if (!reader_ || syntax_ == Syntax::nquads) start_reader();
        piece_ = &piece;
        triple_count_ = prefix_count_ = 0;
        const SerdStatus status =
            serd_reader_read_string(reader_.get(), reinterpret_cast<const std::uint8_t*>(piece.text.c_str()));
        if (failure_) std::rethrow_exception(failure_);
        if (status > SERD_FAILURE || has_complained_ || triple_count_ != piece.lines.size()) fail();
    }

private:
    void start_reader() {
        reader_.reset(
            serd_reader_new(serd_syntax(syntax_), this, nullptr, on_base, on_prefix, on_statement, nullptr));
        serd_reader_set_strict(reader_.get(), true);
        serd_reader_set_error_sink(reader_.get(), on_error, this);
    }

    /// An exception may not pass through Serd's frames.
    template <typename Work>
    static SerdStatus called(void* handle, Work work) {
        auto& self = *static_cast<SerdParser*>(handle);
        try {
            if (!self.failure_) work(self);
        } catch (...) {
            self.failure_ = std::current_exception();
        }
        return SERD_SUCCESS;
    }

    static SerdStatus on_error(void* handle, const SerdError* /*error*/) {
        return called(handle, [](SerdParser& self) { self.has_complained_ = true; });
    }

    static SerdStatus on_base(void* handle, const SerdNode* base) {
        return called(handle, [&](SerdParser& self) { self.base_ = resolve(text_of(base), self.base_); });
    }

    static SerdStatus on_prefix(void* handle, const SerdNode* /*name*/, const SerdNode* iri) {
        return called(handle, [&](SerdParser& self) {
            self.prefixes_.push_back(resolve(text_of(iri), self.base_));
            if (self.syntax_ == Syntax::ntriples) return;
            self.sink_.prefix(self.piece_->declared_prefixes.at(self.prefix_count_++), self.prefixes_.back());
        });
    }

    static SerdStatus on_statement(void* handle, SerdStatementFlags /*flags*/, const SerdNode* graph,
                                   const SerdNode* subject, const SerdNode* predicate, const SerdNode* object,
                                   const SerdNode* datatype, const SerdNode* language) {
        return called(handle, [&](SerdParser& self) {
            if (self.triple_count_ == self.piece_->lines.size()) self.fail();
            Quad quad{self.node(subject, self.subject_), self.node(predicate, self.predicate_),
                      self.value(object, datatype, language), std::nullopt,
                      self.piece_->lines[self.triple_count_]};
            if (graph != nullptr && graph->buf != nullptr) quad.graph = self.node(graph, self.graph_);
            ++self.triple_count_;
            self.sink_.quad(quad);
        });
    }

    Term value(const SerdNode* object, const SerdNode* datatype, const SerdNode* language) {
        if (object->type != SERD_LITERAL) return node(object, object_);
        if (datatype == nullptr || datatype->buf == nullptr)
            return literal(text_of(object), text_of(language));
        return typed(text_of(object), node(datatype, object_).text);
    }

    Term node(const SerdNode* given, std::string& storage) const {
        const std::string_view text = text_of(given);
        if (given->type == SERD_BLANK) {
            // Every node in N-Triples has a label, so each can have its own back.
            const bool loses_x = (syntax_ == Syntax::ntriples && needs_setting_apart(text)) ||
                                 (syntax_ != Syntax::nquads && is_keyword_label(text));
            return blank(text.substr(loses_x ? 1 : 0));
        }
        if (given->type == SERD_CURIE) {
            std::size_t index = 0;
            std::size_t colon = 1;
            for (; text[colon] != ':'; ++colon)
                index = 10 * index + static_cast<std::size_t>(text[colon] - '0');
            return iri(storage.assign(prefixes_.at(index)).append(text.substr(colon + 1)));
        }
        if (scheme_length(text) != 0) return iri(text);
        if (base_.empty()) throw Error{place(), needs_base_message(text)};
        return iri(storage = resolve(text, base_));
    }

    [[nodiscard]] Location place() const {
        if (piece_->lines.empty()) return {file_};
        return {file_, piece_->lines[std::min(triple_count_, piece_->lines.size() - 1)], 1};
    }

    [[noreturn]] void fail() const { throw Error{place(), "Serd cannot read the statement here"}; }

    std::string file_;
    Syntax syntax_;
    std::string base_;
    QuadSink& sink_;
    std::unique_ptr<SerdReader, decltype(&serd_reader_free)> reader_{nullptr, serd_reader_free};
    std::vector<std::string> prefixes_;
    const GuardedText* piece_ = nullptr;
    std::size_t triple_count_ = 0;
    std::size_t prefix_count_ = 0;
    bool has_complained_ = false;
    std::exception_ptr failure_;
    std::string subject_;
    std::string predicate_;
    std::string object_;
    std::string graph_;
};

}  // namespace

void read_with_serd(Input& input, Syntax syntax, const std::string& base, QuadSink& sink) {
    const bool is_line_based = syntax == Syntax::ntriples || syntax == Syntax::nquads;
    SerdParser parser{input.name(), syntax, is_line_based ? "" : base, sink};
    guard(input, syntax, !base.empty(), [&](const GuardedText& piece) { parser.parse(piece); });
}

}  // namespace lodpress::rdf

#include "lodpress/rdf/reader.hpp"

#include <algorithm>
#include <limits>
#include <unordered_set>

#include "lexical.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/rdf/internal/merged_graph.hpp"
#include "read/detect.hpp"
#include "read/lines.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

std::string file_iri(const std::filesystem::path& path) {
    return "file://" + percent_encoded(std::filesystem::absolute(path).lexically_normal().string(), "/");
}

ReadOptions settled_for(const std::filesystem::path& path, ReadOptions options) {
    if (!options.syntax) options.syntax = syntax_of(path);
    if (options.base.empty() && path != "-") options.base = file_iri(path);
    return options;
}

void check_base(const ReadOptions& options) {
    if (!options.base.empty() && !is_iri(options.base))
        throw Error{"the base \"" + excerpt(options.base) + "\" is not an absolute IRI"};
}

Reopen reopener(const std::filesystem::path& path) {
    std::error_code error;
    if (path == "-" || !std::filesystem::is_regular_file(path, error)) return {};
    return [path] { return open_input(path); };
}

void read_input(Input& input, const ReadOptions& options, QuadSink& sink, const Reopen& reopen) {
    check_base(options);
    const Syntax syntax = options.syntax ? *options.syntax : detect_syntax(input);
    if (syntax == Syntax::rdfxml) {
        read_rdfxml(input, options.base, sink);
        return;
    }
    skip_byte_order_mark(input);
    if (syntax == Syntax::jsonld) {
        read_jsonld(input, options, sink, reopen);
    } else {
        read_with_serd(input, syntax, options.base, sink);
    }
}

class GraphSink final : public QuadSink {
public:
    explicit GraphSink(Prefixes* prefixes) : prefixes_{prefixes} {
        if (prefixes == nullptr) return;
        for (const Prefix& prefix : *prefixes) prefix_names_.insert(prefix.name);
    }

    /// Numbers the next file's lines on from those before, and returns how many those are.
    std::uint32_t start_file(std::string label_prefix) {
        label_prefix_ = std::move(label_prefix);
        subject_.reset();
        lines_before_ = last_origin_;
        return lines_before_;
    }

    void quad(const Quad& quad) override {
        if (!subject_ || builder_.term(*subject_) != own(quad.subject))
            subject_ = builder_.intern(own(quad.subject));
        const Id predicate = builder_.intern(quad.predicate);
        builder_.add(*subject_, predicate, builder_.intern(own(quad.object)), origin_of(quad.line));
    }

    void prefix(std::string_view name, std::string_view iri) override {
        if (prefixes_ != nullptr && prefix_names_.emplace(name).second) {
            prefixes_->push_back({std::string{name}, std::string{iri}});
        }
    }

    void read(const std::filesystem::path& path, const ReadOptions& options) {
        const auto input = open_input(path);
        ReadOptions settled = settled_for(path, options);
        check_base(settled);
        if (!settled.syntax) settled.syntax = detect_syntax(*input);
        if (settled.syntax != Syntax::ntriples && settled.syntax != Syntax::nquads) {
            read_input(*input, settled, *this, reopener(path));
            return;
        }
        skip_byte_order_mark(*input);
        read_lines(*input, settled.syntax.value_or(Syntax::ntriples),
                   [&](const Stretch& stretch) { add(stretch); });
    }

    Graph build() { return builder_.build(); }

private:
    void add(const Stretch& stretch) {
        std::vector<Id> ids(stretch.terms.size());
        for (Id id = 0; id < ids.size(); ++id) ids[id] = builder_.intern(own(stretch.terms[id]));
        for (const Triple& triple : stretch.triples) {
            builder_.add(ids[triple.subject], ids[triple.predicate], ids[triple.object],
                         origin_of(stretch.lines_before + triple.origin));
        }
    }

    std::uint32_t origin_of(std::uint64_t line) {
        const auto origin = static_cast<std::uint32_t>(
            std::min<std::uint64_t>(lines_before_ + line, std::numeric_limits<std::uint32_t>::max()));
        last_origin_ = std::max(last_origin_, origin);
        return origin;
    }

    Term own(const Term& term) {
        if (term.kind != Kind::blank || label_prefix_.empty()) return term;
        return blank(label_.assign(label_prefix_).append(term.text));
    }

    GraphBuilder builder_;
    Prefixes* prefixes_;
    std::unordered_set<std::string> prefix_names_;
    std::string label_prefix_;
    std::string label_;
    std::optional<Id> subject_;
    std::uint32_t lines_before_ = 0;
    std::uint32_t last_origin_ = 0;
};

}  // namespace

bool needs_setting_apart(std::string_view label) {
    label.remove_prefix(std::min(label.find_first_not_of('x'), label.size()));
    return label.size() >= 2 && to_lower(label[0]) == 'b' && is_digit(label[1]);
}

std::string needs_base_message(std::string_view reference) {
    return "<" + excerpt(reference) + "> is a relative IRI, and there is no base; give one with --base";
}

std::string bad_iri_message(std::string_view text) {
    return "<" + excerpt(text) +
           R"(> is not an IRI: spaces, control characters and <>"{}|\^` must be percent-encoded)";
}

std::string bad_language_message(std::string_view tag) {
    if (tag.ends_with("--ltr") || tag.ends_with("--rtl"))
        return rdf_12_message("the text direction in \"" + excerpt(tag) + "\"");
    return "\"" + excerpt(tag) + "\" is not a language tag, such as en or en-US";
}

std::string rdf_12_message(std::string_view feature) {
    return std::string{feature} + " belongs to RDF 1.2, and lodpress reads only RDF 1.1";
}

void read_quads(Input& input, const ReadOptions& options, QuadSink& sink) {
    read_input(input, options, sink, {});
}

void read_quads(const std::filesystem::path& path, const ReadOptions& options, QuadSink& sink) {
    read_input(*open_input(path), settled_for(path, options), sink, reopener(path));
}

Graph read(const std::filesystem::path& path, const ReadOptions& options, Prefixes* prefixes) {
    GraphSink sink{prefixes};
    sink.read(path, options);
    return sink.build();
}

Graph parse(std::string_view text, Syntax syntax, const std::string& base) {
    GraphSink sink{nullptr};
    read_quads(*text_input(text, "text"), {.syntax = syntax, .base = base}, sink);
    return sink.build();
}

MergedGraph::MergedGraph(std::span<const std::filesystem::path> paths, const ReadOptions& options) {
    GraphSink sink{&prefixes_};
    for (const std::filesystem::path& path : paths) {
        const std::string label_prefix =
            paths.size() > 1 ? "file" + std::to_string(files_.size() + 1) + "-" : "";
        files_.push_back({path == "-" ? "standard input" : path.string(), sink.start_file(label_prefix)});
        sink.read(path, options);
    }
    graph_ = sink.build();
}

Location MergedGraph::locate(std::uint32_t origin) const {
    const auto after =
        std::ranges::partition_point(files_, [&](const File& file) { return file.lines_before < origin; });
    if (after == files_.begin()) return {};
    return {std::prev(after)->name, origin - std::prev(after)->lines_before};
}

}  // namespace lodpress::rdf

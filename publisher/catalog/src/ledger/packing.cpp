#include "lodpress/catalog/internal/packing.hpp"

#include <algorithm>
#include <array>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/vocab/internal/layout.hpp"

namespace lodpress::catalog {
namespace {

using namespace std::string_view_literals;

// A packed IRI starts with a position in this list, or with its size for "under the base".
constexpr std::array namespaces{"http://www.ct.iopdl.org/1.1/"sv,
                                "http://purl.org/dc/terms/"sv,
                                "http://xmlns.com/foaf/0.1/"sv,
                                "http://www.w3.org/1999/02/22-rdf-syntax-ns#"sv,
                                "http://www.w3.org/2000/01/rdf-schema#"sv,
                                "http://www.w3.org/2004/02/skos/core#"sv,
                                "http://www.w3.org/2001/XMLSchema#"sv,
                                "http://purl.org/ontology/bibo/"sv,
                                ""sv};
constexpr std::size_t under_base = namespaces.size();

enum class Form : std::uint8_t { iri, blank, text, typed };

Form form_of(const rdf::Term& term) {
    if (term.kind == rdf::Kind::iri) return Form::iri;
    if (term.kind == rdf::Kind::blank) return Form::blank;
    return term.datatype.empty() ? Form::text : Form::typed;
}

[[noreturn]] void fail_damaged() {
    throw Error{"the ledger is damaged; restore it from a backup"};
}

}  // namespace

void pack_number(std::string& out, std::uint64_t number) {
    for (; number >= 0x80; number >>= 7U) out += static_cast<char>(number | 0x80U);
    out += static_cast<char>(number);
}

void pack_hash(std::string& out, std::uint64_t hash) {
    std::array<char, sizeof hash> bytes{};
    for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<char>(hash >> (8 * i));
    out.append(bytes.data(), bytes.size());
}

void pack_text(std::string& out, std::string_view text) {
    pack_number(out, text.size());
    out += text;
}

std::uint64_t Unpacker::number() {
    std::uint64_t number = 0;
    for (unsigned shift = 0; shift < 64; shift += 7) {
        const std::uint64_t byte = static_cast<unsigned char>(take(1).front());
        number |= (byte & 0x7FU) << shift;
        if (byte < 0x80) return number;
    }
    fail_damaged();
}

std::uint64_t Unpacker::hash() {
    std::uint64_t hash = 0;
    const std::string_view bytes = take(sizeof hash);
    for (std::size_t i = 0; i < sizeof hash; ++i) {
        hash |= std::uint64_t{static_cast<unsigned char>(bytes[i])} << (8 * i);
    }
    return hash;
}

std::string_view Unpacker::take(std::uint64_t size) {
    if (size > rest_.size()) fail_damaged();
    const std::string_view bytes = rest_.substr(0, size);
    rest_.remove_prefix(size);
    return bytes;
}

std::uint64_t combine(std::uint64_t first, std::uint64_t second) {
    const auto scramble = [](std::uint64_t x) {  // SplitMix64
        x += 0x9E3779B97F4A7C15U;
        x = (x ^ (x >> 30U)) * 0xBF58476D1CE4E5B9U;
        x = (x ^ (x >> 27U)) * 0x94D049BB133111EBU;
        return x ^ (x >> 31U);
    };
    return scramble(scramble(first) + second);
}

GraphPacker::GraphPacker(std::string base) : base_{std::move(base)} {}

const GraphPacker& GraphPacker::verbatim() {
    static const GraphPacker packer{" "};  // with which no IRI begins
    return packer;
}

std::string_view GraphPacker::relative(std::string_view iri) const {
    const bool is_minted = iri.starts_with(base_) && vocab::layout::is_minted_path(iri.substr(base_.size()));
    return is_minted ? iri.substr(base_.size()) : iri;
}

std::string GraphPacker::absolute(std::string_view relative) const {
    return vocab::layout::is_minted_path(relative) ? base_ + std::string{relative} : std::string{relative};
}

void GraphPacker::pack_iri(std::string& out, std::string_view iri) const {
    if (const std::string_view path = relative(iri); path.size() != iri.size()) {
        pack_number(out, under_base);
        pack_text(out, path);
        return;
    }
    const auto* const start =
        std::ranges::find_if(namespaces, [&](auto name) { return iri.starts_with(name); });
    pack_number(out, static_cast<std::uint64_t>(start - namespaces.begin()));
    pack_text(out, iri.substr(start->size()));
}

std::string_view GraphPacker::unpack_iri(Unpacker& in, std::string& buffer) const {
    const std::uint64_t start = in.number();
    if (start > under_base) fail_damaged();
    buffer = start == under_base ? std::string_view{base_} : namespaces[start];
    return buffer += in.text();
}

void GraphPacker::pack_term(std::string& out, const rdf::Term& term) const {
    const Form form = form_of(term);
    pack_number(out, static_cast<std::uint64_t>(form));
    if (form != Form::iri) pack_text(out, term.text);
    if (form == Form::text) pack_text(out, term.language);
    if (form == Form::iri || form == Form::typed)
        pack_iri(out, form == Form::iri ? term.text : term.datatype);
}

rdf::Term GraphPacker::unpack_term(Unpacker& in, std::string& buffer) const {
    const auto form = static_cast<Form>(in.number());
    if (form == Form::iri) return rdf::iri(unpack_iri(in, buffer));
    const std::string_view text = in.text();
    if (form == Form::blank) return rdf::blank(text);
    return form == Form::text ? rdf::literal(text, in.text()) : rdf::typed(text, unpack_iri(in, buffer));
}

// Each term is 0 and its definition at its first use, and after that its number, counted from 1.
void GraphPacker::pack(std::string& out, const rdf::Graph& graph,
                       std::span<const rdf::Triple> triples) const {
    // Kept from call to call, so that a small part of a large graph costs little.
    thread_local std::vector<std::uint32_t> numbers;
    numbers.resize(std::max(numbers.size(), graph.term_count()));
    for (const rdf::Triple& triple : triples) {
        numbers[triple.subject] = numbers[triple.predicate] = numbers[triple.object] = 0;
    }
    std::uint32_t defined = 0;
    for (const rdf::Triple& triple : triples) {
        for (const rdf::Id id : {triple.subject, triple.predicate, triple.object}) {
            pack_number(out, numbers[id]);
            if (numbers[id] != 0) continue;
            numbers[id] = ++defined;
            pack_term(out, graph.term(id));
        }
    }
}

void GraphPacker::unpack(std::string_view bytes, rdf::GraphBuilder& graph, Unpacker* origins) const {
    Unpacker in{bytes};
    std::vector<rdf::Id> ids;
    ids.reserve(bytes.size() / 16);
    std::string buffer;
    const auto next_term = [&] {
        const std::uint64_t number = in.number();
        if (number > ids.size()) fail_damaged();
        return number != 0 ? ids[number - 1] : ids.emplace_back(graph.intern(unpack_term(in, buffer)));
    };
    while (!in.is_done()) {
        const rdf::Id subject = next_term();
        const rdf::Id predicate = next_term();
        graph.add(subject, predicate, next_term(),
                  origins != nullptr ? static_cast<std::uint32_t>(origins->number()) : 0);
    }
}

std::uint64_t GraphPacker::content_hash(const rdf::Graph& graph) const {
    std::vector<std::uint64_t> hashes(graph.term_count());
    std::string packed;
    for (rdf::Id id = 0; id < hashes.size(); ++id) {
        packed.clear();
        pack_term(packed, graph.term(id));
        hashes[id] = hash64(packed);
    }
    std::uint64_t sum = 0;
    for (const rdf::Triple& triple : graph.triples()) {
        sum += combine(combine(hashes[triple.subject], hashes[triple.predicate]), hashes[triple.object]);
    }
    return sum;
}

}  // namespace lodpress::catalog

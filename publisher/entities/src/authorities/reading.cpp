#include "authorities/digest.hpp"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/entities/internal/comparison.hpp"
#include "lodpress/rdf/internal/quads.hpp"
#include "lodpress/records/internal/authority_records.hpp"
#include "lodpress/records/reader.hpp"
#include "lodpress/vocab/internal/identity_tables.hpp"

namespace lodpress::entities {
namespace {

using Role = Fact::Role;

constexpr std::array<std::string_view, 12> role_names{
    "preferred",  "variant", "text", "preferred node", "variant node", "focus",
    "deprecated", "person",  "body", "place",          "topic",        "work"};

/// The role of each property, class and MARC tag. A flag is a property that counts if it is true.
struct Terms {
    Terms() {
        for (const TableRow& row : vocab::identity_table("authority-terms")) {
            std::string term = row.cells[0];
            const auto* space =
                std::ranges::find(known_namespaces, term.substr(0, term.find(':')), &KnownNamespace::prefix);
            if (space != known_namespaces.end()) term.replace(0, space->prefix.size() + 1, space->iri);
            const std::string_view name =
                row.cells[1] == "deprecated flag" ? "deprecated" : std::string_view{row.cells[1]};
            roles.emplace(term, static_cast<Role>(std::ranges::find(role_names, name) - role_names.begin()));
        }
    }

    [[nodiscard]] const Role* find(std::string_view term) const {
        const auto found = roles.find(term);
        return found == roles.end() ? nullptr : &found->second;
    }

    std::unordered_map<std::string, Role, TextHash, std::equal_to<>> roles;
};

void take_label(const FactSink& take, Role role, std::string_view subject, std::string_view label) {
    const std::string composed = is_ascii(label) ? "" : to_nfc(label);
    if (!composed.empty()) label = composed;
    take({role, subject, hash64(comparison_key(label)), label});
}

class RdfFacts : public rdf::QuadSink {
public:
    explicit RdfFacts(const FactSink& take) : take_{take} {}

    void quad(const rdf::Quad& quad) override {
        const bool is_type = quad.predicate.text == "rdf:type"_iri;
        const Role* role = terms_.find(is_type ? quad.object.text : quad.predicate.text);
        if (role == nullptr) return;
        const bool is_literal = quad.object.kind == rdf::Kind::literal;
        if (*role <= Role::text) {
            // The parts of a compound heading have labels too, and no IRI to link to.
            if (is_literal && (*role == Role::text || quad.subject.kind == rdf::Kind::iri))
                take_label(take_, *role, quad.subject.text, quad.object.text);
        } else if (*role <= Role::focus) {
            if (!is_literal && quad.subject.kind == rdf::Kind::iri)
                take_({*role, quad.subject.text, hash64(quad.object.text)});
        } else if (is_type || quad.object.text == "true" || quad.object.text == "1") {
            take_({*role, quad.subject.text});
        }
    }

private:
    const FactSink& take_;
    Terms terms_;
};

void read_marc(const std::filesystem::path& file, const FactSink& take) {
    const Terms terms;
    const auto reader = records::open_reader(file);
    for (records::Record record; reader->next(record);) {
        reader->decode(record);
        const auto authority = records::authority_in(record);
        if (!authority) continue;
        if (const Role* kind = terms.find(authority->kind)) take({*kind, authority->uri});
        take_label(take, Role::preferred, authority->uri, authority->heading);
        for (const std::string_view variant : authority->variants)
            take_label(take, Role::variant, authority->uri, variant);
    }
}

bool is_marc(std::string_view start) {
    constexpr std::size_t length_digits = 5;
    const bool has_leader =
        contains(start, "leader>") || contains(start, "\"leader\"") || start.starts_with("=LDR");
    return (start.size() > length_digits && is_digits(start.substr(0, length_digits))) || has_leader;
}

}  // namespace

void read_authority_file(const std::filesystem::path& file, const FactSink& take) {
    constexpr std::size_t enough = 4096;
    bool has_labels = false;
    const FactSink counting = [&](const Fact& fact) {
        has_labels |= fact.role <= Role::text;
        take(fact);
    };
    if (is_marc(open_input(file)->peek(enough))) {
        read_marc(file, counting);
    } else {
        RdfFacts facts{counting};
        rdf::read_quads(file, {}, facts);
    }
    if (!has_labels) {
        throw Error{Location{file.string()},
                    "this is no authority file: it has no SKOS or MADS/RDF label, and no MARC authority "
                    "record with a URI or a known control number"};
    }
}

}  // namespace lodpress::entities

#include "profile/terms.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "data.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/dcmi.hpp"
#include "lodpress/vocab/internal/urls.hpp"

namespace lodpress::vocab {
namespace {

const std::vector<std::string>& ct_properties() {
    static const std::vector<std::string> curies = [] {
        const Namespaces namespaces;
        std::vector<std::string> all;
        for (const TableRow& row : data_rows("terms/ct.csv")) {
            all.push_back(namespaces.shorten(namespaces.expand("ct:" + row.cells[0])));
        }
        return all;
    }();
    return curies;
}

// A term that we mint becomes the name of files, beside the vocabulary's own `index`.
bool is_mintable(std::string_view name) {
    const auto is_name_char = [](char c) { return is_letter(c) || is_digit(c) || c == '-' || c == '_'; };
    return !name.empty() && name.size() <= 64 && name != "index" && std::ranges::all_of(name, is_name_char);
}

}  // namespace

std::string TermReader::read(const SheetRow& row, Column column, std::string_view term) {
    if (term.empty()) return {};
    if (term.starts_with('<') && term.ends_with('>')) term = term.substr(1, term.size() - 2);
    std::string curie{term};
    if (!contains(term, "://") && !term.starts_with("urn:")) {
        const std::size_t colon = term.find(':');
        std::string prefix{colon == std::string_view::npos ? "" : term.substr(0, colon)};
        const std::string name{term.substr(colon + 1)};
        const auto iri = namespace_of(prefix);
        if (prefix.empty()) prefix = definition_.name;
        if (!iri && !is_mintable(name)) {
            row.fail(column, fmt::format("\"{}\" is no term; write one such as dcterms:title or my:shelfMark",
                                         excerpt(term)));
        }
        curie = iri ? *iri + name : prefix + ':' + name;
        if (!iri || standard_.shorten(curie) == curie) declare(row, column, prefix, iri.value_or(""));
        if (iri && standard_.shorten(curie) == curie) curie = prefix + ':' + name;
    }
    if (!is_absolute_iri("x:" + curie))
        row.fail(column, fmt::format("\"{}\" is no term and no IRI", excerpt(term)));
    curie = standard_.shorten(curie);
    check_known(row, column, curie);
    return curie;
}

// Nothing for a vocabulary that lives under the base.
std::optional<std::string> TermReader::namespace_of(const std::string& prefix) const {
    const auto own = std::ranges::find(declared_, prefix, &rdf::Prefix::name);
    if (own != declared_.end()) return own->iri;
    const auto standard = standard_.find(prefix);
    if (standard && !standard->starts_with(standard_.base())) return std::string{*standard};
    return well_known_namespace(prefix);
}

void TermReader::declare(const SheetRow& row, Column column, const std::string& prefix,
                         const std::string& iri) {
    if (std::ranges::count(definition_.prefixes, prefix, &rdf::Prefix::name) != 0) return;
    if (standard_.find(prefix)) {
        if (iri.empty()) return;
        row.fail(column, fmt::format("{}: stands for {} here; choose another prefix", prefix,
                                     *standard_.find(prefix)));
    }
    try {
        Namespaces{}.declare(prefix, iri);
    } catch (const Error& error) {
        row.fail(column, error.what());
    }
    definition_.prefixes.push_back({prefix, iri});
    if (!iri.empty() || prefix == definition_.name) return;

    const std::vector<std::string> usual{"dcterms", "dcmitype", "relators"};
    if (const std::string hint = did_you_mean(prefix, usual); !hint.empty()) {
        row.fail(column, fmt::format("the prefix \"{}\" is not known.{}", prefix, hint));
    }
    definition_.warnings.push_back(row.remark(
        column,
        fmt::format("the terms of {0}: are taken to be your own, and minted under terms/{0}/. If they are "
                    "someone else's, give their IRI in a column \"namespace\"",
                    prefix)));
}

void TermReader::check_known(const SheetRow& row, Column column, const std::string& curie) {
    const bool must_be_ct = column == Column::ct || curie.starts_with("ct:") || curie.starts_with("ct-");
    const bool must_be_dcmi =
        column == Column::dcterms || (column == Column::property_id && curie.starts_with("dcterms:"));
    if (!must_be_ct && !must_be_dcmi) return;
    const auto& known = must_be_ct ? ct_properties() : dcmi_properties();
    if (std::ranges::find(known, curie) != known.end()) return;
    std::vector<std::string> names = known;
    for (std::string& name : names) name.erase(0, name.find(':') + 1);
    const bool is_slip = !nearest(curie.substr(curie.find(':') + 1), names).empty();
    const std::string fault = fmt::format("{} is no property of {}.{}", curie,
                                          must_be_ct ? "the Common Terminology" : "DCMI Metadata Terms",
                                          is_slip || must_be_ct ? did_you_mean(curie, known) : "");
    // DCMI may add terms, and published profiles use some that were only proposed.
    if (must_be_ct || is_slip) row.fail(column, fault);
    definition_.warnings.push_back(row.remark(column, fault));
}

}  // namespace lodpress::vocab

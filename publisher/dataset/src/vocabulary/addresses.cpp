#include "lodpress/vocab/internal/addresses.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "lodpress/base/internal/text.hpp"
#include "vocabulary/checks.hpp"

namespace lodpress::dataset {
namespace {

/// The longest folder that holds all the subjects of the commonest host; empty if none is on the web.
std::string fitting_base(const rdf::Graph& graph) {
    std::map<std::string, std::size_t, std::less<>> folders;
    for (const rdf::Id subject : graph.subjects()) {
        std::string iri{graph.term(subject).text};
        if (!iri.starts_with("http://") && !iri.starts_with("https://")) continue;
        iri.erase(std::min(iri.size(), iri.find_first_of("#?")));
        if (std::ranges::count(iri, '/') == 2) iri += '/';
        for (std::size_t slash = iri.find("//") + 1; (slash = iri.find('/', slash + 1)) != std::string::npos;)
            ++folders[iri.substr(0, slash + 1)];
    }
    if (folders.empty()) return "";
    // A scheme is often named as its concepts' folder is, without the slash.
    for (auto& [folder, count] : folders) {
        const auto named = graph.find(rdf::iri(std::string_view{folder}.substr(0, folder.size() - 1)));
        if (named && !graph.about(*named).empty() && std::ranges::count(folder, '/') > 3) ++count;
    }
    const auto host = std::ranges::max_element(folders, {}, [](const auto& folder) { return folder.second; });
    std::string best = host->first;
    for (const auto& [folder, count] : folders) {
        if (folder.starts_with(best) && count == host->second) best = folder;
    }
    return best;
}

}  // namespace

void require_addresses(const Statements& statements, const std::string& base) {
    const rdf::Graph& graph = statements.graph();
    bool has_own = false;
    for (const rdf::Id subject : graph.subjects()) {
        const rdf::Term term = graph.term(subject);
        if (term.kind != rdf::Kind::iri || !vocab::address_of(term.text, base)) continue;
        has_own = true;
        if (const std::string objection = vocab::objection_to_iri(term.text, base); !objection.empty()) {
            throw Error{
                statements.locate(subject),
                fmt::format("<{}> cannot be published under {}: {}. Change the IRI, or give another --base",
                            excerpt(term.text, 400), base, objection)};
        }
    }
    if (has_own || graph.empty()) return;
    const std::string fitting = fitting_base(graph);
    throw Error{Location{statements.locate(graph.triples().front()).file},
                fmt::format("no subject is under the base {}, so none of its IRIs would answer; {}", base,
                            fitting.empty() ? "only http and https IRIs can" : "give --base " + fitting)};
}

}  // namespace lodpress::dataset

#include "rdf_input.hpp"

#include "lodpress/base/internal/input.hpp"
#include "lodpress/vocab/namespaces.hpp"

namespace lodpress::cli {

rdf::Prefixes common_prefixes() {
    rdf::Prefixes prefixes = vocab::Namespaces{}.prefixes();
    std::erase_if(prefixes,
                  [](const rdf::Prefix& prefix) { return prefix.iri.starts_with(vocab::default_base); });
    return prefixes;
}

Option context_option() {
    return {.name = "context",
            .value = "[URL=]FILE",
            .help = "A copy of the context that JSON-LD input refers to by URL",
            .repeats = true,
            .path = PathPart::after_equals};
}

void add_contexts(rdf::ReadOptions& options, const Arguments& arguments) {
    options.find_context =
        [copies = arguments.values("context")](std::string_view url) -> std::optional<std::string> {
        const std::string label = std::string{url} + "=";
        for (const std::string& copy : copies) {
            if (copy.starts_with(label)) return read_file(copy.substr(label.size()));
        }
        for (const std::string& copy : copies) {
            if (copy.find('=') == std::string::npos || std::filesystem::exists(copy)) return read_file(copy);
        }
        return std::nullopt;
    };
}

}  // namespace lodpress::cli

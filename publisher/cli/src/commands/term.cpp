#include "commands.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/vocab/internal/glossary.hpp"
#include "reading.hpp"

namespace lodpress::cli {
namespace {

Exit run(const Arguments& arguments) {
    std::vector<vocab::Profile> profiles;
    const auto chosen = arguments.value("profile");
    for (const std::string& name : chosen ? std::vector{*chosen} : vocab::Profile::builtin_names()) {
        profiles.push_back(vocab::Profile::load(name));
    }
    write_file("-", vocab::explain(join(arguments.values("NAME"), " "), namespaces_for(arguments), profiles));
    return Exit::done;
}

}  // namespace

Command term_command() {
    std::vector<Option> options = namespace_options();
    options.push_back(
        {"profile", "NAME|FILE", "Look at this profile's fields alone", false, PathPart::unless_builtin});
    return {"term",
            "Say what a term or field means, and what it maps to",
            "It also knows the qualifiers that the Common Terminology has dropped or renamed.",
            {{"NAME", "A label, a CURIE, an IRI, a MARC field such as 245$a, or a MODS path", true, true}},
            options,
            "lodpress term \"Corporate Creator\"",
            run};
}

}  // namespace lodpress::cli

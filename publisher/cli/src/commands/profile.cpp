#include <fmt/core.h>

#include <algorithm>

#include "commands.hpp"
#include "console.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/rdf/writer.hpp"
#include "lodpress/vocab/internal/field.hpp"
#include "reading.hpp"

namespace lodpress::cli {
namespace {

using vocab::Profile;

std::string list_of_profiles() {
    std::string out;
    for (const std::string& name : Profile::builtin_names()) {
        const Profile profile = Profile::builtin(name);
        out += fmt::format("{:<10}{}, {}\n", name, profile.title(),
                           counted(profile.definition().fields.size(), "field"));
    }
    return out;
}

std::string empty_sheet(const Profile& profile) {
    const auto& fields = profile.definition().fields;
    std::vector<std::string> headers;
    const auto names_records = [](const vocab::Field& field) {
        return field.rules.is_id || field.label == "Record ID";
    };
    if (std::ranges::none_of(fields, names_records)) headers.emplace_back("Record ID");
    for (const vocab::Field& field : fields) {
        if (field.local == "rdf:type") continue;
        headers.push_back(field.label);
        for (const vocab::Part part : field.parts)
            headers.push_back(field.label + ": " + std::string{name_of(part)});
    }
    std::string out;
    append_csv_row(out, headers, Formulas::defuse);
    return out;
}

std::string shapes_text(const Profile& profile, const Arguments& arguments) {
    const vocab::Namespaces namespaces = profile.definition().declared_in(namespaces_for(arguments));
    rdf::Style style{.prefixes = namespaces.prefixes()};
    style.prefixes.push_back({"rule", fmt::format("{}shapes/{}.ttl#", namespaces.base(), profile.name())});
    return rdf::to_string(profile.shapes(namespaces), rdf::Syntax::turtle, style);
}

std::string text_for(const std::string& action, const Arguments& arguments) {
    const std::vector<std::string> actions{"list", "show", "shapes", "template"};
    if (std::ranges::count(actions, action) == 0) {
        throw Error{fmt::format("profile takes {}, not \"{}\".{}", join(actions, ", "), action,
                                did_you_mean(action, actions))};
    }
    if (action == "list") return list_of_profiles();
    const auto name = arguments.value("PROFILE");
    if (!name) throw Error{fmt::format("name a profile, as in \"lodpress profile {} ntl\"", action)};

    const Profile profile = Profile::load(*name);
    for (const std::string& warning : profile.definition().warnings) console::warn(warning);
    if (action == "show") return profile.table();
    return action == "shapes" ? shapes_text(profile, arguments) : empty_sheet(profile);
}

Exit run(const Arguments& arguments) {
    write_file(arguments.value("output").value_or("-"), text_for(arguments.required("ACTION"), arguments));
    return Exit::done;
}

}  // namespace

Command profile_command() {
    std::vector<Option> options = namespace_options();
    options.push_back({.name = "output",
                       .value = "FILE",
                       .help = "Write there instead of to standard output",
                       .path = PathPart::whole,
                       .letter = 'o'});
    return {"profile",
            "List the profiles, or print one as a table, as SHACL or as an empty sheet",
            "\"list\" names the built-in profiles. \"show\" prints one as its DCTAP table, from which you "
            "can start your "
            "own. \"shapes\" prints the SHACL that records are checked with. \"template\" prints the headers "
            "of a sheet for "
            "catalogers to fill in.",
            {{"ACTION", "list, show, shapes or template"},
             {"PROFILE", "A built-in profile's name, or a file", false}},
            options,
            "lodpress profile template ntl > catalog.csv",
            run};
}

}  // namespace lodpress::cli

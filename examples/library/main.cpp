// Writes the records of an NTL sheet that have no violation as Turtle.
#include <iostream>
#include <lodpress/base/error.hpp>
#include <lodpress/mapping/mapper.hpp>
#include <lodpress/rdf/writer.hpp>
#include <lodpress/records/reader.hpp>
#include <lodpress/shapes/validator.hpp>
#include <lodpress/vocab/profile.hpp>

int main(int count, char** arguments) {
    using namespace lodpress;
    if (count != 2) {
        std::cerr << "usage: catalog_to_turtle CATALOG\n";
        return 2;
    }
    try {
        const vocab::Namespaces base{"https://data.example.org/"};
        const auto profile = vocab::Profile::builtin("ntl");
        const shapes::Validator validator{profile.shapes(base)};
        const mapping::Mapper mapper{profile, base};
        rdf::Writer turtle{std::cout, rdf::Syntax::turtle, {.prefixes = base.prefixes()}};

        for (const records::Record& record : records::open(arguments[1])) {
            const rdf::Graph graph = mapper.describe(record);
            if (!validator.validate(graph).has_violations()) turtle.write(graph);
        }
        turtle.finish();
    } catch (const Error& error) {
        std::cerr << error.what() << '\n';
        return 2;
    }
}

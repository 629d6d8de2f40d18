#include "lodpress/vocab/internal/vocabulary.hpp"

#include <doctest/doctest.h>

#include <algorithm>

#include "lodpress/shapes/validator.hpp"
#include "lodpress/vocab/internal/field.hpp"

using namespace lodpress::vocab;

TEST_CASE("the vocabularies have the terms of their standards") {
    const Vocabulary vocabulary{{}};
    const auto count = [&](std::string_view name, TermKind kind, bool has_parents) {
        return std::ranges::count_if(vocabulary.terms(), [&](const TermInfo& term) {
            return term.vocabulary == name && term.kind == kind && !term.is_addition &&
                   term.parents.empty() != has_parents;
        });
    };
    CHECK(count("ct", TermKind::property, false) == 12);
    CHECK(count("ct", TermKind::property, true) == 53);
    CHECK(count("ct", TermKind::scheme, false) == 7);
    CHECK(count("ntl", TermKind::property, true) == 16);
    CHECK(count("ntl", TermKind::scheme, false) == 12);
    for (const TermInfo& term : vocabulary.terms()) {
        CAPTURE(term.curie);
        CHECK_FALSE(term.label.empty());
        CHECK(term.definition.ends_with('.'));
        CHECK(term.authorities.empty() != term.name.starts_with("CTScheme"));
    }
}

TEST_CASE("each built-in profile is a table like any other, with well-formed shapes") {
    for (const std::string& name : Profile::builtin_names()) {
        CAPTURE(name);
        const Profile builtin = Profile::builtin(name);
        const Profile copy = Profile::parse(builtin.table(), "copy.csv");
        CHECK(copy.name() == name);
        CHECK(copy.definition().warnings.empty());
        CHECK(copy.shapes({}).size() == builtin.shapes({}).size());
        CHECK(lodpress::shapes::Validator{builtin.shapes({})}.warnings().empty());
    }
}

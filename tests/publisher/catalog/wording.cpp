#include <doctest/doctest.h>

#include "lodpress/catalog/internal/features.hpp"
#include "lodpress/catalog/internal/wording.hpp"

namespace lodpress::catalog {

TEST_CASE("dates are put in words, and other text is left alone") {
    using Case = std::pair<std::string_view, std::string_view>;
    for (const auto& [date, words] : {Case{"1950~", "about 1950"},
                                      Case{"1950?", "1950?"},
                                      Case{"1950%", "about 1950?"},
                                      Case{"195X", "1950s"},
                                      Case{"190X", "1900–1909"},
                                      Case{"20XX", "21st century"},
                                      Case{"10XX", "11th century"},
                                      Case{"1801/1900", "19th century"},
                                      Case{"1850–1949", "1850–1949"},
                                      Case{"2020–", "2020 onwards"},
                                      Case{"../1950", "until 1950"},
                                      Case{"1950~/1952-03", "about 1950 to March 1952"},
                                      Case{"2004-06-05T10:00:00Z", "5 June 2004"},
                                      Case{"2004-22", "Summer 2004"},
                                      Case{"-0043", "44 BCE"},
                                      Case{"[1950,1952]", "1950 or 1952"},
                                      Case{"[..1950]", "1950 or earlier"},
                                      Case{"n.d.", "n.d."},
                                      Case{"[n.d.]", "[n.d.]"},
                                      Case{"03/04/05", "03/04/05"},
                                      Case{"2004-13", "2004-13"},
                                      Case{"", ""},
                                      Case{"[]", "[]"}}) {
        CHECK(date_in_words(date) == words);
    }
}

TEST_CASE("an area is shown at its middle, also across the 180th meridian") {
    const auto middle = [](std::string_view wkt) {
        rdf::GraphBuilder builder;
        builder.add(rdf::iri("x:place"), rdf::iri("geosparql:asWKT"_iri), rdf::literal(wkt));
        const rdf::Graph graph = builder.build();
        return point_of(Resource{graph});
    };
    CHECK(middle("POINT(-114.5 45.25)") == Point::at(45.25, -114.5));
    CHECK(middle("POLYGON((10 50, 12 50, 12 54, 10 54, 10 50))") == Point::at(52, 11));
    CHECK(middle("MULTIPOLYGON(((170 0, 180 0, 180 2, 170 0)), ((-180 0, -160 0, -180 2, -180 0)))") ==
          Point::at(1, -175));
    CHECK(!middle("POINT(10 91)"));
    CHECK(!middle("POINT EMPTY"));
}

}  // namespace lodpress::catalog

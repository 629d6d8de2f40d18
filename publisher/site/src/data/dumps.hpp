#pragma once

#include <array>
#include <atomic>
#include <cstdint>
#include <future>
#include <map>
#include <string>
#include <string_view>

#include "site.hpp"

namespace lodpress::site {

struct DumpFormat {
    std::string_view name;  ///< the fragment of its dcat:Distribution
    std::string_view title;
    std::string_view path;
    rdf::Syntax syntax;
    bool is_gzipped = false;
};

inline constexpr std::array dump_formats{
    DumpFormat{"turtle", "Turtle", "dumps/catalog.ttl", rdf::Syntax::turtle},
    DumpFormat{"jsonld", "JSON-LD", "dumps/catalog.jsonld", rdf::Syntax::jsonld},
    DumpFormat{"ntriples", "N-Triples (gzip)", "dumps/catalog.nt.gz", rdf::Syntax::ntriples, true},
};

/// What the dumps hold.
struct Statistics {
    using Counts = std::map<std::string, std::uint64_t, std::less<>>;

    std::uint64_t triples = 0;
    std::uint64_t subjects = 0;
    Counts properties;  ///< their triples
    Counts classes;     ///< their instances
    Counts schemes;     ///< their concepts

    /// The count in whichever of the three has it.
    [[nodiscard]] std::uint64_t uses_of(std::string_view iri) const;
};

struct Dumps {
    struct Checked {
        std::uint64_t size = 0;
        std::string sha256;
    };
    std::array<Checked, dump_formats.size()> files;
    Statistics statistics;
};

/// Writes the whole catalog in each format, in the background if the site has several threads. `index` tells
/// where the parts of the last run's dumps are, so that those that are unchanged can be copied; it is
/// replaced with this run's. It reports its progress only once `is_awaited` is set.
std::future<Dumps> start_dumps(const Site& site, std::string& index, const std::atomic<bool>& is_awaited);

}  // namespace lodpress::site

#include "targets.hpp"

#include <sys/mman.h>
#include <zip.h>

#include <algorithm>
#include <array>
#include <map>
#include <stdexcept>
#include <string>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/dataset/internal/run.hpp"
#include "lodpress/mapping/internal/dates.hpp"
#include "lodpress/mapping/mapper.hpp"
#include "lodpress/rdf/reader.hpp"
#include "lodpress/rdf/writer.hpp"
#include "lodpress/records/reader.hpp"
#include "lodpress/shapes/validator.hpp"
#include "lodpress/store/internal/accept.hpp"
#include "lodpress/vocab/internal/codes.hpp"
#include "lodpress/vocab/profile.hpp"
#include "oai/request.hpp"
#include "shacl/bound_query.hpp"
#include "sparql/query_text.hpp"
#include "translation/translation.hpp"

namespace lodpress::fuzz {
namespace {

constexpr const char* base = "https://example.org/";

void require(bool holds, const std::string& promise) {
    if (!holds) throw std::logic_error{promise};
}

/// Bytes with a path, for the readers that want one.
Descriptor memory_file(std::string_view bytes) {
    Descriptor file{memfd_create("fuzz", 0)};
    require(file.is_open() && write_all(file.number(), bytes), "a file can be made");
    return file;
}

void require_round_trip(const rdf::Graph& graph, rdf::Syntax syntax) {
    const std::string text = rdf::to_string(graph, syntax);
    try {
        require(rdf::parse(text, syntax, base).size() == graph.size(), "no triple is lost in:\n" + text);
    } catch (const Error& error) {
        require(false, std::string{"our own output can be read: "} + error.what() + "\n" + text);
    }
}

void require_writable(const rdf::Graph& graph) {
    try {
        require_round_trip(graph, rdf::Syntax::turtle);
        rdf::to_string(graph, rdf::Syntax::rdfxml);
    } catch (const Error& error) {
        require(false, std::string{"a record's graph can be written: "} + error.what());
    }
}

/// Keeps each profile's mapper and shapes, which cost far more to make than a record does to map.
void map_and_check(const records::Record& record, const std::string& profile_name) {
    struct Tools {
        explicit Tools(const vocab::Profile& profile)
            : mapper{profile, vocab::Namespaces{base}}, validator{profile.shapes(vocab::Namespaces{base})} {}
        mapping::Mapper mapper;
        shapes::Validator validator;
    };
    static std::map<std::string, Tools> kept;
    if (!kept.contains(profile_name)) kept.emplace(profile_name, vocab::Profile::builtin(profile_name));
    const Tools& tools = kept.at(profile_name);

    std::vector<records::Finding> findings;
    const rdf::Graph graph = tools.mapper.describe(record, &findings);
    for (const records::Finding& finding : findings) require(is_utf8(finding.message), "a finding is UTF-8");
    for (const shapes::Result& result : tools.validator.validate(graph).results)
        require(is_utf8(tools.validator.message(result)), "a message is UTF-8");
    require_writable(graph);
}

void read_records(std::string_view bytes) {
    const Descriptor file = memory_file(bytes);
    auto reader = records::open_reader(
        file.path(), {.is_known_header = [](std::string_view text) { return text == "Title"; }});
    const std::string profile{reader->profile()};
    for (const records::Record& record : records::Records{std::move(reader)}) {
        for (const records::Value& value : record.values) {
            require(is_utf8(value.text) && is_utf8(value.field), "a value is UTF-8");
        }
        if (!profile.empty()) map_and_check(record, profile);
    }
}

/// The first byte chooses a profile. Each further line is a header, a tab and a cell.
void map_cells(std::string_view bytes) {
    static const std::vector<std::string> profiles = vocab::Profile::builtin_names();
    if (bytes.empty()) return;
    const std::string_view text = bytes.substr(1, valid_utf8_length(bytes.substr(1)));
    records::Record record;
    record.packing = records::Packing::cell;
    for (const std::string_view line : split(text, '\n')) {
        const std::size_t tab = line.find('\t');
        if (tab == std::string_view::npos) continue;
        const std::string_view header = line.substr(0, tab);
        record.values.push_back({.field = header, .path = header, .text = line.substr(tab + 1)});
    }
    map_and_check(record, profiles[static_cast<unsigned char>(bytes.front()) % profiles.size()]);
}

/// Zips the parts of a workbook, as mutations would never get past a checksum. Each part is its name
/// on a line, its content, and a form feed.
void read_workbook(std::string_view parts) {
    zip_source_t* buffer = zip_source_buffer_create(nullptr, 0, 0, nullptr);
    zip_source_keep(buffer);
    zip_t* archive = zip_open_from_source(buffer, ZIP_TRUNCATE, nullptr);
    for (const std::string_view part : split(parts, '\f')) {
        const std::string name{part.substr(0, std::min<std::size_t>(part.find('\n'), 100))};
        const std::string_view content = trim(part.substr(name.size()));
        zip_source_t* source = zip_source_buffer(archive, content.data(), content.size(), 0);
        const zip_int64_t index = zip_file_add(archive, name.c_str(), source, 0);
        if (index < 0) {
            zip_source_free(source);
        } else {
            zip_set_file_compression(archive, static_cast<zip_uint64_t>(index), ZIP_CM_STORE, 0);
        }
    }
    if (zip_close(archive) != 0) zip_discard(archive);
    std::string bytes;
    zip_stat_t status;
    if (zip_source_stat(buffer, &status) == 0 && zip_source_open(buffer) == 0) {
        bytes.resize(status.size);
        zip_source_read(buffer, bytes.data(), bytes.size());
    }
    zip_source_free(buffer);
    read_records(bytes);
}

/// Each line is a cell's value.
void read_values(std::string_view bytes) {
    for (const std::string_view text : split(bytes.substr(0, valid_utf8_length(bytes)), '\n')) {
        const mapping::Date date = mapping::read_date(text, mapping::order_shown_by(text), 2020);
        if (date.is_date()) {
            const mapping::Date again = mapping::read_date(date.text);
            // A season such as 1920-21 is refused as input, since it may mean two years.
            require(date.text.size() == 7 || (again.text == date.text && again.form == date.form),
                    "a date reads back");
            require(!date.first_year || !date.last_year || date.first_year <= date.last_year,
                    "years are in order");
        }
        if (const auto duration = mapping::read_duration(text)) {
            require(duration->find_first_not_of("PYMDTHS0123456789.") == std::string::npos,
                    "a duration is XSD's");
        }
        if (const auto code = vocab::language_code(text))
            require(!vocab::language_name(*code).empty(), "a language has a name");
    }
}

template <rdf::Syntax syntax>
void read_rdf(std::string_view bytes) {
    const rdf::Graph graph = rdf::parse(bytes, syntax, base);
    require_round_trip(graph, rdf::Syntax::ntriples);
    require_round_trip(graph, rdf::Syntax::turtle);
}

/// The file is both shapes and data.
void validate(std::string_view bytes) {
    const rdf::Graph graph = rdf::parse(bytes, rdf::Syntax::turtle, base);
    const shapes::Validator validator{rdf::parse(bytes, rdf::Syntax::turtle, base)};
    for (const shapes::Result& result : validator.validate(graph).results) {
        require(is_utf8(validator.message(result)), "a message is UTF-8");
    }
}

void read_profile(std::string_view bytes) {
    const vocab::Profile profile = vocab::Profile::parse(bytes, "profile.csv");
    require_round_trip(profile.shapes(base), rdf::Syntax::turtle);
}

void negotiate(std::string_view header) {
    constexpr std::array<std::string_view, 3> offers{"text/html", "text/turtle", "application/ld+json"};
    require(store::best_offer(header, offers).value_or(0) < offers.size(), "the choice is an offer");
}

void read_query(std::string_view bytes) {
    store::QueryText query{std::string{bytes}, "query"};
    query.declare({{"e", "http://e.example/"}});
    require(std::ranges::count(query.text(), '\n') == std::ranges::count(bytes, '\n'),
            "lines keep their numbers");
    const std::size_t anywhere = bytes.size();
    require(!query.syntax_error(anywhere % 3, anywhere % 97, anywhere % 5).empty(), "a fault has a message");
    try {
        query.refuse_service();
        query.refuse_doubtful();
        query.check_prefixes({});
    } catch (const Error&) {  // NOLINT(bugprone-empty-catch): the translation must stand on its own
    }
    const std::string translated = store::translate(query, {}, {.base = base}).text;
    require(translated.starts_with("DEFINE input:default-graph-uri"), "a translation names its graphs");
}

void bind_query(std::string_view bytes) {
    using Role = shapes::Query::Role;
    const store::BoundQuery query{{.role = bytes.starts_with("ASK") ? Role::ask : Role::select,
                                   .text = bytes,
                                   .prefixes = {{"e", "http://e.example/"}},
                                   .path = "(<x:a>/<x:b>*)",
                                   .constants = {{"limit", rdf::literal("a")}}}};
    store::HeldTerms terms;
    terms.spell(rdf::literal("a", "en-GB"));
    terms.spell(rdf::typed("01", "http://www.w3.org/2001/XMLSchema#int"));
    require(query.text("?run", "", terms).ends_with(" } }"), "a bound query is closed");
}

/// All the way from any format, through mapping and checks, to RDF.
void convert(std::string_view bytes) {
    struct Checker final : dataset::Consumer {
        void accept(dataset::Outcome& outcome) override { require_writable(outcome.graph); }
    };
    const Descriptor file = memory_file(bytes);
    dataset::Run run{{.sources = {{file.path()}}, .on_violation = dataset::OnViolation::keep}};
    Checker checker;
    const dataset::Account::Values values = run.execute(checker).values;
    require(values.read == values.mapped + values.hidden + values.unmapped, "every value is accounted for");
}

void read_oai_request(std::string_view form) {
    try {
        const exports::oai::Request request{form};
        require(is_utf8(request.attributes()), "what is echoed is UTF-8");
        const exports::oai::Rest rest = exports::oai::Rest::of(request);
        require(rest.token().starts_with(rest.prefix + ','), "a token holds its format");
    } catch (const exports::oai::Refusal& refusal) {
        require(is_utf8(refusal.message), "a refusal is UTF-8");
    }
}

constexpr std::array all_targets{
    Target{"accept", negotiate},
    Target{"bibtex", read_records},
    Target{"cells", map_cells},
    Target{"convert", convert},
    Target{"csv", read_records},
    Target{"dates", read_values},
    Target{"iso2709", read_records},
    Target{"json", read_records},
    Target{"jsonld", read_jsonld},
    Target{"marclines", read_records},
    Target{"nquads", read_rdf<rdf::Syntax::nquads>},
    Target{"ntriples", read_rdf<rdf::Syntax::ntriples>},
    Target{"oai", read_oai_request},
    Target{"ods", read_workbook},
    Target{"profile", read_profile},
    Target{"rdfxml", read_rdf<rdf::Syntax::rdfxml>},
    Target{"ris", read_records},
    Target{"shapes", validate},
    Target{"sparql", read_query},
    Target{"shacl-sparql", bind_query},
    Target{"trig", read_rdf<rdf::Syntax::trig>},
    Target{"turtle", read_rdf<rdf::Syntax::turtle>},
    Target{"xls", read_records},
    Target{"xlsx", read_workbook},
    Target{"xml", read_records},
};

}  // namespace

void Target::run(std::string_view bytes) const {
    try {
        parse(bytes);
    } catch (const Error& refusal) {
        require(!std::string_view{refusal.what()}.empty(), "a refusal has a reason");
        // libFuzzer copies compared words into its inputs, and a refusal may quote the input.
        constexpr std::string_view serd_failure = "Serd cannot read the statement";
        require(!contains(refusal.what(), serd_failure) || contains(bytes, serd_failure),
                "Serd reads all that the guard lets by");
    }
}

std::span<const Target> targets() {
    return all_targets;
}

}  // namespace lodpress::fuzz

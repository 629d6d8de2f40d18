#pragma once

#include <tuple>

#include "lodpress/mapping/internal/dates.hpp"
#include "lodpress/vocab/internal/layout.hpp"
#include "work.hpp"

namespace lodpress::mapping {

using Ref = Statements::Ref;

/// The statements about one record as they are being made, and the steps that all kinds of value share.
class Description {
public:
    explicit Description(Draft& of);

    /// Makes `item` the origin of the statements that follow.
    void turn_to(const Item& item);
    /// States a value in every layer: as `value` in `local` and `dcterms`, and as `words` in the others.
    void state(const Item& item, Ref value, std::string_view words) {
        state(item, value, words, item.slot->ct);
    }
    void state(const Item& item, Ref value, std::string_view words, std::string_view ct);
    /// Only in the layers that take words.
    void state_words(const Item& item, std::string_view words, std::string_view ct);
    /// As the text that it is.
    void state_text(const Item& item);
    /// As text, with a warning that it is not `what` it should be.
    void state_misfit(const Item& item, std::string_view what);
    void warn(const Item& item, std::string_view rule, std::string_view fault);

    /// The layers in which the item's value is a term, and so where a node's description belongs.
    static LayerSet linking_layers(const Item& item);
    /// The next `#{stem}-N` of the record.
    Ref fragment(std::string_view stem);
    Ref url(std::string_view text);
    /// Links a node to each URL in `uris`, which has one to a line.
    void link_authorities(const Item& item, Ref node, std::string_view predicate, std::string_view uris);
    /// States a value that is no thing, such as "Unknown": as text in the source's own terms and in words.
    void state_placeholder(const Item& item, std::string_view text);

    Draft& draft;
    Draft::Work& work;
    const Plan& plan;
    Statements& statements;
    entities::Notes* notes;  ///< during a survey, whose statements are thrown away
    std::string_view resource_iri;
    Ref resource;
    Ref catalog_record;

private:
    std::vector<std::pair<std::string_view, unsigned>> fragment_counts_;
};

/// `relators:pht:person:Ken Jones` or `subject:Birds`, taken apart.
struct TypedValue {
    std::string_view relator;
    std::string_view vocabulary;
    std::string_view text;
};
TypedValue typed_value(const Item& item);

/// Agents, with their roles and their order.
class Agents {
public:
    explicit Agents(Description& description) : description_{description} {}
    void add(const Item& item);
    void finish();

private:
    struct Last {
        const Item* item = nullptr;
        Ref node = 0;
    };
    void add_role(const Item& item, Ref agent, const vocab::Relator& relator);
    void add_roles(const Item& item, Ref agent, std::span<const vocab::Relator> roles, std::string_view code);
    void add_stated_roles(const Item& item, Ref agent);
    void add_list(NameList list, std::string_view predicate, std::string_view fragment);

    Description& description_;
    std::vector<std::tuple<NameList, Ref, std::string_view, const Item*>> listed_;
    Last last_;
};

/// Dates and periods, and the main date among them.
class Dates {
public:
    explicit Dates(Description& description) : description_{description} {}
    void add_date(const Item& item);
    void add_period(const Item& item);
    void finish();

private:
    struct Year {
        int number = 0;
        const Item* item = nullptr;
    };
    Date read(const Item& item, std::string_view text);
    void state(const Item& item, std::string_view text, const Date& date);
    void report(const Item& item, const Date& date);
    void add_span(const Item& item);
    void consider_as_main(const Item& item, const Date& date);

    Description& description_;
    std::optional<unsigned> main_rank_;
    std::optional<Year> first_year_;
    std::optional<Year> last_year_;
};

/// Places, with the coordinates that other fields give them.
void add_places(Description& description);
void add_concept(Description& description, const Item& item, bool is_primary);
void add_type(Description& description, const Item& item);
/// Whether `text` would be a URL but for its host, which it then warns of.
bool warn_of_host(Description& d, const Item& item, std::string_view text);
void add_identifier(Description& description, const Item& item);
void add_link(Description& description, const Item& item);
void add_related(Description& description, const Item& item);
void add_record_link(Description& description, const Item& item);
/// The source, the harvest, and the records of other sources that are the same work.
void add_provenance(Description& description);
void add_image_file(Description& description, const Item& item);

}  // namespace lodpress::mapping

// Hands each value to the code for its kind, and has that for the kinds that are codes.
#include <algorithm>
#include <utility>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/shapes/internal/lexical.hpp"
#include "lodpress/vocab/internal/urls.hpp"
#include "values/derived.hpp"
#include "values/description.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

using vocab::ValueKind;

bool add_one_language(Description& d, const Item& item, std::string_view text) {
    // A note is read by people, so it has the language's name.
    const bool is_note = item.slot->is_catch_all || item.slot->is_record_info;
    const auto words = [is_note](std::string_view code) {
        return is_note ? vocab::language_name(code) : code;
    };
    if (const auto code = vocab::language_code(text)) {
        d.state(item, d.statements.iri({terms::languages, *code}), words(*code));
    } else if (const auto minor = vocab::minor_language_code(text)) {
        d.state(item, d.statements.iri({terms::minor_languages, *minor}), words(*minor));
    } else {
        return false;
    }
    return true;
}

void add_language(Description& d, const Item& item) {
    const std::string_view text = typed_value(item).text;
    if (add_one_language(d, item, text)) return;
    const auto names = split(text, ',');
    const auto is_language = [](std::string_view name) { return vocab::language_code(name).has_value(); };
    if (names.empty() || !std::ranges::all_of(names, is_language)) {
        return d.state_misfit(item, "a language that ISO 639 knows; give its English name or its code");
    }
    for (const std::string_view name : names) add_one_language(d, item, name);
}

// A code that has an IRI, and that its reader has put into words.
void add_decoded(Description& d, const Item& item) {
    if (!vocab::is_url(item.source->same_as)) return add_link(d, item);
    const Ref node = d.url(item.source->same_as);
    if (item.text != item.source->same_as)
        d.statements.add(node, terms::label, rdf::literal(item.text), Description::linking_layers(item));
    d.state(item, node, item.text);
}

void add_media_type(Description& d, const Item& item) {
    const auto type = vocab::registered_media_type(item.text);
    if (!type) return d.state_misfit(item, "a registered media type such as application/pdf");
    d.state(item, d.statements.iri({terms::media_types, *type}), *type);
}

void add_duration(Description& d, const Item& item) {
    const auto duration = read_duration(item.text);
    if (!duration) return d.state_misfit(item, "a duration such as 45 minutes or PT45M");
    const std::string_view text = d.statements.keep(*duration);
    d.state(item, d.statements.term(rdf::typed(text, terms::duration)), text);
}

// A value that is not of the datatype stays text, which the profile's own rule then reports.
void add_typed(Description& d, const Item& item) {
    const std::string& datatype = item.slot->datatype;
    const std::string_view text =
        datatype.ends_with("#boolean") ? d.statements.keep(to_lower(item.text)) : item.text;
    if (!shapes::is_valid_lexical_form(text, datatype)) return d.state_text(item);
    d.state(item, d.statements.term(rdf::typed(text, datatype)), text);
}

class Describer {
public:
    explicit Describer(Draft& draft) : description_{draft} {}

    void run() {
        for (const Item& item : description_.work.items) {
            if (item.slot->field->property().empty()) continue;
            description_.turn_to(item);
            add(item);
        }
        if (has_places_) add_places(description_);
        agents_.finish();
        description_.statements.set_origin(0, false);
        add_provenance(description_);
        dates_.finish();
        add_place_codes(description_);
        add_wider_layers(description_);
    }

private:
    void add(const Item& item) {
        Description& d = description_;
        switch (item.slot->kind) {
            case ValueKind::text:
            case ValueKind::prose:
            case ValueKind::record_text: return d.state_text(item);
            case ValueKind::link: return add_link(d, item);
            case ValueKind::link_or_text:
                return item.source->same_as.empty() ? add_link(d, item) : add_decoded(d, item);
            case ValueKind::related: return add_related(d, item);
            case ValueKind::record_id: return add_record_link(d, item);
            case ValueKind::identifier:
            case ValueKind::url: return add_identifier(d, item);
            case ValueKind::person:
            case ValueKind::organization:
            case ValueKind::meeting:
            case ValueKind::agent: return agents_.add(item);
            case ValueKind::concept_:
                return add_concept(d, item, item.slot->is_primary && !std::exchange(has_primary_, true));
            case ValueKind::date:
            case ValueKind::record_date: return dates_.add_date(item);
            case ValueKind::period: return dates_.add_period(item);
            case ValueKind::language: return add_language(d, item);
            case ValueKind::type: return add_type(d, item);
            case ValueKind::media_type: return add_media_type(d, item);
            case ValueKind::place:
            case ValueKind::latitude:
            case ValueKind::longitude: has_places_ = true; return;
            case ValueKind::duration: return add_duration(d, item);
            case ValueKind::image_file: return add_image_file(d, item);
            case ValueKind::typed: return add_typed(d, item);
        }
    }

    Description description_;
    Agents agents_{description_};
    Dates dates_{description_};
    bool has_places_ = false;
    bool has_primary_ = false;
};

}  // namespace

void describe_items(Draft& draft) {
    Describer{draft}.run();
}

}  // namespace lodpress::mapping

#include <fmt/core.h>

#include <algorithm>

#include "values/description.hpp"
#include "values/terms.hpp"

namespace lodpress::mapping {
namespace {

using records::Severity;

std::string_view datatype_of(DateForm form) {
    switch (form) {
        case DateForm::date: return terms::date;
        case DateForm::year_month: return terms::year_month;
        case DateForm::year: return terms::year;
        case DateForm::date_time: return terms::date_time;
        default: return terms::edtf;
    }
}

Item with_text(Item item, std::string_view text) {
    item.text = text;
    return item;
}

/// A DCMI Period, which its reader writes as `Name (start/end)`. False if it has no name or no dates.
bool add_named_period(Description& d, const Item& item) {
    const std::size_t open = item.text.rfind(" (");
    if (open == std::string_view::npos || !item.text.ends_with(')')) return false;
    const std::string_view span = item.text.substr(open + 2, item.text.size() - open - 3);
    if (!read_date(span).is_date()) return false;
    const LayerSet layers = Description::linking_layers(item);
    const Ref node = d.fragment("period");
    d.statements.add(node, terms::type, rdf::iri("dcterms:PeriodOfTime"_iri), layers);
    d.statements.add(node, terms::label, rdf::literal(item.text.substr(0, open)), layers);
    const auto add_end = [&](std::string_view property, std::string_view text) {
        const Date date = read_date(text);
        if (date.is_date())
            d.statements.add(node, property, rdf::typed(d.statements.keep(date.text), datatype_of(date.form)),
                             layers);
    };
    add_end("dcat:startDate"_iri, span.substr(0, span.find('/')));
    add_end("dcat:endDate"_iri, span.substr(span.find('/') + 1));
    d.state(item, node, item.text);
    return true;
}

}  // namespace

Date Dates::read(const Item& item, std::string_view text) {
    Description& d = description_;
    const Options& options = d.plan.options;
    Date date = read_date(text, options.date_order, options.latest_year);
    if (date.form != DateForm::unknown_order) return date;

    const auto facts = d.plan.facts(item.source->path);
    if (!facts || facts->shows_month_first == facts->shows_day_first) return date;
    d.draft.notices.push_back(finding_for(
        d.draft, with_text(item, text), Severity::info, "date-order-settled",
        fmt::format(
            "is read with the {} first, as its other dates must be. If that is wrong, give --date-order",
            facts->shows_month_first ? "month" : "day")));
    return read_date(text, facts->shows_month_first ? DateOrder::mdy : DateOrder::dmy, options.latest_year);
}

void Dates::state(const Item& item, std::string_view text, const Date& date) {
    Description& d = description_;
    if (!date.is_date()) {
        d.state_text(with_text(item, text));
        return report(with_text(item, text), date);
    }
    const std::string_view lexical = d.statements.keep(date.text);
    d.state(item, d.statements.term(rdf::typed(lexical, datatype_of(date.form))), lexical);
    d.work.dates.resize(d.work.items.size());
    d.work.dates[d.work.origin_of(item) - 1] = lexical;
    consider_as_main(item, date);
}

void Dates::report(const Item& item, const Date& date) {
    Description& d = description_;
    const bool may_be_words = item.slot->kind == vocab::ValueKind::period || item.slot->is_lenient;
    switch (date.form) {
        case DateForm::unknown_order:
            return d.warn(item, "date-order",
                          "is kept as text, since its day and month cannot be told apart; give "
                          "--date-order mdy or --date-order dmy");
        case DateForm::unknown_century:
            return d.warn(item, "century",
                          "is kept as text, since the century of a year of two digits cannot be told; give "
                          "the latest year that it can mean with --latest-year");
        case DateForm::reversed:
            return d.warn(item, "date-range", "ends before it begins, so it is kept as text; swap the dates");
        case DateForm::impossible:
            return d.warn(item, "date", "is kept as text, since there is no such date; correct it");
        case DateForm::undated:
            if (may_be_words) return;
            return d.draft.findings.push_back(finding_for(d.draft, item, Severity::info, "undated",
                                                          "says that there is no date, and is kept as text; "
                                                          "an estimate such as 19XX could be searched"));
        default:
            if (may_be_words) return;
            return d.warn(
                item, "date",
                "is kept as text, since it is not a date; write it like 2004-06-15, 2004-06 or 2004");
    }
}

void Dates::add_date(const Item& item) {
    const auto [words, digits] = std::pair{item.part(Part::textual), item.part(Part::yyyymmdd)};
    const std::string_view written = item.text.empty() ? words : item.text;
    const std::string_view main = digits.empty() ? written : digits;
    const Date date = read(item, main);
    state(item, main, date);
    // Beside a date in digits, the cataloger's own words add to what can be searched.
    for (const std::string_view other : {item.text, words}) {
        if (other.empty() || other == main || (date.is_date() && read_date(other).text == date.text))
            continue;
        description_.state_words(item, other, item.slot->ct);
    }
}

void Dates::add_period(const Item& item) {
    if (item.source->scheme == "Period" && add_named_period(description_, item)) return;
    if (!item.text.empty()) state(item, item.text, read(item, item.text));
    if (!item.part(Part::begin_date).empty() || !item.part(Part::end_date).empty()) add_span(item);
}

void Dates::add_span(const Item& item) {
    Description& d = description_;
    const std::string_view written =
        d.statements.joined({item.part(Part::begin_date), "/", item.part(Part::end_date)});
    const std::array given{item.part(Part::begin_date), item.part(Part::end_date)};
    std::array<std::string, 2> ends;
    for (std::size_t i = 0; i < ends.size(); ++i) {
        if (given.at(i).empty()) continue;
        const Date end = read(item, given.at(i));
        if (end.is_date()) {
            ends.at(i) = end.text;
            continue;
        }
        if (end.form == DateForm::not_a_date)
            d.warn(with_text(item, written), "date", "is kept as text, since one of its ends is not a date");
        return state(item, written, end);
    }
    const Date span = read_date(ends[0] == ends[1] ? ends[0] : ends[0] + '/' + ends[1]);
    const bool is_open = ends[0].empty() || ends[1].empty();
    state(item, written, is_open && !span.is_date() ? Date{DateForm::edtf, ends[0] + '/' + ends[1]} : span);
}

void Dates::consider_as_main(const Item& item, const Date& date) {
    if (!item.slot->date_rank || (!date.first_year && !date.last_year)) return;
    constexpr unsigned after_plain_dates = 10;
    const unsigned rank = *item.slot->date_rank + (date.form == DateForm::date_time ? after_plain_dates : 0);
    if (main_rank_ && rank > *main_rank_) return;
    if (rank != main_rank_) first_year_ = last_year_ = std::nullopt;
    main_rank_ = rank;
    if (date.first_year && (!first_year_ || *date.first_year < first_year_->number))
        first_year_ = {*date.first_year, &item};
    if (date.last_year && (!last_year_ || *date.last_year > last_year_->number))
        last_year_ = {*date.last_year, &item};
}

void Dates::finish() {
    Description& d = description_;
    if (first_year_ || last_year_)
        d.work.main_date = d.work.origin_of(*(first_year_ ? first_year_ : last_year_)->item);
    for (const auto& [year, property] :
         {std::pair{first_year_, &d.plan.year_start}, std::pair{last_year_, &d.plan.year_end}}) {
        if (!year) continue;
        d.turn_to(*year->item);
        d.statements.add(d.resource, *property,
                         rdf::typed(d.statements.keep(std::to_string(year->number)), terms::integer),
                         layer::dcterms);
    }
}

}  // namespace lodpress::mapping

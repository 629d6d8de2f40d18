#include "pages/citation.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/exports/internal/record.hpp"
#include "pages/text.hpp"

namespace lodpress::site {
namespace {

constexpr std::size_t most_authors_cited = 20;

/// What the citation and the tags both say.
struct Work {
    std::string title;
    std::vector<Resource> authors;
    std::string_view publisher;
    std::string_view report_number;
};

Work work_of(const Record& record, const Resource& resource, const Heading& heading,
             std::span<const catalog::PublicValue> values) {
    Work work{std::string{heading.title ? heading.title->name() : record.label}, resource.creators()};
    if (heading.subtitle) work.title.append(": ").append(heading.subtitle->name());
    if (work.authors.empty()) work.authors = resource.contributors();
    if (const auto publisher = resource.value("dcterms:publisher"_iri)) work.publisher = publisher->name();
    const auto report = std::ranges::find_if(values, [](const catalog::PublicValue& value) {
        return equal_ignoring_case(value.field->label, "Report number");
    });
    if (report != values.end()) work.report_number = report->text;
    return work;
}

/// With a full stop, unless it ends in a mark already.
std::string closed(std::string text) {
    if (!text.empty() && !contains(".?!", text.substr(text.size() - 1))) text += '.';
    return text;
}

std::string authors_in_words(std::span<const Resource> authors) {
    std::string text;
    for (const Resource& author : authors.first(std::min(authors.size(), most_authors_cited)))
        text.append(text.empty() ? "" : "; ").append(author.name());
    return authors.size() > most_authors_cited ? text + " and others" : text;
}

/// `2004/06/15`, as Google Scholar has it, or else a year. Empty for a span, which has no such form.
std::string date_for_tag(const Record& record, const Heading& heading) {
    if (!record.years().is_single()) return "";
    const std::string_view type = heading.date ? heading.date->term().datatype : "";
    if (type != "xsd:date"_iri && type != "xsd:gYearMonth"_iri) return record.years().text();
    std::string date{heading.date->text()};
    std::ranges::replace(date, '-', '/');
    return date;
}

void add_tags(View& view, const Work& work, const Resource& resource, const std::string& date) {
    const auto tag = [&](std::string_view name, std::string_view content) {
        if (!content.empty()) view.add("meta_tags").set("name", name).set("content", content);
    };
    tag("citation_title", work.title);
    for (const Resource& author : work.authors) tag("citation_author", author.name());
    tag("citation_publication_date", date);
    tag(work.report_number.empty() ? "citation_publisher" : "citation_technical_report_institution",
        work.publisher);
    tag("citation_technical_report_number", work.report_number);
    for (const auto& [name, property] :
         {std::pair{"citation_doi", "bibo:doi"_iri}, std::pair{"citation_isbn", "bibo:isbn"_iri},
          std::pair{"citation_issn", "bibo:issn"_iri}}) {
        for (const Resource& number : resource.values(property)) tag(name, number.text());
    }
    if (const auto language = resource.value("dcterms:language"_iri))
        tag("citation_language", local_name(language->text()));
    for (const Resource& page : resource.values(term::page)) {
        if (is_web_link(page.text()) && to_lower(page.text()).ends_with(".pdf"))
            tag("citation_pdf_url", page.text());
    }
    tag("citation_public_url", resource.text());
    // Zotero takes the kind of item from this one.
    for (const Resource& type : resource.dcterms("type")) {
        if (type.text().starts_with("dcmitype:"_iri)) return tag("DC.type", local_name(type.text()));
    }
}

/// As a `data:` link, since two more files for each record would make a site two thirds larger in files.
void add_file(View& citation, std::string_view format, std::string name, std::string_view type,
              std::string_view text) {
    citation.add("files")
        .set("format", format)
        .set("file", std::move(name))
        .set("content", fmt::format("data:{};charset=utf-8,{}", type, percent_encoded(text, "/:,;()=@")));
}

}  // namespace

void add_citation(View& view, const Record& record, const Resource& resource, const Heading& heading,
                  std::span<const catalog::PublicValue> values) {
    const Work work = work_of(record, resource, heading, values);
    add_tags(view, work, resource, date_for_tag(record, heading));

    const catalog::Years years = record.years();
    const bool is_exact =
        years.is_single() && record.entry->summary.date.find_first_of("~?%") == std::string::npos;
    std::string date = is_exact ? std::to_string(years.first.value_or(0)) : record.date;
    const auto doi = resource.value("bibo:doi"_iri);
    View& citation = view.add("citation").set("authors", authors_in_words(work.authors));
    citation.set("year", date.empty() ? "n.d." : std::move(date)).set("work", work.title);
    citation.flag("work_is_closed", closed(work.title) == work.title).set("report", work.report_number);
    citation.set("issuer", closed(std::string{work.publisher}));
    citation.set("address", doi ? "https://doi.org/" + percent_encoded(doi->text(), "/():;")
                                : std::string{resource.text()});

    const std::string& key = record.entry->key;
    const exports::Record exported{values, resource.text(), key};
    add_file(citation, "RIS", key + ".ris", "application/x-research-info-systems",
             exports::ris_citation(exported));
    add_file(citation, "BibTeX", key + ".bib", "application/x-bibtex", exports::bibtex_citation(exported));
}

}  // namespace lodpress::site

#include "pages/schema_org.hpp"

#include <algorithm>
#include <array>

#include "data/dumps.hpp"
#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/namespaces.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/catalog/internal/features.hpp"

namespace lodpress::site {
namespace {

constexpr std::size_t longest_description = 500;

class JsonObject {
public:
    explicit JsonObject(std::string_view type, bool is_outermost = false)
        : text_{is_outermost ? R"({"@context":"https://schema.org","@type":)" : R"({"@type":)"} {
        append_json_string(text_, type);
    }

    /// Leaves out a value that is empty, as does add_list().
    JsonObject& add(std::string_view key, std::string_view value) {
        if (value.empty()) return *this;
        append_json_string(text_.append(",\"").append(key).append("\":"), value);
        return *this;
    }

    template <typename Values, typename Append>
    JsonObject& add_list(std::string_view key, const Values& values, Append append) {
        if (values.empty()) return *this;
        text_.append(",\"").append(key).append("\":[");
        for (const auto& value : values) {
            append(text_, value);
            text_ += ',';
        }
        text_.back() = ']';
        return *this;
    }

    void append_to(std::string& out) const { out.append(text_).append("}"); }

    /// A `<` could end the element, or start a comment that hides its end.
    [[nodiscard]] std::string for_script() const {
        std::string out;
        out.reserve(text_.size() + 1);
        std::string_view rest = text_;
        for (std::size_t at = rest.find('<'); at != std::string_view::npos; at = rest.find('<')) {
            out.append(rest.substr(0, at)).append("\\u003c");
            rest.remove_prefix(at + 1);
        }
        return out.append(rest).append("}");
    }

private:
    std::string text_;
};

std::string_view type_of(const Resource& resource) {
    static constexpr std::array<std::pair<std::string_view, std::string_view>, 7> types{
        {{"StillImage", "ImageObject"},
         {"Image", "ImageObject"},
         {"MovingImage", "VideoObject"},
         {"Sound", "AudioObject"},
         {"Dataset", "Dataset"},
         {"Software", "SoftwareApplication"},
         {"Collection", "Collection"}}};
    for (const Resource& type : resource.dcterms("type")) {
        for (const auto& [dcmi, schema_org] : types) {
            if (local_name(type.text()) == dcmi) return schema_org;
        }
    }
    return resource.value("bibo:isbn"_iri) ? "Book" : "CreativeWork";
}

void append_name(std::string& out, const Resource& value) {
    append_json_string(out, value.name());
}

void append_agent(std::string& out, const Resource& agent) {
    const auto type = agent.value(term::type);
    const std::string_view kind = type ? local_name(type->text()) : "";
    JsonObject{kind == "Person" || kind == "Organization" ? kind : "Thing"}
        .add("@id", agent.is_literal() ? "" : agent.text())
        .add("name", agent.name())
        .append_to(out);
}

}  // namespace

std::string schema_org_record(const Site& site, const Record& record, const Resource& resource,
                              const Heading& heading) {
    JsonObject json{type_of(resource), true};
    const auto& title = heading.title;
    json.add("@id", resource.text()).add("url", site.iri(record.path) + ".html");
    json.add("name", title ? title->name() : record.label);
    json.add_list("author", resource.creators(), append_agent);
    json.add_list("contributor", resource.contributors(), append_agent);
    json.add_list("publisher", resource.dcterms("publisher"), append_agent);
    const auto& date = heading.date;
    if (date && contains(date->term().datatype, "XMLSchema#")) json.add("datePublished", date->text());
    std::vector<Resource> summary = resource.dcterms("abstract");
    if (summary.empty()) summary = resource.dcterms("description");
    if (!summary.empty()) json.add("description", excerpt(summary.front().name(), longest_description));
    std::vector<Resource> subjects = resource.dcterms("subject");
    for (const Resource& number : resource.values("ct-subject:classification"_iri))
        std::erase_if(subjects, [&](const Resource& subject) {
            return subject.name() == number.text() && catalog::is_notation(number.text());
        });
    json.add_list("keywords", subjects, append_name);
    return json.for_script();
}

std::string schema_org_dataset(const Site& site) {
    const catalog::DatasetInfo& dataset = site.settings.dataset;
    JsonObject json{"Dataset", true};
    json.add("@id", site.iri("dataset")).add("url", site.iri("dataset.html"));
    // Dataset Search refuses a description of under 50 characters, or over 5,000.
    constexpr std::size_t shortest = 50;
    constexpr std::size_t longest = 4900;
    std::string description = site.description();
    if (!dataset.description.empty() && excerpt(description, shortest) == description)
        description += ' ' + site.summary();
    json.add("name", site.title())
        .add("description", excerpt(description, longest))
        .add("license", dataset.license);
    json.add("dateModified", utc_timestamp(site.modified));
    const std::span publishers{&dataset.publisher, dataset.publisher.empty() ? 0U : 1U};
    json.add_list("publisher", publishers, [](std::string& out, const std::string& name) {
        JsonObject{"Organization"}.add("name", name).append_to(out);
    });
    json.add_list("distribution", dump_formats, [&](std::string& out, const DumpFormat& format) {
        JsonObject{"DataDownload"}
            .add("contentUrl", site.iri(format.path))
            .add("encodingFormat", rdf::media_type(format.syntax))
            .append_to(out);
    });
    return json.for_script();
}

}  // namespace lodpress::site

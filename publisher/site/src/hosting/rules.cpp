#include "hosting/rules.hpp"

#include <fmt/core.h>

#include <utility>

#include <algorithm>
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/site/internal/hosting.hpp"
#include "lodpress/vocab/internal/addresses.hpp"

namespace lodpress::site::hosting {
namespace {

using Test = Step::Test;
using Action = Step::Action;

class Script {
public:
    Script& when(std::string subject, std::string pattern) {
        return test(Test::matches, std::move(subject), std::move(pattern));
    }
    Script& when_file(const std::string& name) { return test(Test::is_file, "${lp_root}" + name, ""); }
    Script& unless_file(const std::string& name) { return test(Test::is_no_file, "${lp_root}" + name, ""); }

    void comment(std::string text) { act(Action::comment, "", std::move(text)); }
    void set(std::string variable, std::string value) {
        act(Action::set, std::move(variable), std::move(value));
    }
    void answer(int status, std::string location = {}) {
        act(Action::answer, std::to_string(status), std::move(location));
    }
    void send_file() { act(Action::send_file, "", ""); }

    std::vector<Step> finish() { return std::move(steps_); }

private:
    Script& test(Test kind, std::string subject, std::string pattern) {
        next_ = {kind, std::move(subject), std::move(pattern)};
        return *this;
    }
    void act(Action action, std::string target, std::string value) {
        next_.action = action;
        next_.target = std::move(target);
        next_.value = std::move(value);
        steps_.push_back(std::exchange(next_, {}));
    }

    std::vector<Step> steps_;
    Step next_;
};

/// A piece of an element of Accept: anything but the comma that ends it.
const std::string_view piece = R"((?:[^,\x22]|\x22[^\x22]*+\x22))";

/// Matches an Accept that lists `range`, and captures the parameters that follow it.
std::string listing(std::string_view range, std::string_view lookahead = R"(\s*(?:[;,]|$))") {
    return fmt::format(R"((?i)^(?:{0}*+,)*?\s*{1}(?={2})(?<lp_1>{0}*+))", piece, quote_pattern(range),
                       lookahead);
}

/// Matches two scores with a hyphen between them, if the second is the greater.
std::string rise() {
    constexpr std::string_view order = "abc0123456789";
    std::vector<std::string> steps_up;
    for (std::size_t rank = 0; rank + 1 < order.size(); ++rank) {
        steps_up.push_back(fmt::format(R"({}\w*-\1[{}])", order[rank], order.substr(rank + 1)));
    }
    return fmt::format(R"(^(\w*)(?:{}))", join(steps_up, "|"));
}

// The rules cannot read a file, so they list the targets. Without its file a rule has no effect, and without
// its rule an IRI still has documents that point on, so rules that are out of date do no harm.
void move(Script& script, std::span<const catalog::Redirect> redirects) {
    script.comment("IRIs that were merged into others.");
    script.when_file("${lp_name}" + std::string{moved_extension}).set("lp_moved", "${lp_name}");
    for (const auto& [path, successors] : redirects) {
        if (successors.size() == 1)
            script.when("${lp_moved}", '^' + quote_pattern(path) + '$')
                .answer(301, "${lp_base}" + successors.front());
    }
}

void route(Script& script, std::span<const catalog::Redirect> redirects) {
    script.when("${lp_method}", "^OPTIONS$").answer(204);
    script.when("${lp_method}", "^(?!GET$|HEAD$)").answer(405);
    script.when("${lp_name}", R"((?:^|/)\.(?!well-known/)|\.gone$)").answer(404);

    script.when("${lp_name}", R"(^[\w./~-]*$)").set("lp_written", "${lp_name}");

    script.comment("Files. The documents of one IRI share a stem, and link to each other.");
    const std::string stem = "^(?<lp_1>.*?)" + document_extension() + "?$";
    script.when("${lp_name}", stem).set("lp_stem", "${lp_1}");
    script.when("${lp_written}", stem).set("lp_url", "${lp_1}");
    script.when("${lp_url}", fmt::format("^(?<lp_1>.*?)(?:(?<![^/])index|{})?$", vocab::aside_mark))
        .set("lp_iri", "${lp_1}");
    script.when_file("${lp_stem}.ttl").set("lp_links", "data");
    script.when("${lp_links}:${lp_name}", R"(^data:.*\.html$)").set("lp_links", "page");
    script.unless_file("${lp_stem}.html").set("lp_links", "");
    script.when_file("${lp_name}").send_file();
    script.set("lp_links", "");
    script.when_file("${lp_stem}.gone").answer(410);
    if (!redirects.empty()) move(script, redirects);

    script.comment("Folders, IRIs and the unknown. An IRI whose name is taken has its documents aside.");
    script.set("lp_end", "");
    script.when("${lp_name}", "(?:^|/)$").set("lp_end", "index");
    for (const char* extension : {".ttl", ".gone"})
        script.when_file(fmt::format("${{lp_name}}{}{}", vocab::aside_mark, extension))
            .set("lp_end", {vocab::aside_mark});
    script.set("lp_stem", "${lp_name}${lp_end}");
    script.set("lp_url", "${lp_written}${lp_end}");
    script.when_file("${lp_stem}.gone").answer(410);
    script.set("lp_kind", "unknown");
    script.when_file("${lp_name}/index.html").set("lp_kind", "folder");
    script.when_file("${lp_stem}.html").set("lp_kind", "page");
    script.when_file("${lp_stem}.ttl").set("lp_kind", "iri");
    script.when("${lp_kind}", "^unknown$").answer(404);
    script.when("${lp_kind}", "^folder$").answer(301, "${lp_base}${lp_written}/");
    script.when("${lp_kind}:${lp_name}", "^page:(?:.*/)?$").send_file();
    script.when("${lp_kind}", "^iri$").set("lp_links", "iri");
    script.unless_file("${lp_stem}.jsonld").set("lp_links", "");
}

void weigh(Script& script, const FileType& type) {
    const std::string_view media_type = type.media_type();
    const std::string family = std::string{media_type.substr(0, media_type.find('/'))} + "/*";
    script.comment(std::string{media_type});
    script.set("lp_range", "a;q=0");
    script.when("${lp_accept}", listing("*/*")).set("lp_range", "a${lp_1}");
    script.when("${lp_accept}", listing(family)).set("lp_range", "b${lp_1}");
    script.when("${lp_accept}", listing(media_type)).set("lp_range", "c${lp_1}");
    script.when("${lp_accept}", listing(media_type, R"(\s*(?:;\s*q=|,|$))")).set("lp_range", "c${lp_1}");
    script.when("${lp_range}", "^(?<lp_1>.)").set("lp_score", "1${lp_1}");
    script
        .when("${lp_range}",
              fmt::format(R"((?i)^(?<lp_1>.){}*?;\s*q=(?:0?\.|0(?!\d))(?<lp_2>(?:\d{{0,2}}[1-9])?))", piece))
        .set("lp_score", "0${lp_2}${lp_1}");
    script.unless_file(fmt::format("${{lp_stem}}.{}", type.extension)).set("lp_score", "0a");
    script.when("${lp_best}-${lp_score}", rise()).set("lp_choice", std::string{type.extension});
    script.when("${lp_choice}", fmt::format("^{}$", type.extension)).set("lp_best", "${lp_score}");
}

void negotiate(Script& script) {
    script.comment(
        "Negotiation. A score is the digits of q, then a for */*, b for type/* or c for the type itself.");
    script.set("lp_vary", "Accept");
    script.when("${lp_accept}", R"(^[\s,]*$)").set("lp_accept", "*/*");
    script.set("lp_choice", "none");
    script.set("lp_best", "0c");
    for (const FileType& type : document_types) {
        if (type.extension != ntriples_type.extension) weigh(script, type);  // no IRI has that as a file
    }
    script.comment("The verdict.");
    script.when("${lp_choice}", "^none$").answer(406);
    script.answer(303, "${lp_base}${lp_url}.${lp_choice}");
}

}  // namespace

std::vector<Step> steps(std::span<const catalog::Redirect> redirects) {
    Script script;
    route(script, redirects);
    negotiate(script);
    return script.finish();
}

std::vector<LinkHeader> link_headers(std::string_view base) {
    const std::string stem = url_path(base_path(base)) + "${lp_url}";
    return {{"iri", links_of_iri(stem)},
            {"page", links_of_page(stem, base_for_headers(base) + "${lp_iri}")},
            {"data", links_of_data(stem)}};
}

std::string written_name(std::string_view base) {
    const std::string path = base_path(base);
    return fmt::format(R"(^\S+\s(?:/[^/\s]*){{{}}}/(?<lp_1>[^\s?\x23\x22\x5c<>]*+)[\s?])",
                       std::ranges::count(path, '/') - 1);
}

std::string document_extension() {
    std::string pattern;
    for (const FileType& type : document_types)
        pattern.append(pattern.empty() ? "(?:" : "|").append("\\.").append(type.extension);
    return pattern + ")";
}

std::string quote_pattern(std::string_view text) {
    std::string pattern;
    for (const char c : text) {
        if (is_letter(c) || is_digit(c) || contains("/-_", {&c, 1})) {
            pattern += c;
        } else if (contains(".*+", {&c, 1})) {
            pattern += {'\\', c};
        } else {
            pattern += fmt::format("\\x{:02x}", static_cast<unsigned char>(c));
        }
    }
    return pattern;
}

std::string expand(std::string_view text, const std::function<std::string(std::string_view)>& variable) {
    std::string expanded;
    for (std::size_t start = text.find("${"); start != std::string_view::npos; start = text.find("${")) {
        const std::size_t end = text.find('}', start);
        expanded.append(text.substr(0, start)).append(variable(text.substr(start + 2, end - start - 2)));
        text.remove_prefix(end + 1);
    }
    return expanded.append(text);
}

std::string in_quotes(std::string_view text) {
    std::string quoted = "\"";
    for (const char c : text) {
        if (c == '"' || c == '\\') quoted += '\\';
        quoted += c;
    }
    return quoted + '"';
}

}  // namespace lodpress::site::hosting

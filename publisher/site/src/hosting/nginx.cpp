#include <fmt/core.h>

#include "hosting/rules.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/site/internal/hosting.hpp"

namespace lodpress::site {
namespace {

using hosting::in_quotes;
using hosting::Step;

std::string action_of(const Step& step) {
    switch (step.action) {
        case Step::Action::comment: return "# " + step.value;
        case Step::Action::set: return fmt::format("set ${} {};", step.target, in_quotes(step.value));
        case Step::Action::answer:
            return fmt::format("return {}{};", step.target,
                               step.value.empty() ? "" : " " + in_quotes(step.value));
        case Step::Action::send_file: break;
    }
    return "break;";
}

/// `if` can match only a bare variable, so other text goes through one.
std::string match(const Step& step) {
    const bool is_variable = step.subject.rfind('$') == 0 && step.subject.ends_with('}');
    if (is_variable)
        return fmt::format(R"(if (${} ~ "{}"))", step.subject.substr(2, step.subject.size() - 3),
                           step.pattern);
    return fmt::format("set $lp_text {};\n    if ($lp_text ~ \"{}\")", in_quotes(step.subject), step.pattern);
}

std::string line_of(const Step& step) {
    const std::string action = action_of(step);
    switch (step.test) {
        case Step::Test::matches: return fmt::format("    {} {{ {} }}\n", match(step), action);
        case Step::Test::is_file:
            return fmt::format("    if (-f {}) {{ {} }}\n", in_quotes(step.subject), action);
        case Step::Test::is_no_file:
            return fmt::format("    if (!-f {}) {{ {} }}\n", in_quotes(step.subject), action);
        case Step::Test::always: break;
    }
    return fmt::format("{}    {}\n", step.action == Step::Action::comment ? "\n" : "", action);
}

std::string types() {
    std::string block = "    types {\n";
    for (const FileType& type : file_types())
        block += fmt::format("        {} {};\n", in_quotes(type.content_type), type.extension);
    return block + fmt::format("        {} gone;\n    }}\n", in_quotes(html_type.content_type));
}

std::string headers() {
    std::string lines;
    const auto add = [&](const Header& header) {
        lines += fmt::format("    add_header {} {} always;\n", header.name, in_quotes(header.value));
    };
    for (const Header& header : common_headers) add(header);
    add(preflight_header);
    add({"Vary", "$lp_vary"});
    add({"Link", "$lp_link"});
    return lines;
}

/// nginx cannot choose a header when it answers, so the choice is made before each step that may.
std::string program(const std::string& base, std::span<const catalog::Redirect> redirects) {
    std::string choice = "    set $lp_link \"\";\n";
    for (const auto& [kind, value] : hosting::link_headers(base)) {
        choice += fmt::format("    if ($lp_links = {}) {{ set $lp_link {}; }}\n", kind, in_quotes(value));
    }
    std::string lines;
    bool is_choice_stale = false;
    for (const Step& step : hosting::steps(redirects)) {
        const bool ends = step.action == Step::Action::answer || step.action == Step::Action::send_file;
        if (ends && is_choice_stale) lines += choice;
        is_choice_stale = step.target == "lp_links" || (is_choice_stale && !ends);
        lines += line_of(step);
    }
    return lines;
}

}  // namespace

std::string nginx_rules(const std::string& base, const std::string& site_folder,
                        std::span<const catalog::Redirect> redirects) {
    const std::string path = base_path(base);
    std::string rules = fmt::format(
        "# Written by lodpress for {}\n# Include this file in a server block.\n\n", base_for_headers(base));
    if (path != "/") {
        rules += fmt::format("location = {} {{\n    absolute_redirect off;\n    return 301 {};\n}}\n\n",
                             in_quotes(path.substr(0, path.size() - 1)), in_quotes(url_path(path)));
    }
    // nginx would read these two marks as a variable and a query.
    const std::string not_found = path.find_first_of("$?") == std::string::npos
                                      ? "    error_page 404 " + in_quotes(path + "404.html") + ";\n"
                                      : "";
    return rules +
           fmt::format(R"conf(location ^~ {path} {{
    alias {folder};
    index index.html;
    absolute_redirect off;
    uninitialized_variable_warn off;
    default_type application/octet-stream;
{types}{headers}    error_page 410 "${{lp_path}}${{lp_stem}}.gone";
{not_found}
    location ~ "\.gone$" {{ internal; }}
    location = {void_path} {{
        default_type {turtle};
        if ($request_method = OPTIONS) {{ return 204; }}
    }}

    set $lp_method $request_method;
    set $lp_accept $http_accept;
    set $lp_root $document_root;
    set $lp_base "{encoded_path}";
    if ($uri ~ "(?s)^(?<lp_path>{path_pattern})(?<lp_1>.*)") {{ set $lp_name $lp_1; }}
    set $lp_written $lp_name;
    if ($request ~ "{written}") {{ set $lp_written $lp_1; }}
{program}}}
)conf",
                       fmt::arg("path", in_quotes(path)), fmt::arg("encoded_path", url_path(path)),
                       fmt::arg("path_pattern", hosting::quote_pattern(path)),
                       fmt::arg("written", hosting::written_name(base)),
                       fmt::arg("void_path", in_quotes(path + ".well-known/void")),
                       fmt::arg("folder", in_quotes(site_folder + (site_folder.ends_with('/') ? "" : "/"))),
                       fmt::arg("turtle", in_quotes(turtle_type.content_type)), fmt::arg("types", types()),
                       fmt::arg("headers", headers()), fmt::arg("not_found", not_found),
                       fmt::arg("program", program(base, redirects)));
}

}  // namespace lodpress::site

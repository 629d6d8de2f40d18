#include <fmt/core.h>

#include "hosting/rules.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/site/internal/hosting.hpp"

namespace lodpress::site {
namespace {

using hosting::in_quotes;
using hosting::Step;

std::string for_rewriting(std::string_view text) {
    return hosting::expand(text, [](std::string_view name) {
        return is_digit(name.back()) ? std::string{'%', name.back()} : fmt::format("%{{ENV:{}}}", name);
    });
}

std::string for_header(std::string_view text) {
    std::string doubled;
    for (const char c : text) doubled.append(c == '%' ? 2 : 1, c);
    return in_quotes(
        hosting::expand(doubled, [](std::string_view name) { return fmt::format("%{{{}}}e", name); }));
}

/// In a rule, `%2` would be what a pattern captured.
std::string without_references(std::string_view text) {
    std::string escaped;
    for (const char c : text) escaped.append(c == '%' ? "\\" : "") += c;
    return escaped;
}

std::string condition_of(const Step& step) {
    if (step.test == Step::Test::always) return "";
    const std::string file_test = step.test == Step::Test::is_file ? "-f" : "!-f";
    return fmt::format("RewriteCond {} {}\n", for_rewriting(step.subject),
                       step.test == Step::Test::matches ? step.pattern : file_test);
}

std::string action_of(const Step& step) {
    const std::string value = for_rewriting(step.value);
    switch (step.action) {
        case Step::Action::comment: return "\n# " + step.value + "\n";
        case Step::Action::set: return fmt::format("RewriteRule ^ - [E={}:{}]\n", step.target, value);
        case Step::Action::answer:
            if (step.target == "410")
                return "RewriteRule ^ - [R=410,END,E=lp_tombstone:%{ENV:lp_folder}%{ENV:lp_stem}.gone]\n";
            return fmt::format("RewriteRule ^ {} [R={},NE,QSD,END]\n", value.empty() ? "-" : value,
                               step.target);
        case Step::Action::send_file: break;
    }
    return "RewriteRule ^ - [END]\n";
}

std::string types() {
    std::string lines;
    for (const FileType& type : file_types())
        lines += fmt::format("AddType {} .{}\n", in_quotes(type.content_type), type.extension);
    return lines + fmt::format("AddType {} .gone\n<Files void>\n    ForceType {}\n</Files>\n",
                               in_quotes(html_type.content_type), in_quotes(turtle_type.content_type));
}

std::string headers(const std::string& base) {
    std::string lines;
    const auto add = [&](const Header& header, std::string_view condition = {}) {
        lines += fmt::format("Header always set {} {}{}\n", header.name, for_header(header.value), condition);
    };
    for (const Header& header : common_headers) add(header);
    add(preflight_header);
    add({"Vary", "${lp_vary}"}, " env=lp_vary");
    for (const auto& [kind, value] : hosting::link_headers(base)) {
        add({"Link", value}, fmt::format(R"( "expr=reqenv('lp_links') == '{}'")", kind));
    }
    return lines;
}

std::string program(std::span<const catalog::Redirect> redirects) {
    std::string lines;
    for (const Step& step : hosting::steps(redirects)) lines += condition_of(step) + action_of(step);
    return lines;
}

}  // namespace

std::string apache_rules(const std::string& base, std::span<const catalog::Redirect> redirects) {
    return fmt::format(R"(# Written by lodpress for {base}
# Include this file in the <Directory> of the site, or copy it into the site.
# It needs mod_rewrite, mod_headers, mod_mime and mod_dir.

Options -MultiViews -Indexes
DirectoryIndex index.html
# A name can be both an IRI and a folder.
DirectorySlash Off
RemoveEncoding .gz
{types}
{headers}ErrorDocument 410 /%{{escape:%{{ENV:lp_tombstone}}}}
ErrorDocument 404 {encoded_path}404.html

RewriteEngine On
RewriteOptions AllowNoSlash
# Apache's own second look, for a tombstone or an index.
RewriteCond %{{ENV:REDIRECT_STATUS}} . [OR]
RewriteCond %{{IS_SUBREQ}} true
RewriteRule ^ - [END]
RewriteCond %{{REQUEST_URI}}/ ^{path}$
RewriteRule ^ %{{REQUEST_URI}}/ [R=301,END]

RewriteRule ^ - [E=lp_method:%{{REQUEST_METHOD}},E=lp_accept:%{{HTTP:Accept}}]
RewriteCond %{{REQUEST_URI}} (?s)^(?={path})/(.{{{folder_size}}})(.*)
RewriteRule ^ - [E=lp_base:{escaped_path},E=lp_folder:%1,E=lp_name:%2,E=lp_written:%2]
RewriteCond %{{THE_REQUEST}} {written}
RewriteRule ^ - [E=lp_written:%1]
RewriteCond %{{REQUEST_FILENAME}}%{{PATH_INFO}}//%{{ENV:lp_name}} (?s)^(.*/)(.*)//\2$
RewriteRule ^ - [E=lp_root:%1]
{program})",
                       fmt::arg("base", base_for_headers(base)),
                       fmt::arg("path", hosting::quote_pattern(base_path(base))),
                       fmt::arg("encoded_path", url_path(base_path(base))),
                       fmt::arg("folder_size", base_path(base).size() - 1),
                       fmt::arg("escaped_path", without_references(url_path(base_path(base)))),
                       fmt::arg("written", hosting::written_name(base)), fmt::arg("types", types()),
                       fmt::arg("headers", headers(base)), fmt::arg("program", program(redirects)));
}

}  // namespace lodpress::site

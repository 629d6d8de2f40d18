#include "lodpress/site/internal/query_page.hpp"

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::site {

std::span<const EmbeddedFile> example_queries();

View query_page_view() {
    View view;
    view.set("title", "Query").set("first_query", example_queries().front().content);
    for (const EmbeddedFile& file : example_queries()) {
        const std::string_view first_comment = file.content.substr(1, file.content.find('\n'));
        view.add("examples").set("label", trim(first_comment)).set("query", file.content);
    }
    return view;
}

std::vector<std::pair<std::string, std::string>> query_page_files() {
    const auto package = npm_package("oxigraph");
    if (!package) return {};
    return {{"assets/oxigraph/web.js", read_file(*package / "web.js")},
            {"assets/oxigraph/web_bg.wasm", read_file(*package / "web_bg.wasm")}};
}

}  // namespace lodpress::site

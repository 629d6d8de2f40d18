#include "lodpress/base/internal/templates.hpp"

#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "support/files.hpp"

namespace lodpress {
namespace {

std::string rendered(std::string_view source, const View& view = {}) {
    test::TemporaryFolder folder;
    folder.write("trial.html", source);
    folder.write("part.html", "[{{name}}]");
    std::string out;
    Templates{{}, folder.path()}.render(out, "trial.html", view, View{}.set("site", "S"));
    return out;
}

TEST_CASE("text is escaped unless the template asks for it as it is") {
    const View view = View{}.set("name", "<a href='x'>\"&\x01\xEF\xBF\xBF\xEF\xBC\x81");
    CHECK(rendered("{{name}}", view) == "&lt;a href=&#39;x&#39;&gt;&quot;&amp;  \xEF\xBC\x81");
    CHECK(rendered("{{{name}}}", View{}.set("name", "<b>{{site}}")) == "<b>{{site}}");
}

TEST_CASE("sections follow lists and texts, and see the names around them") {
    View view;
    view.set("name", "outer").count("total", 1234567).flag("off", false);
    view.add("items").set("name", "a");
    view.add("items");
    CHECK(rendered("{{#items}}{{> part.html}}{{site}}{{/items}}", view) == "[a]S[outer]S");
    CHECK(rendered("{{?items}}once{{/items}}{{^items}}never{{/items}}", view) == "once");
    CHECK(rendered("{{#total}}{{total}}{{/total}}{{#off}}x{{/off}}{{^none}}!{{/none}}", view) ==
          "1,234,567!");
    CHECK(rendered("a\n{{! remark }}\n{{#name}}\nb\n{{/name}}\nc", view) == "a\nb\nc");
}

TEST_CASE("a mistake in a template is named with its line") {
    using doctest::Contains;
    CHECK_THROWS_WITH_AS(rendered("\n{{#a}}{{/b}}"), Contains{"trial.html:2"}, Error);
    CHECK_THROWS_WITH_AS(rendered("{{#a}}"), Contains{"never closed"}, Error);
    CHECK_THROWS_WITH_AS(rendered("{{a"), Contains{"never closed"}, Error);
    CHECK_THROWS_WITH_AS(rendered("{{> absent.html}}"), Contains{"absent.html"}, Error);
    CHECK_THROWS_WITH_AS(rendered("{{> trial.html}}"), Contains{"too deeply"}, Error);
}

}  // namespace
}  // namespace lodpress

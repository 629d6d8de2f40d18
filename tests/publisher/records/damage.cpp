// Damage must never take a record away unnoticed. All records here are invented.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "reading.hpp"

namespace lodpress::test {
namespace {

using records::Finding;

constexpr std::size_t record_count = 5;

std::string id_of(std::size_t number) {
    return fmt::format("ID{0}{0}{0}", number);
}

std::string iso2709(const std::string& id, const std::string& title) {
    const std::string body = fmt::format(
        "{}\x1E"
        "00\x1F"
        "a{}\x1E\x1D",
        id, title);
    return fmt::format("{:05}nam a2200049   4500001{:04}00000245{:04}{:05}\x1E{}", 49 + body.size(),
                       id.size() + 1, title.size() + 5, id.size() + 1, body);
}

struct Sample {
    std::string format;
    std::string head;
    std::string record;  ///< with a place for the id and one for the title; empty for ISO 2709
    std::string between;
    std::string tail;

    [[nodiscard]] std::string record_text(std::size_t number) const {
        const std::string title = "Pond" + repeated(" pond", number);
        return record.empty() ? iso2709(id_of(number), title)
                              : fmt::format(fmt::runtime(record), id_of(number), title);
    }

    [[nodiscard]] std::string text() const {
        std::string all = head;
        for (std::size_t number = 0; number < record_count; ++number)
            all += (number > 0 ? between : "") + record_text(number);
        return all + tail;
    }
};

std::vector<Sample> samples() {
    const std::string mods =
        "<mods><recordInfo><recordIdentifier>{}</recordIdentifier></recordInfo><note>{}</note></mods>";
    const std::string item = R"({{"id":"{}","sourceResource":{{"title":"{}"}}}})";
    return {
        {"marc"},
        {"marcxml", "<collection>",
         "<record><leader>00000nam</leader><controlfield tag='001'>{}</controlfield>"
         "<datafield tag='245'><subfield code='a'>{}</subfield></datafield></record>",
         "\n", "</collection>"},
        {"mods", "<modsCollection>", mods, "\n", "</modsCollection>"},
        {"mods", "", mods, "\n", ""},
        {"oai_dc", "<OAI-PMH><ListRecords>",
         "<record><header><identifier>{}</identifier></header><metadata><oai_dc:dc><dc:title>{}</dc:title></"
         "oai_dc:dc>"
         "</metadata></record>",
         "\n", "</ListRecords></OAI-PMH>"},
        {"dpla", "", item, "\n", "\n"},
        {"dpla", R"({"count":5,"docs":[)", item, ",\n", "]}"},
        {"csv", "id,Title,Date\n", "{},{},1999", "\n", "\n"},
    };
}

struct Outcome {
    bool is_noticed = true;
    std::size_t ids_missing = 0;
    bool is_explained = true;
};

Outcome outcome_of(const Sample& sample, const std::string& text) {
    try {
        const Reading reading{text, {.format = sample.format, .is_known_header = [](std::string_view h) {
                                         return h == "id" || h == "Title";
                                     }}};
        Texts ids = reading.texts("id");
        std::vector<Finding> findings = reading.reader->findings();
        for (const records::Record& record : reading.all) {
            ids.emplace_back(record.id);
            findings.insert(findings.end(), record.findings.begin(), record.findings.end());
        }
        Outcome outcome{.is_noticed = reading.reader->may_have_lost_records()};
        for (std::size_t number = 0; number < record_count; ++number)
            outcome.ids_missing += std::ranges::count(ids, id_of(number)) == 0 ? 1U : 0U;
        outcome.is_explained = std::ranges::any_of(findings, [](const Finding& finding) {
            return finding.severity == records::Severity::violation || finding.rule == "shifted-row";
        });
        return outcome;
    } catch (const Error&) {
        return {};
    }
}

void require_noticed(const Sample& sample, const std::string& damaged) {
    const Outcome outcome = outcome_of(sample, damaged);
    CAPTURE(damaged);
    REQUIRE((outcome.is_noticed || outcome.ids_missing == 0));
    REQUIRE((outcome.is_explained || !outcome.is_noticed));
}

/// A change to the text of an id makes a sound record with another id.
bool touches_id(const std::string& text, std::size_t start, std::size_t size) {
    const std::size_t id = text.rfind("ID", start + size);
    return id != std::string::npos && id + 5 >= start;
}

/// What is left of two records may make one sound record, if the ends of the gap stand at like places.
bool may_splice(const Sample& sample, const std::string& text, std::size_t start, std::size_t size) {
    const std::string gap = text.substr(start, size);
    if (sample.format == "marc") return std::ranges::count(gap, '\x1E') % 3 == 0;
    // A row that is left alone has no others to be wider than.
    const auto lines = std::ranges::count(gap, '\n');
    if (sample.format == "csv") return std::ranges::count(gap, ',') >= 2 * lines || lines >= 4;
    if (sample.format == "dpla") return std::ranges::count(gap, '{') == std::ranges::count(gap, '}');
    return std::ranges::count(gap, '<') == 2 * std::ranges::count(text.substr(start + 1, size), '/');
}

TEST_CASE("a sound file has lost no records") {
    for (const Sample& sample : samples()) {
        const Outcome outcome = outcome_of(sample, sample.text());
        CHECK_MESSAGE((!outcome.is_noticed && outcome.ids_missing == 0), sample.text());
    }
}

TEST_CASE("a cut is noticed, unless what is left is a sound file") {
    for (const Sample& sample : samples()) {
        const std::string text = sample.text();
        for (std::size_t size = sample.head.size() + 1; size < text.size(); ++size) {
            const std::string cut = text.substr(0, size);
            bool is_sound =
                sample.format == "csv" && std::ranges::count(cut.substr(cut.rfind('\n')), ',') == 2;
            for (std::size_t number = 0; number < record_count && trim(sample.tail).empty(); ++number)
                is_sound = is_sound || trim(cut).ends_with(sample.record_text(number));
            if (!is_sound) require_noticed(sample, cut);
        }
    }
}

TEST_CASE("any byte that is dropped outside an id is noticed, or loses nothing") {
    for (const Sample& sample : samples()) {
        const std::string text = sample.text();
        for (std::size_t at = sample.head.size(); at < text.size(); ++at) {
            // An item whose key "id" is misspelt is a sound item with no id.
            const bool is_in_key = sample.format == "dpla" && touches_id(text, at, 5);
            if (!touches_id(text, at, 0) && !is_in_key)
                require_noticed(sample, std::string{text}.erase(at, 1));
        }
    }
}

TEST_CASE("zeroed blocks, deleted spans and junk are noticed, or lose nothing") {
    std::mt19937 random{1};
    const Texts junk{"Internal Server Error\n", "<h1>502 Bad Gateway</h1>", "\"", "<!--", "}{", "\x1D",
                     std::string(64, '\0')};
    for (const Sample& sample : samples()) {
        const std::string text = sample.text();
        for (int round = 0; round < 250; ++round) {
            const std::size_t start = random() % (text.size() - 30);
            const std::size_t size =
                std::min<std::size_t>(24 + random() % (text.size() / 2), text.size() - start);
            const Outcome zeroed = outcome_of(sample, std::string{text}.replace(start, size, size, '\0'));
            REQUIRE_MESSAGE((zeroed.is_noticed && zeroed.is_explained), text, " zeroed at ", start, " for ",
                            size);
            if (start < sample.head.size()) continue;
            if (!may_splice(sample, text, start, size) && start + size < text.size())
                require_noticed(sample, std::string{text}.erase(start, size));
            if (!touches_id(text, start, sample.format == "dpla" ? 5 : 0))
                require_noticed(sample, std::string{text}.insert(start, junk[random() % junk.size()]));
        }
    }
}

TEST_CASE("a record that is wiped out exactly, or lost its first byte, or ran into the next, is noticed") {
    for (const Sample& sample : samples()) {
        for (std::size_t number = 0; number < record_count; ++number) {
            const std::string text = sample.text();
            const std::size_t start = text.find(sample.record_text(number));
            const std::size_t size = sample.record_text(number).size();
            require_noticed(sample, std::string{text}.replace(start, size, size, '\0'));
            if (sample.format != "csv") require_noticed(sample, std::string{text}.erase(start, 1));
        }
    }
    require_noticed(samples()[1],
                    std::string{samples()[1].text()}.erase(samples()[1].text().find("</record>"), 18));
    require_noticed(samples()[4],
                    std::string{samples()[4].text()}.erase(samples()[4].text().find("</record>"), 18));
    require_noticed(samples()[5],
                    std::string{samples()[5].text()}.replace(samples()[5].text().find("}\n{"), 3, ","));
    require_noticed(samples()[7],
                    std::string{samples()[7].text()}.erase(samples()[7].text().find("\nID2"), 1));
}

TEST_CASE("the rest of a tag between XML records is noticed") {
    const Sample mods = samples()[2];
    for (const std::string& records : Texts{"ods>" + mods.record_text(1), mods.record_text(0) + "ods>"})
        require_noticed(mods, mods.head + records + mods.tail);
}

TEST_CASE("a line of JSON Lines that is no item is reported, and the items are read") {
    const Sample lines = samples()[5];
    for (const std::string line : {"Internal Server Error\n", "{\"error\": \"timeout\"}\n", "500\n"}) {
        for (const std::string& text : Texts{line + lines.text(), lines.text() + line}) {
            const Reading reading{text};
            CHECK(reading.all.size() == record_count);
            CHECK(reading.reader->may_have_lost_records());
            CHECK(reading.reader->findings().at(0).line == (text.starts_with(line) ? 1 : record_count + 1));
        }
    }
    CHECK_FALSE(Reading{"{\"index\": {\"_id\": 1}}\n" + lines.text()}.reader->may_have_lost_records());
}

TEST_CASE("a row that is cut short is held, without the cell that was cut") {
    const Reading cut{"id,Title,Date\n12,Pond,1999\n12"};
    CHECK(cut.ids() == Texts{"", "!"});
    CHECK(cut.texts("id") == Texts{"12"});
    CHECK(cut.reader->may_have_lost_records());
    for (const char* whole : {"id,Title,Date\n1,Pond,1999\n2,Lake\n", "id,Title,Date\n1,Pond\n2,Lake"})
        CHECK_FALSE(Reading{whole}.reader->may_have_lost_records());
}

TEST_CASE("a damaged deletion notice withdraws nothing") {
    CHECK(Reading{"<OAI-PMH><record><header "
                  "status='deleted'><identifier>1</identifier></header></metadata></record></OAI-PMH>"}
              .ids() == Texts{"!1"});
}

}  // namespace
}  // namespace lodpress::test

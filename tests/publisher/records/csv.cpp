#include <doctest/doctest.h>
#include <fmt/core.h>

#include <random>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/records/reader.hpp"
#include "support/files.hpp"

using namespace lodpress;
using namespace lodpress::records;
using namespace std::string_literals;
using doctest::Contains;

namespace {

struct Sheet {
    std::string cells;  ///< `header=text` with `|` after each cell and `/` after each record
    std::vector<std::uint64_t> lines;
    std::string findings;
};

Sheet read(std::string_view bytes, ReadOptions options = {}) {
    test::TemporaryFolder folder;
    options.name = "sheet";
    options.is_known_header = [](std::string_view text) {
        return text == "Title" || text == "Date" || text == "Type";
    };
    const auto reader = open_reader(folder.write("sheet", bytes), options);
    Sheet sheet;
    const auto note = [&](const std::vector<Finding>& findings) {
        for (const Finding& finding : findings) {
            sheet.findings += fmt::format("{} {}: {}\n", finding.line, finding.rule, finding.message);
        }
    };
    for (Record record; reader->next(record);) {
        for (const Value& value : record.values)
            sheet.cells += fmt::format("{}={}|", value.field, value.text);
        sheet.cells += '/';
        sheet.lines.push_back(record.line);
        note(record.findings);
    }
    note(reader->findings());
    return sheet;
}

std::string repeated(std::string_view text, std::size_t count) {
    std::string all;
    while (count-- > 0) all += text;
    return all;
}

}  // namespace

TEST_CASE("a sheet reads the same however it was saved") {
    for (const std::string& bytes : std::initializer_list<std::string>{
             "Title,Date\n\"A, \"\"b\"\"\nc\",1998\nD,\n",
             "\xEF\xBB\xBFTitle,Date\r\n\"A, \"\"b\"\"\r\nc\",1998\r\nD,",
             "Title,Date\r\"A, \"\"b\"\"\rc\",1998\rD\r\x1A",
             "Title;Date;;\n\"A, \"\"b\"\"\nc\";1998;;\n;;;\nD;;;\n",
             "Title\tDate\n\"A, \"\"b\"\"\nc\"\t1998\nD\t\n",
             "Title|Date\n\"A, \"\"b\"\"\nc\"|1998\nD|\n",
             "sep=^\r\nTitle^Date\n\"A, \"\"b\"\"\nc\"^1998\nD\n",
             "\n,\n Title\u00A0, \"Date\" \n \"A, \"\"b\"\"\nc\" ,=\"1998\"\n\u00A0, \nD,\"\"\n",
         }) {
        CAPTURE(bytes);
        const Sheet sheet = read(bytes);
        CHECK(sheet.cells == "Title=A, \"b\"\nc|Date=1998|/Title=D|/");
        CHECK(sheet.findings.empty());
    }
}

TEST_CASE("the delimiter is the header's, whatever the cells hold") {
    CHECK(read("Titre;Auteur\nA, b, c;Roy, A.\nD, e, f;Li, B.\n").cells ==
          "Titre=A, b, c|Auteur=Roy, A.|/Titre=D, e, f|Auteur=Li, B.|/");
    CHECK(read("Name,Words\nA,b; c; d\nE,f; g; h\n").cells == "Name=A|Words=b; c; d|/Name=E|Words=f; g; h|/");
    CHECK(read("Title,Date\nA,\"1;Title;Date;Title;2\"\n").cells == "Title=A|Date=1;Title;Date;Title;2|/");
    CHECK(read("Title;Date\nA;1,Title,Date,Title,2\n").cells == "Title=A|Date=1,Title,Date,Title,2|/");
    CHECK(read("Sorted by,Title,Date\nTitle;Date;Title\nA;1;B\n").cells ==
          "Title (column A)=A|Date=1|Title (column C)=B|/");
    CHECK(read("Title\nA; b\nC, d\n").cells == "Title=A; b|/Title=C, d|/");
}

TEST_CASE("rows are numbered as a spreadsheet numbers them") {
    CHECK(read("sep=,\nTitle,Date\n\"A\nb\",1\n\nC,2\n").lines == std::vector<std::uint64_t>{2, 4});
}

TEST_CASE("title rows, repeated headers and instructions are left out, and reported") {
    for (const char* above :
         {"Our catalog\n\n", "Our catalog,,\nExported:,today,\n", "Title:,Our catalog,\n\n"}) {
        const Sheet sheet = read(above + "Title,Date,Shelf\nA,1998,x\n"s);
        CHECK(sheet.cells == "Title=A|Date=1998|Shelf=x|/");
        CHECK(contains(sheet.findings, "1 row-left-out"));
    }
    CHECK(read("Liste\nTitre,Auteur,Genre\nA,B,Type\n").cells == "Titre=A|Auteur=B|Genre=Type|/");
    CHECK(read("Our catalog\nTitle\nA\n").cells == "Title=A|/");
    CHECK(contains(read("Title,Date\nA,1\nTitle,Date\nB,2\n").findings, "3 row-left-out"));
    const Sheet guided = read("Title,Date\nRequired,e.g. 1998\nA,1\n");
    CHECK(guided.cells == "Title=A|Date=1|/");
    CHECK(contains(guided.findings, "2 row-left-out"));
    CHECK(read("Title,Date\nExample: a study,1998\n").lines.size() == 1);
}

TEST_CASE("cells with no header are kept") {
    const Sheet sheet = read("Title,,Title\nA,b,c,d\n");
    CHECK(sheet.cells == "Title (column A)=A|column B=b|Title (column C)=c|column D=d|/");
    CHECK(contains(sheet.findings, "2 extra-cell"));
}

TEST_CASE("a row with more cells than the others is shifted") {
    for (const char* row : {"B, b,2,staff\n", "B, b,2,\n"}) {
        CHECK(
            contains(read("Title,Date,Note\nA,1,\n"s + row).findings, "3 shifted-row: the row has 4 cells"));
        CHECK(contains(read("Title,Date,Note\n"s + row + row + "A,1,\n").findings, "2 shifted-row"));
    }
    CHECK(read("Title,Date\nA,1,\nB,2,\n").findings.empty());
    CHECK(read("Title,Date\nShort\n" + repeated("A,1,\n", 9)).findings.empty());
    CHECK(contains(read("Title,Date\n" + repeated("A,1,\n", 60) + "B, b,2,\n").findings, "62 shifted-row"));
}

TEST_CASE("a header that is too wide is refused by its limit") {
    for (const std::string& bytes :
         {"Title" + repeated(",x", 16'384) + "\nA\n", "Title" + repeated(";x", 20'000) + "\nA;b\n",
          "Our catalog\nTitle" + repeated("\tx", 20'000) + "\nA\tb\n"}) {
        CHECK_THROWS_WITH_AS(read(bytes), Contains("limit of 16,384"), Error);
    }
    CHECK(read("Title,Date\nA," + repeated("x;", 20'000) + "\n").lines.size() == 1);
}

TEST_CASE("a spreadsheet's damage is reported") {
    for (const char* text : {"9.78E+12", "\"9,78031E+12\"", "1E+15", "1998.0", "#NAME?", "########"}) {
        CHECK(contains(read("Title,ISBN\nA,"s + text).findings, "2 spreadsheet-damage"));
    }
    CHECK(contains(read("Title,Record ID\nA,7.0").findings, "2 spreadsheet-damage"));
    CHECK(read("Title,ISBN\n2.0,12E45\n#1,1e+\nNone,NA\n").findings.empty());
}

TEST_CASE("a broken quote is refused with its place") {
    CHECK_THROWS_WITH_AS(read("Title,Date\nA,1\nB,\"2\nC,3\n"),
                         Contains("sheet:3: the quoted cell in column B"), Error);
    CHECK_THROWS_WITH_AS(read("Title,Date\n\"A,1\n\"B\",2\n"), Contains("sheet:2:"), Error);
    CHECK(contains(read("Title,b,c,d\n\"A,1,2,3\nB 12\",1,2,3\n").findings, "2 stray-quote"));
    CHECK(read("Title,Date\nA 12\" disc,1\n").cells == "Title=A 12\" disc|Date=1|/");
}

TEST_CASE("quotes in tab-separated text may be only text") {
    CHECK(read("Title\tDate\n\"A\" b\t1\n\"C\t2\nD 12\"\t3\n").cells ==
          "Title=\"A\" b|Date=1|/Title=\"C|Date=2|/Title=D 12\"|Date=3|/");
}

TEST_CASE("random tables read back, across the reader's buffers") {
    std::mt19937 random{1};
    const std::vector<std::string> pieces{"a", "é", "\"", ",", "\n", " ", ";", "語", repeated("long ", 40)};
    std::string bytes = "Title,Date\n";
    std::string expected;
    while (bytes.size() < 2'000'000) {
        std::vector<std::string> cells{"<", "<"};
        for (std::string& cell : cells) {
            for (auto count = random() % 8; count > 0; --count) cell += pieces[random() % pieces.size()];
            cell += '>';
        }
        append_csv_row(bytes, cells, Formulas::keep);
        expected += fmt::format("Title={}|Date={}|/", cells[0], cells[1]);
    }
    const Sheet sheet = read(bytes);
    CHECK((sheet.cells == expected));
    CHECK(sheet.findings.empty());
}

TEST_CASE("a legacy byte late in a large file is read, and reported") {
    const Sheet sheet = read("Title,Date\n" + repeated("Plain,1998\n", 100'000) + "Caf\xE9,1999\n");
    CHECK(sheet.cells.ends_with("Title=Café|Date=1999|/"));
    CHECK(contains(sheet.findings, "\"Café\" on line 100002"));
}

TEST_CASE("mixed encodings are read, and reported") {
    for (const std::string& rows :
         {repeated("Peña,1\n", 100'000) + "Caf\xE9,1\n", repeated("Caf\xE9,1\n", 100'000) + "Peña,1\n"}) {
        const Sheet sheet = read("Title,Date\n" + rows);
        CHECK((contains(sheet.cells, "=Peña|") && contains(sheet.cells, "=Café|")));
        CHECK(contains(sheet.findings, "mixes UTF-8"));
    }
}

TEST_CASE("a named encoding is held to") {
    const Sheet sheet = read("Title,Date\nDvo\xF8\xE1k,1\n", {.encoding = "windows-1250"});
    CHECK(sheet.cells == "Title=Dvořák|Date=1|/");
    CHECK(sheet.findings.empty());
    CHECK_THROWS_WITH_AS(read("Title,Date\nCaf\xE9,1\n", {.encoding = "utf-8"}),
                         Contains("sheet:2: the bytes after \"Caf\""), Error);
    CHECK_THROWS_WITH_AS(read("Title\n", {.encoding = "klingon"}), Contains("no encoding \"klingon\""),
                         Error);
}

TEST_CASE("what is no sheet is refused by name") {
    CHECK_THROWS_WITH_AS(read(""), Contains("empty"), Error);
    CHECK_THROWS_WITH_AS(read("\xEF\xBB\xBF\n,,\n"), Contains("empty"), Error);
    CHECK_THROWS_WITH_AS(read("%PDF-1.7\n"), Contains("PDF"), Error);
    CHECK_THROWS_WITH_AS(read("\xD0\xCF\x11\xE0\xA1\xB1"), Contains(".xls"), Error);
    CHECK_THROWS_WITH_AS(read("\x89PNG\r\n"), Contains("image"), Error);
    CHECK_THROWS_WITH_AS(read(repeated("\x01\x02"
                                       "abc",
                                       100)),
                         Contains("not text"), Error);
    CHECK_THROWS_WITH_AS(read("PK\3\4 cut short"), Contains("damaged"), Error);
    CHECK_THROWS_WITH_AS(read("Title\nA\n", {.format = "xlsx"}), Contains("not a workbook"), Error);
    CHECK_THROWS_WITH_AS(read("Title\nA\n", {.format = "sheet"}), Contains("--from takes csv"), Error);
}

#include "lodpress/records/internal/original.hpp"

#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "reading.hpp"

namespace lodpress::records {
namespace {

using test::Reading;
using test::Texts;

PublicOriginal original_of(std::string_view content, const Texts& hidden = {}) {
    const Reading reading{content, {.keeps_original = true}};
    return public_original(reading.all.at(0), [&](const Value& value) {
        return std::ranges::find(hidden, value.path) != hidden.end();
    });
}

/// The fields of an invented record, written as "245 10$aTitle" or "001 data".
std::string marcxml(const Texts& fields) {
    std::string xml = "<record><leader>01234cam  2200301 i 4500</leader>";
    for (const std::string& field : fields) {
        const std::string tag = " tag='" + field.substr(0, 3) + "'";
        if (field.starts_with("00")) {
            xml += "<controlfield" + tag + ">" + field.substr(4) + "</controlfield>";
            continue;
        }
        xml += "<datafield" + tag + " ind1='" + field[4] + "' ind2='" + field[5] + "'>";
        for (std::size_t at = 6; at != std::string::npos;) {
            const std::size_t next = field.find('$', at + 1);
            xml += "<subfield code='" + field.substr(at + 1, 1) + "'>" +
                   field.substr(at, next - at).substr(2) + "</subfield>";
            at = next;
        }
        xml += "</datafield>";
    }
    return xml + "</record>";
}

Texts public_fields(const Texts& fields, const Texts& hidden = {}) {
    const PublicOriginal original = original_of(marcxml(fields), hidden);
    CHECK(original.format == OriginalFormat::marc);
    Texts lines;
    for (const MarcField& field : unpack_marc(original.bytes).fields) {
        std::string line = field.tag + " " + field.data;
        if (field.data.empty()) line += {field.first_indicator, field.second_indicator};
        for (const auto& [code, text] : field.subfields) line.append("$").append(1, code).append(text);
        lines.push_back(line);
    }
    return lines;
}

std::string written(const ModsElement& element) {
    std::string text = element.name;
    for (const auto& [name, value] : element.attributes)
        text.append(" ").append(name).append("=").append(value);
    text += "(" + element.text;
    for (const ModsElement& child : element.children) text += written(child);
    return text + ")";
}

std::string public_mods(const std::string& content, const Texts& hidden = {}) {
    const PublicOriginal original =
        original_of("<mods xmlns='http://www.loc.gov/mods/v3'>" + content + "</mods>", hidden);
    CHECK(original.format == OriginalFormat::mods);
    return written(unpack_mods(original.bytes));
}

TEST_CASE("public MARC fields are kept as they came") {
    const Texts fields{"001 b1 ", "010   $a  2001012345", "245 14$6880-01$aThe pond /$cby A. Peña.",
                       "490 0 $aPonds", "880 14$6245-01/(N$aПруд"};
    CHECK(public_fields(fields) == fields);
    CHECK(unpack_marc(original_of(marcxml(fields)).bytes).leader == "00000cam a2200000 i 4500");
}

TEST_CASE("MARC-8 in ISO 2709 gives the bytes that MARCXML gives") {
    const std::string iso =
        "00047cam  2200037 i 4500245000900000\036"
        "10\037aP\344na\036\035";
    CHECK(original_of(iso).bytes == original_of(marcxml({"245 10$aPn\u0303a"})).bytes);
}

TEST_CASE("private MARC fields and subfields are cut") {
    CHECK(public_fields({"009 local", "245 00$aPond", "541   $6880-02$aDonor", "561 0 $aOwner",
                         "583 1 $aBound$xLate", "590   $aStaff", "650  0$aPonds$9123",
                         "852   $aMain$p3901$xLost", "856 40$xPaid", "876   $p3901", "880 1 $6541-02$aДонор",
                         "880   $6590-00$aStaff", "880   $aUnknown", "885   $aMatch$xCheck", "949   $i3901",
                         "CAT   $aBOB"}) ==
          Texts{"245 00$aPond", "583 1 $aBound", "650  0$aPonds", "852   $aMain", "885   $aMatch"});
}

TEST_CASE("a hidden MARC value takes its field and the linked ones with it") {
    const Texts fields{"245 00$aPond", "260   $6880-01$aAmes$bPress", "260   $aBoone",
                       "880   $6260-01$aЭймс"};
    CHECK(public_fields(fields, {"260$b"}) == Texts{"245 00$aPond", "260   $aBoone"});
    CHECK(original_of(marcxml({"245 00$aPond", "500   $aSecret"}), {"500"}).bytes ==
          original_of(marcxml({"245 00$aPond"})).bytes);
}

TEST_CASE("public MODS elements keep their attributes") {
    CHECK(public_mods("<titleInfo xml:lang='en' lang='eng'> <title>Pond</title> </titleInfo>"
                      "<name l:href='http://example.org/a' xmlns:l='http://www.w3.org/1999/xlink' o:x='1'>"
                      "<namePart>Ames</namePart><etal/></name><abstract>A <i>deep</i> pond</abstract>") ==
          "mods(titleInfo xml:lang=en lang=eng(title(Pond))name "
          "xlink:href=http://example.org/a(namePart(Ames)etal())"
          "abstract(A deep pond))");
}

TEST_CASE("private and hidden MODS elements are cut") {
    CHECK(
        public_mods(
            "<note xlink:type='simple' type='private'>Mould</note><extension><donor name='Bob'/></extension>"
            "<physicalDescription><note type='staff' "
            "displayLabel='Mould'/><extent>1</extent></physicalDescription>"
            "<relatedItem><abstract shareable='no'>Secret</abstract></relatedItem>") ==
        "mods(physicalDescription(extent(1)))");
    CHECK(public_mods("<name valueURI='http://example.org/bob'><namePart>Bob</namePart></name>"
                      "<name valueURI='http://example.org/sue'/><originInfo><publisher>Press</publisher>"
                      "<dateIssued point='start'>1900</dateIssued><dateIssued point='end'>1910</dateIssued>"
                      "<edition valueURI='http://example.org/2'/></originInfo>",
                      {"name", "originInfo/dateIssued", "originInfo/edition"}) ==
          "mods(originInfo(publisher(Press)))");
}

TEST_CASE("there is no original unless it is asked for, nor of other formats") {
    CHECK(Reading{marcxml({"245 00$aPond"})}.all.at(0).original == nullptr);
    CHECK(original_of("Title,Creator\nPond,Ames\n").format == OriginalFormat::none);
    CHECK(original_of("<record><dc:title>Pond</dc:title></record>").bytes.empty());
}

TEST_CASE("stored originals keep their form, and damaged ones are refused") {
    using namespace std::string_literals;
    CHECK(pack_marc({"L", {{"245", '1', '0', "", {{'a', "T"}}}}}) == "\1L\1\00324510\0\1a\1T"s);
    CHECK(pack_mods({"mods", {{"ID", "m"}}, "", {{"note", {}, "N"}}}) == "\4mods\1\2ID\1m\0\1\4note\0\1N\0"s);
    const std::string bytes = original_of(marcxml({"245 00$a" + std::string(300, 'p')})).bytes;
    CHECK(unpack_marc(bytes).fields.at(0).subfields.at(0).text.size() == 300);
    for (std::size_t size = 0; size < bytes.size(); ++size)
        CHECK_THROWS_AS(unpack_marc(bytes.substr(0, size)), Error);
    CHECK_THROWS_AS(unpack_mods(test::repeated("\0\0\0\1"s, 1000)), Error);
}

}  // namespace
}  // namespace lodpress::records

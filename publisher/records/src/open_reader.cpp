#include <fmt/core.h>

#include <array>

#include "citations/citations.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/records/reader.hpp"
#include "sheets/csv.hpp"
#include "sheets/workbook.hpp"
#include "structured.hpp"

namespace lodpress::records {
namespace {

using namespace std::string_view_literals;

struct Signature {
    std::string_view start;
    std::string_view refusal;
};

constexpr std::string_view image = "this is an image, not a file of records";
constexpr std::string_view archive =
    "this is an archive of a kind that lodpress does not open; unpack it first";
constexpr std::string_view database = "this is a database; export its table as CSV";

constexpr std::array unreadable_formats{
    Signature{"%PDF-", "this is a PDF document, not a file of records; export the records as CSV or XLSX"},
    Signature{"{\\rtf", "this is an RTF document, not a file of records"},
    Signature{"\x89PNG", image},
    Signature{"\xFF\xD8\xFF", image},
    Signature{"GIF87a", image},
    Signature{"GIF89a", image},
    Signature{"II*\0"sv, image},
    Signature{"MM\0*"sv, image},
    Signature{"BZh91AY", archive},
    Signature{"\xFD\x37zXZ", archive},
    Signature{"\x28\xB5\x2F\xFD", archive},
    Signature{"7z\xBC\xAF", archive},
    Signature{"Rar!\x1A", archive},
    Signature{"SQLite format 3\0"sv, database},
    Signature{"\0\1\0\0Standard "sv, database},
};

void refuse_unreadable(Input& input) {
    const std::string_view start = input.peek(32);
    if (start.empty()) throw Error{{input.name()}, "the file is empty"};
    for (const Signature& format : unreadable_formats) {
        if (start.starts_with(format.start)) throw Error{{input.name()}, format.refusal};
    }
}

bool is_workbook_format(std::string_view format) {
    return format == "xlsx" || format == "ods" || format == "xls";
}

void check_sheet_format(std::string_view format) {
    if (format.empty() || format == "csv" || format == "tsv" || is_workbook_format(format)) return;
    throw Error{
        fmt::format("there is no format \"{}\"; --from takes csv, tsv, xlsx, ods, xls, ris, bibtex, xml, "
                    "json, marc, marcxml, "
                    "marcjson, mrk, aleph, datacite, ct, "
                    "oai_dc, oai_qdc, nsdl_dc, dim, xoai, dublin_core, mods, dpla or edm",
                    excerpt(format))};
}

}  // namespace

std::unique_ptr<Reader> open_reader(const std::filesystem::path& path, const ReadOptions& options) {
    std::unique_ptr<Input> input;
    if (auto reader = open_structured(path, options, input)) return reader;
    const std::string_view named =
        options.format.empty() ? citations::detected_format(input->peek(32 << 10)) : options.format;
    const bool has_citations = named == "ris" || named == "bibtex";
    if (!has_citations) check_sheet_format(options.format);
    refuse_unreadable(*input);
    if (has_citations)
        return (named == "ris" ? citations::open_ris : citations::open_bibtex)(std::move(input), options);

    const bool is_workbook =
        input->peek(4) == compound_file_signature || input->peek(4) == "PK\3\4" || input->peek(4) == "PK\5\6";
    if (!options.format.empty() && is_workbook != is_workbook_format(options.format)) {
        throw Error{{input->name()},
                    fmt::format("this is {}a workbook, but --from says {}", is_workbook ? "" : "not ",
                                options.format)};
    }
    return is_workbook ? open_workbook(path, std::move(input), options) : open_csv(std::move(input), options);
}

}  // namespace lodpress::records

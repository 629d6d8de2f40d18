#include "lodpress/exports/internal/export.hpp"

#include <algorithm>
#include <array>

#include "markup.hpp"
#include "oai/envelope.hpp"
#include "sheet.hpp"
#include "stored_record.hpp"
#include "writers.hpp"

namespace lodpress::exports {
namespace {

using dataset::Account;
using records::Finding;

/// One file of records.
class Document {
public:
    Document(Format format, std::string base, std::span<const vocab::Profile> profiles, Output& output)
        : format_{format},
          base_{std::move(base)},
          identifier_prefix_{oai::identifier_prefix(base_)},
          output_{output} {
        if (format == Format::csv) sheet_.emplace(profiles);
        output_.write(head());
    }

    /// Safe on many threads.
    void append(std::string& out, const Record& record, std::int64_t stamped, Remarks& remarks) const {
        if (sheet_) return sheet_->append_row(out, record, remarks);
        using Writer = void (*)(std::string&, const Record&, Remarks&);
        constexpr std::array<Writer, 8> writers{append_marc, append_marcxml, append_mods, append_oai_dc,
                                                append_edm,  nullptr,        append_ris,  append_bibtex};
        if (format_ == Format::oai_dc) {
            out += "<record>\n";
            oai::append_header(out, {identifier_prefix_ + std::string{record.key}, stamped});
            out += "<metadata>\n";
        }
        writers.at(static_cast<std::size_t>(format_))(out, record, remarks);
        if (format_ == Format::oai_dc) out += "</metadata>\n</record>\n";
    }

    void add(std::string_view text, std::span<const std::string> left_out) {
        if (format_ == Format::oai_dc && is_empty_) output_.write("<ListRecords>\n");
        is_empty_ = false;
        sheet_ ? sheet_->add(text) : output_.write(text);
        for (const std::string& name : left_out) ++left_out_[name];
    }

    Account::Export finish() {
        if (sheet_) sheet_->write(output_);
        output_.write(tail());
        Account::Export result{format_names().at(static_cast<std::size_t>(format_))};
        result.left_out.reserve(left_out_.size());
        for (const auto& [name, count] : left_out_) result.left_out.push_back({name, count});
        std::ranges::stable_sort(result.left_out, std::greater{}, &Account::Unmapped::values);
        return result;
    }

private:
    [[nodiscard]] std::string head() const {
        const auto collection = [](std::string_view name, const XmlSchema& schema) {
            std::string text = std::string{xml_declaration} + "<" + std::string{name};
            schema.append_to(text);
            return text + ">\n";
        };
        switch (format_) {
            case Format::marcxml: return collection("collection", marcxml_schema);
            case Format::mods: return collection("modsCollection", mods_schema);
            // oai_dc has no element for several records. The same input must give the same bytes, so no time
            // is told.
            case Format::oai_dc:
                return oai::envelope_start(base_, 0, R"( verb="ListRecords" metadataPrefix="oai_dc")");
            case Format::edm: return std::string{xml_declaration} + edm_start();
            default: return {};
        }
    }

    [[nodiscard]] std::string tail() const {
        switch (format_) {
            case Format::marcxml: return "</collection>\n";
            case Format::mods: return "</modsCollection>\n";
            case Format::oai_dc:
                return (is_empty_ ? "<error code=\"noRecordsMatch\"/>\n" : "</ListRecords>\n") +
                       std::string{oai::envelope_end};
            case Format::edm: return std::string{edm_end};
            default: return {};
        }
    }

    Format format_;
    std::string base_;
    std::string identifier_prefix_;
    Output& output_;
    std::optional<Sheet> sheet_;
    std::map<std::string, std::uint64_t> left_out_;
    bool is_empty_ = true;
};

bool is_refused(const Remarks& remarks) {
    return std::ranges::count(remarks.findings, Severity::violation, &Finding::severity) != 0;
}

class Exporter final : public dataset::Consumer {
public:
    Exporter(Document& document, std::string base) : document_{document}, base_{std::move(base)} {}

    [[nodiscard]] bool wants_values() const override { return true; }

    void prepare(dataset::Outcome& outcome) const override {
        const std::string iri = exported_iri(base_, outcome.key);
        Remarks remarks;
        document_.append(outcome.prepared, {outcome.values, iri, outcome.key, outcome.id, &outcome.original},
                         0, remarks);
        if (is_refused(remarks)) outcome.verdict = dataset::Verdict::held;
        std::ranges::move(remarks.findings, std::back_inserter(outcome.findings));
        outcome.attachment = std::move(remarks.left_out);
    }

    void accept(dataset::Outcome& outcome) override {
        if (outcome.verdict != dataset::Verdict::published) return;
        document_.add(outcome.prepared, std::any_cast<const std::vector<std::string>&>(outcome.attachment));
    }

private:
    Document& document_;
    std::string base_;
};

}  // namespace

Account write(dataset::Run& run, Format format, Output& output) {
    const std::string& base = run.options().namespaces.base();
    Document document{format, base, run.profiles(), output};
    Exporter exporter{document, base};
    Account account = run.execute(exporter);
    account.exported = document.finish();
    return account;
}

Account write(const catalog::Snapshot& snapshot, Format format, Output& output,
              const std::function<void(const Finding&)>& on_finding) {
    constexpr std::int64_t records_in_page = 256;
    constexpr std::array by_severity{&Account::Findings::violation, &Account::Findings::warning,
                                     &Account::Findings::info};
    Document document{format, snapshot.publication().base, snapshot.settings().profiles, output};
    Account account;
    const catalog::Ledger& ledger = snapshot.ledger();
    for (auto page = ledger.entries({}, records_in_page); !page.empty();
         page = ledger.entries(page.back().key, records_in_page)) {
        for (const catalog::LedgerEntry& entry : page) {
            if (!entry.is_live() || entry.is_resource()) continue;
            std::string text;
            Remarks remarks;
            document.append(text, StoredRecord{snapshot, entry}.record(), entry.stamped, remarks);
            ++account.records.read;
            ++(is_refused(remarks) ? account.records.held : account.records.published);
            if (!is_refused(remarks)) document.add(text, remarks.left_out);
            for (Finding& finding : remarks.findings) {
                finding.record = entry.key;
                ++(account.findings.*by_severity.at(static_cast<std::size_t>(finding.severity)));
                on_finding(finding);
            }
        }
    }
    account.exported = document.finish();
    return account;
}

}  // namespace lodpress::exports

#include "lodpress/exports/internal/provider.hpp"

#include <fmt/core.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <mutex>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"
#include "lodpress/base/internal/url.hpp"
#include "lodpress/dataset/internal/ledger_path.hpp"
#include "markup.hpp"
#include "oai/envelope.hpp"
#include "oai/index.hpp"
#include "stored_record.hpp"
#include "writers.hpp"

namespace lodpress::exports {
namespace {

namespace fs = std::filesystem;
using oai::Index;
using oai::Refusal;
using oai::Rest;

constexpr std::size_t records_in_page = 100;
constexpr std::size_t headers_in_page = 500;
// The schema asks for an address, and this domain is reserved for ones that lead nowhere.
constexpr std::string_view no_email = "nobody@example.invalid";

struct Prefix {
    std::string_view name;
    XmlSchema schema;
    void (*append)(std::string&, const Record&, Remarks&);
};

void append_edm_document(std::string& out, const Record& record, Remarks& remarks) {
    out += edm_start();
    append_edm(out, record, remarks);
    out += edm_end;
}

constexpr std::array prefixes{
    Prefix{"oai_dc", oai_dc_schema, append_oai_dc}, Prefix{"marc21", marcxml_schema, append_marcxml},
    Prefix{"mods", mods_schema, append_mods}, Prefix{"edm", edm_schema, append_edm_document}};

const Prefix& prefix_named(std::string_view name) {
    const auto* found = std::ranges::find(prefixes, name, &Prefix::name);
    if (found == prefixes.end())
        throw Refusal{"cannotDisseminateFormat", "The formats are oai_dc, marc21, mods and edm."};
    return *found;
}

/// One state of the catalog.
struct Edition {
    explicit Edition(const fs::path& folder) : snapshot{folder} {}

    catalog::Snapshot snapshot;
    Index index{snapshot};
    const std::string& base = snapshot.publication().base;
    std::string identifier_prefix = oai::identifier_prefix(base);
};

/// What stands in an answer after its `request` element.
class Answer {
public:
    Answer(const Edition& edition, const oai::Request& request, std::string& out)
        : edition_{edition}, request_{request}, out_{out} {}

    void write(std::string_view admin_email) {
        const std::string_view verb = request_["verb"];
        out_.append("<").append(verb).append(">\n");
        if (verb == "Identify") identify(admin_email);
        if (verb == "ListMetadataFormats") list_formats();
        if (verb == "ListSets") list_sets();
        if (verb == "GetRecord") get_record();
        if (verb == "ListIdentifiers" || verb == "ListRecords") list(verb == "ListRecords");
        out_.append("</").append(verb).append(">\n");
    }

private:
    void identify(std::string_view admin_email) {
        const std::string& title = edition_.snapshot.settings().dataset.title;
        append_element(out_, 1, "repositoryName", title.empty() ? edition_.base : title);
        append_element(out_, 1, "baseURL", to_uri(edition_.base) + "oai");
        append_element(out_, 1, "protocolVersion", "2.0");
        append_element(out_, 1, "adminEmail", admin_email.empty() ? no_email : admin_email);
        append_element(out_, 1, "earliestDatestamp", utc_timestamp(edition_.index.earliest()));
        append_element(out_, 1, "deletedRecord", "persistent");
        append_element(out_, 1, "granularity", "YYYY-MM-DDThh:mm:ssZ");
    }

    void list_formats() {
        if (!request_["identifier"].empty() && named_item().is_deleted)
            throw Refusal{"noMetadataFormats", "That record has been deleted."};
        for (const Prefix& prefix : prefixes) {
            out_ += "<metadataFormat>\n";
            append_element(out_, 1, "metadataPrefix", prefix.name);
            append_element(out_, 1, "schema", prefix.schema.location);
            append_element(out_, 1, "metadataNamespace", prefix.schema.space);
            out_ += "</metadataFormat>\n";
        }
    }

    void refuse_if_no_sets() const {
        if (edition_.index.sets().empty())
            throw Refusal{"noSetHierarchy", "No record is in a collection or has a named source."};
    }

    void list_sets() {
        Rest rest = Rest::of(request_);
        refuse_if_no_sets();
        const Index::Sets& sets = edition_.index.sets();
        auto set = sets.upper_bound(rest.after.key);
        if (set == sets.end()) throw Refusal{"badResumptionToken", "The sets that were left are gone."};
        const auto left = static_cast<std::size_t>(std::distance(set, sets.end()));
        const std::size_t count = std::min(left, headers_in_page);
        for (std::size_t i = 0; i < count; ++i, ++set) {
            out_ += "<set>\n";
            append_element(out_, 1, "setSpec", set->first);
            append_element(out_, 1, "setName", set->second.name);
            out_ += "</set>\n";
            rest.after.key = set->first;
        }
        append_token(std::move(rest), count, left);
    }

    void get_record() {
        const Index::Item& item = named_item();
        append_record(item, prefix_named(request_["metadataPrefix"]));
    }

    void list(bool with_metadata) {
        Rest rest = Rest::of(request_);
        const Prefix& prefix = prefix_named(rest.prefix);
        const Index::Page page = edition_.index.page(rest, with_metadata ? records_in_page : headers_in_page);
        if (page.items.empty() && !rest.set.empty()) refuse_if_no_sets();
        if (page.items.empty())
            throw Refusal{"noRecordsMatch", "No record has such a datestamp, or is in that set."};
        for (const Index::Item* item : page.items)
            with_metadata ? append_record(*item, prefix) : append_header(*item);
        rest.after = page.items.back()->position;
        append_token(std::move(rest), page.items.size(), page.left);
    }

    /// The last page of several has an empty one.
    void append_token(Rest rest, std::size_t given, std::size_t left) {
        if (rest.cursor == 0 && given == left) return;
        const std::string attributes =
            fmt::format(R"( completeListSize="{}" cursor="{}")", rest.cursor + left, rest.cursor);
        rest.cursor += given;
        append_element(out_, 0, "resumptionToken", given == left ? "" : rest.token(), attributes);
    }

    [[nodiscard]] const Index::Item& named_item() const {
        const std::string_view identifier = request_["identifier"];
        const std::string& prefix = edition_.identifier_prefix;
        const auto entry = identifier.starts_with(prefix)
                               ? edition_.snapshot.ledger().entry(identifier.substr(prefix.size()))
                               : std::nullopt;
        const Index::Item* item = entry ? edition_.index.find(*entry) : nullptr;
        if (item == nullptr)
            throw Refusal{"idDoesNotExist", "No record has that identifier. Each begins with " + prefix};
        return *item;
    }

    void append_header(const Index::Item& item) {
        std::vector<std::string> sets;
        sets.reserve(item.sets.size());
        for (const std::string* spec : item.sets) sets.push_back(*spec);
        oai::append_header(out_, {edition_.identifier_prefix + item.position.key, item.position.stamped,
                                  item.is_deleted, sets});
    }

    void append_record(const Index::Item& item, const Prefix& prefix) {
        out_ += "<record>\n";
        append_header(item);
        if (const auto entry =
                item.is_deleted ? std::nullopt : edition_.snapshot.ledger().entry(item.position.key)) {
            out_ += "<metadata>\n";
            Remarks remarks;
            prefix.append(out_, StoredRecord{edition_.snapshot, *entry}.record(), remarks);
            out_ += "</metadata>\n";
        }
        out_ += "</record>\n";
    }

    const Edition& edition_;
    const oai::Request& request_;
    std::string& out_;
};

/// Changes whenever the file is replaced or written.
std::string version_of(const fs::path& file) {
    struct stat status{};
    if (::stat(file.c_str(), &status) != 0) return {};
    return fmt::format("{} {} {} {};", status.st_ino, status.st_size, status.st_mtim.tv_sec,
                       status.st_mtim.tv_nsec);
}

bool is_email(std::string_view text) {
    const std::size_t at = text.find('@');
    return at != 0 && at != std::string_view::npos && text.find('.', at + 2) < text.size() - 1 &&
           is_utf8(text) &&
           std::ranges::none_of(text, [](char c) { return static_cast<unsigned char>(c) <= ' '; });
}

}  // namespace

struct OaiProvider::State {
    std::shared_ptr<const Edition> current() {
        const std::scoped_lock lock{mutex};
        const std::string standing =
            version_of(folder / "site" / catalog::manifest_name) + version_of(ledger);
        if (!edition || standing != version) {
            edition.reset();
            edition = std::make_shared<const Edition>(folder);
            version = standing;
        }
        return edition;
    }

    /// A run sets its datestamps just before it goes up. A harvest in between must not be told a later time,
    /// as its next one would begin there.
    [[nodiscard]] std::int64_t response_time() const {
        constexpr std::int64_t longest_commit = 600;
        const std::int64_t time = now();
        return catalog::Ledger::is_being_replaced(ledger) ? time - longest_commit : time;
    }

    fs::path folder;
    std::string admin_email;
    fs::path ledger = dataset::ledger_in(folder);
    std::mutex mutex;
    std::string version;
    std::shared_ptr<const Edition> edition;
};

OaiProvider::OaiProvider(fs::path publication, std::string admin_email) {
    if (!admin_email.empty() && !is_email(admin_email))
        throw Error{fmt::format("--admin-email takes an address such as catalog@example.org, not \"{}\"",
                                excerpt(admin_email))};
    state_ = std::make_unique<State>(std::move(publication), std::move(admin_email));
}

OaiProvider::~OaiProvider() = default;

std::string OaiProvider::answer(std::string_view arguments) {
    const std::int64_t time = state_->response_time();
    const std::shared_ptr<const Edition> edition = state_->current();
    std::string attributes;
    std::string body;
    try {
        const oai::Request request{arguments};
        attributes = request.attributes();
        Answer{*edition, request, body}.write(state_->admin_email);
    } catch (const Refusal& refusal) {
        body.clear();
        append_element(body, 0, "error", refusal.message, fmt::format(R"( code="{}")", refusal.code));
    }
    return oai::envelope_start(edition->base, time, attributes).append(body).append(oai::envelope_end);
}

}  // namespace lodpress::exports

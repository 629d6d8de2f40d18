#include "lodpress/report/internal/notice.hpp"

#include <fmt/core.h>

#include "lodpress/base/internal/clock.hpp"
#include "lodpress/base/internal/descriptor.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/xml.hpp"
#include "lodpress/dataset/internal/ledger_path.hpp"
#include "run_view.hpp"

namespace lodpress::report {
namespace {

namespace fs = std::filesystem;

// From `<!--name-->` to `<!--/name-->`.
void erase_part(std::string& page, std::string_view name) {
    const std::string last = fmt::format("<!--/{}-->", name);
    const std::size_t start = page.find(fmt::format("<!--{}-->", name));
    const std::size_t end = page.find(last, start);
    if (end != std::string::npos) page.erase(start, end + last.size() - start);
}

// It brings its own style, since the page may be a user's own or an earlier release's.
std::string notice_of(std::string_view error) {
    std::string notice = fmt::format(
        R"(<!--failure--><section aria-label="Failed run" style="max-width:60rem;margin:1rem auto;padding:.2rem 1.2rem;)"
        R"(border:3px solid #a3261b;border-radius:8px;background:#fff4f2;color:#1c1c1c"><p><strong>A later run failed, )"
        R"(on {}.</strong> The report below is of the last run that succeeded.</p>)"
        R"(<p style="white-space:pre-wrap;overflow-wrap:anywhere;font-family:monospace">)",
        readable_time(now()));
    for (const std::string_view line : split(error, '\n')) {
        append_xml(notice, excerpt(line, line.size()), XmlPlace::page);
        notice += '\n';
    }
    return notice + "</p></section><!--/failure-->";
}

}  // namespace

void note_failure(const fs::path& folder, std::string_view error) noexcept {
    try {
        const fs::path file = folder / "report/index.html";
        if (!fs::exists(dataset::ledger_in(folder)) || !fs::is_regular_file(file)) return;
        const Descriptor lock = Descriptor::of_folder(folder);
        if (!lock.is_open() || !lock.try_lock()) return;
        std::string page = read_file(file);
        erase_part(page, "failure");
        const std::size_t body = page.find('>', page.find("<body"));
        write_file(file, page.insert(body == std::string::npos ? 0 : body + 1, notice_of(error)));
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch): a full disk may be why the run failed
    }
}

void forget_changes(const fs::path& folder) {
    fs::remove(folder / "report/changes.csv");
    const fs::path file = folder / "report/index.html";
    if (!fs::is_regular_file(file)) return;
    std::string page = read_file(file);
    erase_part(page, "changes");
    write_file(file, page);
}

}  // namespace lodpress::report

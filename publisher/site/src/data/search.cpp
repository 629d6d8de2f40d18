#include <fmt/core.h>

#include <chrono>

#include "data/data.hpp"
#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/text.hpp"

namespace lodpress::site {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t longest_quote = 400;

void run_pagefind(const fs::path& node, const fs::path& package, const fs::path& site,
                  const fs::path& index) {
    const ProgramResult run =
        run_program({node, package / "lib/runner/bin.cjs", "--silent", "--site", fs::absolute(site), "--glob",
                     layout::record_path("*.html"), "--output-path", fs::absolute(index)});
    if (run.status != 0 || !fs::exists(index / "pagefind-entry.json")) {
        throw Error{
            fmt::format("Pagefind could not make the search index (--no-search publishes without it): {}",
                        excerpt(trim(run.output), longest_quote))};
    }
}

}  // namespace

bool put_search(const Site& site, std::uint64_t records, Result& result) {
    if (!site.options.search || site.catalog.records().empty()) return false;
    const std::uint64_t signature = site.signature(hash64("search", records));
    if (site.stage().reclaim(signature)) return true;

    const auto node = find_program("node");
    const auto package = npm_package("pagefind");
    if (!node || !package) {
        result.warnings.push_back(
            fmt::format("the site has no search, because {} is not installed; --no-search "
                        "skips it without this warning",
                        node ? "Pagefind" : "Node.js"));
        return false;
    }
    site.progress("Indexing for search");
    site.stage().sweep(layout::records);
    const auto start = std::chrono::steady_clock::now();
    const fs::path index = site.stage().folders().scratch / "pagefind";
    run_pagefind(*node, *package, site.stage().folders().twin, index);

    std::vector<fs::path> files;
    for (const fs::directory_entry& entry : fs::recursive_directory_iterator{index}) {
        if (entry.is_regular_file()) files.push_back(entry.path());
    }
    for (const fs::path& file : files) {
        const std::string path = file.lexically_relative(site.stage().folders().scratch);
        site.stage().claim(path, signature);
        site.stage().adopt(path, file);
    }
    result.search_seconds = std::chrono::duration<double>{std::chrono::steady_clock::now() - start}.count();
    return true;
}

}  // namespace lodpress::site

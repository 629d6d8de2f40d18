#include <doctest/doctest.h>

#include <filesystem>

#include "lodpress/base/internal/input.hpp"
#include "targets.hpp"

TEST_CASE("each seed, whole and cut short, is read or refused") {
    constexpr std::size_t cuts = 40;
    for (const lodpress::fuzz::Target& target : lodpress::fuzz::targets()) {
        for (const auto& seed :
             std::filesystem::directory_iterator{std::filesystem::path{"tests/fuzz/seeds"} / target.name}) {
            CAPTURE(seed.path().string());
            const std::string bytes = lodpress::read_file(seed.path());
            for (std::size_t part = 0; part <= cuts; ++part) {
                CHECK_NOTHROW(target.run(bytes.substr(0, bytes.size() * part / cuts)));
            }
        }
    }
}

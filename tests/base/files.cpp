#include "support/files.hpp"

#include <doctest/doctest.h>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/input.hpp"
#include "lodpress/base/internal/output.hpp"

using namespace lodpress;

TEST_CASE("output that is not committed leaves the old file, and nothing else") {
    test::TemporaryFolder folder;
    const auto file = folder.write("out.txt", "old");
    Output{file}.write(std::string(1'000'000, 'x'));
    CHECK(read_file(file) == "old");
    write_file(file, "new");
    CHECK(read_file(file) == "new");
    CHECK(std::distance(std::filesystem::directory_iterator{folder.path()}, {}) == 1);
}

TEST_CASE("gzip is written, read across members, and refused when cut short") {
    test::TemporaryFolder folder;
    const std::string text(700'000, 'a');
    write_file(folder.path() / "a.gz", text);
    const std::string packed = read_file(folder.path() / "a.gz");
    CHECK(packed.size() < text.size());
    CHECK(open_input(folder.write("two", packed + packed))->read_all().size() == 2 * text.size());
    CHECK_THROWS_AS(open_input(folder.write("cut", packed.substr(0, 100)))->read_all(), Error);
}

TEST_CASE("peeking uses nothing up") {
    const auto input = text_input("abcdef", "text");
    CHECK(std::string{input->peek(2)} == "ab");
    std::string start(3, ' ');
    CHECK(input->read(start) == 3);
    CHECK(start + input->read_all() == "abcdef");
}

#include "run/in_order.hpp"

#include <doctest/doctest.h>

#include <numeric>
#include <string>

#include "lodpress/base/internal/hash_table.hpp"

using namespace lodpress::dataset;

namespace {

struct Counting {
    int fails_from = 1000;
    int filled = 0;
    std::vector<int> finished;

    bool fill(int& batch) { return (batch = filled++) < 499; }
    void work(int& batch, unsigned /*thread*/) const {
        if (batch % 7 == 0) std::this_thread::yield();
        if (batch >= fails_from) throw std::runtime_error{std::to_string(batch)};
    }
    void finish(int& batch) { finished.push_back(batch); }
};

}  // namespace

TEST_CASE("batches finish in order on any number of threads") {
    std::vector<int> expected(500);
    std::iota(expected.begin(), expected.end(), 0);
    for (const unsigned threads : {1U, 2U, 9U}) {
        Counting stages;
        InOrder<int, Counting>{stages, threads}.run();
        CHECK(stages.finished == expected);
    }
}

TEST_CASE("the earliest error ends the run, after all that came before it") {
    Counting stages{.fails_from = 123};
    InOrder<int, Counting> run{stages, 5};
    CHECK_THROWS_WITH(run.run(), "123");
    CHECK(stages.finished.size() == 123);
}

TEST_CASE("the table remembers every hash as it grows") {
    struct Entry {
        std::uint64_t hash = 0;
        std::uint64_t value = 0;
    };
    constexpr std::uint64_t spread = 0x9E3779B97F4A7C15;
    lodpress::HashTable<Entry> table;
    for (std::uint64_t i = 0; i < 20'000; ++i) table.insert(i * spread).first.value = i;
    std::uint64_t remembered = 0;
    for (std::uint64_t i = 0; i < 20'000; ++i) {
        const auto [entry, is_new] = table.insert(i * spread);
        if (!is_new && entry.value == i) ++remembered;
    }
    CHECK(remembered == 20'000);
}

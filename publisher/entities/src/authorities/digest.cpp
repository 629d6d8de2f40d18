#include "authorities/digest.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <unistd.h>
#include <cstring>
#include <optional>
#include <vector>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/hash.hpp"
#include "lodpress/base/internal/output.hpp"
#include "lodpress/base/internal/program.hpp"
#include "lodpress/base/internal/unnamed_file.hpp"

namespace lodpress::entities {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t block_size = std::size_t{1} << 20U;

/// Stands before a fact's subject, unless that is the one before, and its text.
struct Head {
    std::uint64_t object = 0;
    std::uint16_t subject_size = 0;
    std::uint16_t text_size = 0;
    std::uint32_t role = 0;
};

constexpr std::size_t longest_text = 2000;

void write_digest(const fs::path& file, const std::function<void(std::string_view)>& write) {
    std::string block;
    std::string subject;
    read_authority_file(file, [&](const Fact& fact) {
        if (fact.subject.size() > longest_text || fact.text.size() > longest_text) return;
        const std::string_view new_subject = fact.subject == subject ? "" : fact.subject;
        const Head head{fact.object, static_cast<std::uint16_t>(new_subject.size()),
                        static_cast<std::uint16_t>(fact.text.size()), static_cast<std::uint32_t>(fact.role)};
        block.append(reinterpret_cast<const char*>(&head), sizeof head).append(new_subject).append(fact.text);
        if (!new_subject.empty()) subject = new_subject;
        if (block.size() < block_size) return;
        write(block);
        block.clear();
    });
    write(block);
}

}  // namespace

std::string Digest::name_for(const fs::path& file) {
    std::error_code missing;
    std::string name;
    append_hex(name, hash64(fmt::format("{} {} {} {}", version(), fs::absolute(file).string(),
                                        fs::file_size(file, missing),
                                        fs::last_write_time(file, missing).time_since_epoch().count())));
    return name;
}

Digest::Digest(const fs::path& file, const fs::path& cache) {
    if (!cache.empty() && fs::is_regular_file(file)) {
        path_ = cache / name_for(file);
        if (fs::exists(path_)) return;
        fs::create_directories(cache);
        Output output{path_};
        write_digest(file, [&](std::string_view bytes) { output.write(bytes); });
        output.commit();
        return;
    }
    unnamed_ = unnamed_file();
    path_ = unnamed_.path();
    write_digest(file, [&](std::string_view bytes) {
        if (unnamed_.is_open() && write_all(unnamed_.number(), bytes)) return;
        throw Error{Location{file.string()},
                    fmt::format("cannot keep its labels in {}: {}", fs::temp_directory_path().string(),
                                std::generic_category().message(errno))};
    });
}

void Digest::read(const FactSink& take) const {
    const Descriptor file{::open(path_.c_str(), O_RDONLY | O_CLOEXEC)};
    std::vector<char> block(block_size);
    std::string subject;
    std::size_t size = 0;
    for (ssize_t count = 1; count > 0;) {
        count = ::read(file.number(), block.data() + size, block.size() - size);
        std::string_view rest{block.data(), size + static_cast<std::size_t>(std::max<ssize_t>(count, 0))};
        for (Head head; rest.size() >= sizeof head;) {
            std::memcpy(&head, rest.data(), sizeof head);
            if (rest.size() < sizeof head + head.subject_size + head.text_size) break;
            if (head.subject_size != 0) subject = rest.substr(sizeof head, head.subject_size);
            take({static_cast<Fact::Role>(head.role), subject, head.object,
                  rest.substr(sizeof head + head.subject_size, head.text_size)});
            rest.remove_prefix(sizeof head + head.subject_size + head.text_size);
        }
        std::memmove(block.data(), rest.data(), size = rest.size());
        if (count < 0 || (count == 0 && size != 0))
            throw Error{Location{path_.string()}, "this copy of an authority file is damaged; delete it"};
    }
}

}  // namespace lodpress::entities

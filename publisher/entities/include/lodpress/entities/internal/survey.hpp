#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "lodpress/entities/internal/directory.hpp"
#include "lodpress/entities/internal/prior.hpp"

namespace lodpress::entities {

struct AuthorityFile {
    std::string scheme;  ///< empty for all
    std::filesystem::path path;

    friend auto operator<=>(const AuthorityFile&, const AuthorityFile&) = default;
};

class Spellings;

/// Gathers the notes on every record of the input, and then settles who is who. The result does not depend
/// on the order of the records.
class Survey {
public:
    Survey();
    Survey(const Survey&) = delete;
    Survey& operator=(const Survey&) = delete;
    ~Survey();

    [[nodiscard]] RecordIndex& records() { return directory_->records_; }
    void add_headings(const Notes& notes);
    void forget_headings();

    /// The records must be sealed first. The survey is then used up.
    std::unique_ptr<const Directory> settle(const std::vector<AuthorityFile>& authorities,
                                            const Prior* prior);

private:
    void add_headings(const Prior& prior);

    std::unique_ptr<Directory> directory_;
    std::unique_ptr<Spellings> spellings_;
};

}  // namespace lodpress::entities

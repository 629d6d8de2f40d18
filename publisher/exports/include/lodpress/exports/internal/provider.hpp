#pragma once

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

namespace lodpress::exports {

/// Answers OAI-PMH 2.0 from a publication's catalog, and follows it when it is published again. Safe on many
/// threads.
class OaiProvider {
public:
    /// `admin_email` may be empty. Throws an Error if it is no address.
    OaiProvider(std::filesystem::path publication, std::string admin_email);
    OaiProvider(const OaiProvider&) = delete;
    OaiProvider& operator=(const OaiProvider&) = delete;
    ~OaiProvider();

    /// The XML for the arguments in a query or a form. Throws an Error only if the catalog cannot be read.
    std::string answer(std::string_view arguments);

private:
    struct State;
    std::unique_ptr<State> state_;
};

}  // namespace lodpress::exports

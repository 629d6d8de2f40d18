#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

// What the terms of CT, NTL, NPS and NSDL are called in the standards that CT bridges.
namespace lodpress::vocab {

enum class Bridged : std::uint8_t { dcmi, marc, mods };
/// How a counterpart stands to the term.
enum class Closeness : std::uint8_t { exact, narrower, broader, related };

struct Counterpart {
    Bridged standard = Bridged::dcmi;
    std::string name;  ///< `dcterms:title`, `245$a` or `titleInfo/title`
    Closeness closeness = Closeness::exact;
};

/// By standard, and the closest first. Empty for a term that no built-in profile publishes.
const std::vector<Counterpart>& counterparts_of(std::string_view curie);

std::string_view name_of(Bridged standard);
std::string_view name_of(Closeness closeness);

/// Where a list that a CT scheme names is described; empty if it is nowhere.
std::string_view address_of_authority(std::string_view name);

}  // namespace lodpress::vocab

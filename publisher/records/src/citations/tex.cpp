#include "citations/tex.hpp"

#include <algorithm>
#include <array>
#include <map>
#include <utility>

#include "lodpress/base/internal/embedded.hpp"
#include "lodpress/base/internal/table.hpp"
#include "lodpress/base/internal/text.hpp"
#include "lodpress/base/internal/unicode.hpp"

namespace lodpress::records {

std::span<const EmbeddedFile> data_files();

namespace citations {
namespace {

struct Command {
    bool is_accent = false;
    std::string text;
};

const Command* command_named(std::string_view name) {
    static const std::map<std::string, Command, std::less<>> commands = [] {
        std::map<std::string, Command, std::less<>> all;
        const std::string file = "tex-commands.csv";
        std::vector<TableRow> rows = parse_table(embedded_content(data_files(), file), file);
        for (auto& [number, cells] : std::span{rows}.subspan(1)) {
            cells.resize(3);
            Command& command = all[cells[1]] = {cells[0] == "accent", cells[0] == "logo" ? cells[1] : ""};
            if (!cells[2].empty())
                append_utf8(command.text, static_cast<char32_t>(std::stoul(cells[2], nullptr, 16)));
        }
        return all;
    }();
    const auto found = commands.find(name);
    return found == commands.end() ? nullptr : &found->second;
}

class Typesetter {
public:
    explicit Typesetter(std::string_view tex) : rest_{tex} {
        // One dollar sign alone is a price that was not escaped.
        std::size_t dollars = 0;
        for (std::size_t i = 0; i < tex.size(); ++i)
            dollars += tex[i] == '$' && (i == 0 || tex[i - 1] != '\\') ? 1U : 0U;
        has_math_ = dollars % 2 == 0;
    }

    std::string run() {
        while (!rest_.empty()) {
            const char c = rest_.front();
            if (c == '\\') {
                command();
            } else if (c == '{' || c == '}' || (c == '$' && has_math_)) {
                rest_.remove_prefix(1);
                if (c == '}') plain_ += std::exchange(accents_, {});
            } else if (!ligature()) {
                std::size_t end = 0;
                next_code_point(rest_, end);
                put(is_space(c) || c == '~' ? " " : rest_.substr(0, end));
                rest_.remove_prefix(end);
            }
        }
        return to_nfc(trim(plain_));
    }

private:
    void put(std::string_view text) {
        if (text.empty() || (text == " " && (plain_.ends_with(' ') || !accents_.empty()))) return;
        // The dot is taken off only to make room for the accent.
        if (!accents_.empty() && text == "ı") text = "i";
        if (!accents_.empty() && text == "ȷ") text = "j";
        plain_.append(text).append(std::exchange(accents_, {}));
    }

    bool ligature() {
        constexpr std::array<std::pair<std::string_view, std::string_view>, 4> ligatures{
            {{"---", "—"}, {"--", "–"}, {"``", "“"}, {"''", "”"}}};
        const auto* found =
            std::ranges::find_if(ligatures, [&](const auto& each) { return rest_.starts_with(each.first); });
        if (found == ligatures.end()) return false;
        put(found->second);
        rest_.remove_prefix(found->first.size());
        return true;
    }

    void command() {
        rest_.remove_prefix(1);
        if (rest_.empty()) return;
        auto size = static_cast<std::size_t>(std::ranges::find_if_not(rest_, is_letter) - rest_.begin());
        const bool is_word = size != 0;
        if (!is_word) next_code_point(rest_, size);
        const std::string_view name = rest_.substr(0, size);
        rest_.remove_prefix(size);
        if (const Command* known = command_named(name)) {
            const bool is_logo = known->text == name;
            while (is_word && !is_logo && !rest_.empty() && is_space(rest_.front())) rest_.remove_prefix(1);
            if (!known->is_accent) return put(known->text);
            if (accents_.size() < 8) accents_.insert(0, known->text);
        } else if (!is_word) {
            if (!contains("-/!@()", name)) put(contains("\\,;: \n", name) ? " " : name);
        } else if (name == "url" || name == "noopsort") {
            const std::size_t end = std::min(rest_.find('}'), rest_.size());
            if (name == "url") put(from_verbatim_tex(rest_.substr(0, end)));
            rest_.remove_prefix(end);
        } else if (!rest_.starts_with('{') || rest_.starts_with("{}")) {
            put("\\" + std::string{name});
        }
    }

    std::string_view rest_;
    std::string plain_;
    std::string accents_;  // combining marks that wait for their letter
    bool has_math_ = false;
};

}  // namespace

std::string from_tex(std::string_view tex) {
    return Typesetter{tex}.run();
}

std::string from_verbatim_tex(std::string_view tex) {
    if (tex.starts_with("\\url{")) tex.remove_prefix(4);
    std::string plain{tex};
    std::erase_if(plain, [](char c) { return c == '\\' || c == '{' || c == '}'; });
    return plain;
}

}  // namespace citations
}  // namespace lodpress::records

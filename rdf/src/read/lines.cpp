#include "read/lines.hpp"

#include <utility>

#include "lodpress/base/error.hpp"
#include "lodpress/base/internal/parallel.hpp"
#include "read/plain_lines.hpp"
#include "read/readers.hpp"

namespace lodpress::rdf {
namespace {

constexpr std::size_t stretch_size = std::size_t{1} << 19U;
constexpr std::size_t stretches_per_thread = 8;

class StretchSink final : public QuadSink {
public:
    explicit StretchSink(Stretch& stretch) : stretch_{stretch} {}

    void quad(const Quad& quad) override {
        detail::Dictionary& terms = stretch_.terms;
        if (stretch_.triples.empty() || terms[subject_] != quad.subject)
            subject_ = terms.intern(quad.subject);
        stretch_.triples.push_back({subject_, terms.intern(quad.predicate), terms.intern(quad.object),
                                    static_cast<std::uint32_t>(quad.line)});
    }

private:
    Stretch& stretch_;
    Id subject_ = 0;
};

struct Job {
    std::string text;
    Stretch stretch;
    bool has_fault = false;
};

std::uint64_t count_line_breaks(std::string_view text) {
    std::uint64_t count = 0;
    for (std::size_t at = 0; (at = text.find('\n', at)) != std::string_view::npos; ++at) ++count;
    for (std::size_t at = 0; (at = text.find('\r', at)) != std::string_view::npos; ++at) {
        if (!text.substr(at).starts_with("\r\n")) ++count;
    }
    return count;
}

/// Cuts the input after whole lines.
class Cutter {
public:
    explicit Cutter(Input& input) : input_{input} {}

    std::vector<Job> next(std::size_t most) {
        std::vector<Job> jobs;
        while (jobs.size() < most && !is_at_end_) {
            Job& job = jobs.emplace_back(cut());
            job.stretch.lines_before = lines_;
            lines_ += count_line_breaks(job.text);
        }
        return jobs;
    }

private:
    Job cut() {
        std::string text = std::exchange(rest_, {});
        // A line that is too long is left for the reader to refuse.
        while (!is_at_end_ && text.size() <= 2 * longest_text) {
            const std::size_t kept = text.size();
            text.resize(kept + stretch_size);
            text.resize(kept + input_.read(std::span{text}.subspan(kept)));
            is_at_end_ = text.size() < kept + stretch_size;
            const std::size_t last_break = std::string_view{text}.substr(kept).rfind('\n');
            if (is_at_end_ || last_break == std::string_view::npos) continue;
            rest_ = text.substr(kept + last_break + 1);
            text.resize(kept + last_break + 1);
            break;
        }
        return {std::move(text)};
    }

    Input& input_;
    std::string rest_;
    std::uint64_t lines_ = 0;
    bool is_at_end_ = false;
};

void parse(std::string_view text, const std::string& name, Syntax syntax, Stretch& stretch) {
    StretchSink sink{stretch};
    if (read_plain_lines(text, syntax, sink)) return;
    stretch = {.lines_before = stretch.lines_before};
    read_with_serd(*text_input(text, name), syntax, {}, sink);
}

}  // namespace

void read_lines(Input& input, Syntax syntax, const std::function<void(const Stretch&)>& take) {
    const unsigned threads = usable_cores();
    Cutter cutter{input};
    std::vector<Job> parsed;
    std::vector<Job> coming;
    const auto hand_over = [&] {
        for (Job& job : parsed) {
            // Read again behind as many empty lines, the fault is thrown with its true place.
            if (job.has_fault)
                parse(std::string(job.stretch.lines_before, '\n') + job.text, input.name(), syntax,
                      job.stretch);
            take(job.stretch);
        }
    };
    for (auto jobs = cutter.next(stretches_per_thread * threads); !jobs.empty();
         jobs = std::exchange(coming, {})) {
        parallel_for(1 + jobs.size(), jobs.size() > 1 ? threads : 1, [&](std::size_t number) {
            if (number == 0) {
                hand_over();
                coming = cutter.next(stretches_per_thread * threads);
                return;
            }
            Job& job = jobs[number - 1];
            try {
                parse(job.text, input.name(), syntax, job.stretch);
                std::string{}.swap(job.text);
            } catch (const Error&) {
                job.has_fault = true;
            }
        });
        parsed = std::move(jobs);
    }
    hand_over();
}

}  // namespace lodpress::rdf

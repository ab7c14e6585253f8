// Random files must read back as the model that was written, or be refused as ambiguous.
// BICERT_READER_FILES sets their number, and BICERT_READER_SEED the first seed.
#include <iostream>

#include "readers/dialects.hpp"
#include "readers/peers/peers.hpp"

namespace bicert::test {
namespace {

struct Tally {
    std::size_t read_back = 0;
    std::size_t refused = 0;
    std::size_t peers_agree = 0;  ///< With each other.
    std::size_t refused_though_peers_agree = 0;
    std::size_t damaged_read = 0;
    std::size_t damaged_refused = 0;
};

#ifdef BICERT_HAS_PEERS
constexpr bool has_peers = true;
#else
constexpr bool has_peers = false;
#endif

[[maybe_unused]] PlainModel in_doubles(const Model& model) {
    const auto value = [](const Bound& bound, double infinity = 0) {
        return bound ? bound->numerator().convert_to<double>() /
                           bound->denominator().convert_to<double>()
                     : infinity;
    };
    PlainModel plain;
    const auto add_terms = [&](const std::string& row, const std::vector<Term>& terms) {
        auto& target = plain.rows[row].terms;
        for (const Term& term : terms)
            target[model.variables[term.variable].name] = value(term.coefficient);
    };
    for (const Variable& variable : model.variables) {
        plain.columns[variable.name] = {variable.domain == Domain::integer,
                                        value(variable.lower, -1e30), value(variable.upper, 1e30)};
    }
    for (const Row& row : model.rows) {
        plain.rows[row.name] = {value(row.lower, -1e30), value(row.upper, 1e30), {}};
        add_terms(row.name, row.terms);
    }
    add_terms("", model.leader_objective.terms);
    return plain;
}

class Differential : public BothReaders {
public:
    /// `share` is the percentage of all files that are in this format.
    Tally run(const char* format, Written (*write)(Random&), std::uint64_t share) {
        const std::uint64_t first = testing::setting("BICERT_READER_SEED", 0);
        const std::uint64_t count = testing::setting("BICERT_READER_FILES", 800) * share / 100;
        for (std::uint64_t seed = first; seed < first + count; ++seed) {
            Random random(seed);
            Written written = write(random);
            std::string fault = fault_in(written);
            if (fault.empty() && written.files.extension != ".lp") {
                written.files.text = damaged(written.files.text, random);
                const BothReadings readings = read_both(written.files, written.numbers);
                ++(readings.loaded ? tally_.damaged_read : tally_.damaged_refused);
                if (!readings.disagreement.empty())
                    fault = "once damaged, " + readings.disagreement;
            }
            BOOST_CHECK_MESSAGE(fault.empty(), "seed " << seed << ": " << fault << "\n"
                                                       << written.files.text);
        }
        std::cout << format << ": " << count << " files, " << tally_.read_back << " read back, "
                  << tally_.refused << " refused; GLPK and CoinUtils agree on "
                  << tally_.peers_agree << ", of which " << tally_.refused_though_peers_agree
                  << " refused; of damaged copies both programs read " << tally_.damaged_read
                  << " and refuse " << tally_.damaged_refused << '\n';
        BOOST_CHECK_GE(tally_.read_back, count * 2 / 3);
        return tally_;
    }

private:
    std::string fault_in(const Written& written) {
        const BothReadings readings = read_both(written.files, written.numbers);
        if (!readings.disagreement.empty()) return readings.disagreement;
        if (!readings.loaded) {
            ++tally_.refused;
            // A keyword that is taken the wrong way may first show as another fault.
            const bool names_cause =
                contains(readings.refusal, "ambiguous") || written.files.extension == ".lp";
            if (!written.may_be_ambiguous || !names_cause)
                return "refused at line " + readings.refusal;
        } else if (unordered_text(readings.loaded->model) == unordered_text(written.model)) {
            ++tally_.read_back;
        } else {
            return "misread as\n" + unordered_text(readings.loaded->model) + "not\n" +
                   unordered_text(written.model);
        }
        return written.files.extension == ".bilevel" ? "" : fault_by_peers(written, readings);
    }

    std::string fault_by_peers(const Written& written, const BothReadings& readings) {
        if constexpr (has_peers) {
            const std::string path = folder / ("m" + written.files.extension);
            const PeerFormat format = written.files.extension == ".lp" ? PeerFormat::lp
                                      : written.fixed                  ? PeerFormat::fixed_mps
                                                                       : PeerFormat::free_mps;
            const auto glpk = read_with_glpk(path, format);
            const auto coin = glpk ? read_with_coin(path, format) : std::nullopt;
            if (!glpk || glpk != coin) return "";
            ++tally_.peers_agree;
            if (!readings.loaded) {
                ++tally_.refused_though_peers_agree;
            } else if (in_doubles(readings.loaded->model).text() != *glpk) {
                return "GLPK and CoinUtils both read\n" + *glpk;
            }
        }
        return "";
    }

    Tally tally_;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(differential)

BOOST_AUTO_TEST_CASE(mps) {
    const Tally tally = Differential().run("MPS", random_mps, 60);
    if (has_peers) BOOST_CHECK_GT(tally.peers_agree, tally.read_back / 10);
}

BOOST_AUTO_TEST_CASE(lp) {
    const Tally tally = Differential().run("LP", random_lp, 20);
    if (has_peers) BOOST_CHECK_GT(tally.peers_agree, tally.read_back / 10);
}

BOOST_AUTO_TEST_CASE(native) {
    Differential().run("native", random_native, 20);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test

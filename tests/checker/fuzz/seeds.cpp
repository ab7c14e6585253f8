// Writes the tests' certificates and models as the fuzzers' first inputs.
#include <fstream>
#include <iostream>

#include "checker/samples.hpp"
#include "checker/support.hpp"

namespace {

void write_seeds(const std::filesystem::path& folder, const std::vector<std::string>& seeds) {
    std::filesystem::create_directories(folder);
    for (std::size_t k = 0; k < seeds.size(); ++k) {
        std::ofstream(folder / std::to_string(k), std::ios::binary) << seeds[k];
    }
}

}  // namespace

int main(int argc, char** argv) {
    using namespace checker_tests;
    if (argc != 2) {
        std::cerr << "Usage: fuzz-checker-seeds FOLDER\n";
        return 2;
    }
    const std::filesystem::path folder = argv[1];
    std::vector<std::string> certificates{gzip(lines(example())), gzip(lines(example()), 0)};
    for (const auto& group : {acceptances(), rejections()}) {
        for (const Case& test : group) certificates.push_back(test.text());
    }
    write_seeds(folder / "certificate", certificates);

    std::string wide = "\xFF\xFE";
    for (const char c : native_sample) wide += {c, '\0'};
    const std::string ranged =
        edit(mps_sample, "BOUNDS\n", "RANGES\n r1 -2.5e1\nOBJSENSE\n MAX\nBOUNDS\n MI bnd z\n");
    write_seeds(
        folder / "readers",
        {native_sample, gzip(native_sample), wide,
         native_sample +
             "real \"a\\\"\", b free\nbinary c\n-inf <= 1/2 * b +\n .5e-3 c <= 1e30 # note\n",
         mps_sample + "----\n" + index_aux, fixed_sample + "----\n" + name_aux,
         "* NAMES=PERCENT-ENCODED\n" + ranged + "----\n" + keyword_aux,
         gzip(mps_sample) + "----\n" + keyword_aux, knapsack_sample + "----\n" + interdiction_aux});
    return 0;
}

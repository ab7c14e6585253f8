// --numbers rounded, in both programs.
#include <array>
#include <cmath>
#include <cstdio>
#include <sstream>

#include "readers/dialects.hpp"

namespace bicert::test {
namespace {

/// Each number is the coefficient of a row.
ModelText with_coefficients(const std::vector<std::string>& numbers) {
    std::string text = "leader\nreal x free\n";
    for (const std::string& number : numbers) text += number + " x <= 0\n";
    return {".bilevel", text};
}

std::string printed(double value, int digits) {
    std::array<char, 40> text{};
    std::snprintf(text.data(), text.size(), "%.*g", digits, value);
    return text.data();
}

const ModelText pyomo_decimals{".mps", R"(NAME decimal
ROWS
 N cost
 L cap
COLUMNS
 x cost 1 cap -0.29999999999999999
 y cost -1 cap 0.10000000000000001
BOUNDS
 BV B x
 UI B y 5
ENDATA
)",
                               "N 1 M 1 LC 1 LR 0 LO 0.33333333333333331 OS -1"};

}  // namespace

struct Rounded : BothReaders {
    void check_values(const std::vector<std::string>& numbers,
                      const std::vector<Rational>& values) const {
        const BothReadings readings = read_both(with_coefficients(numbers), Numbers::rounded);
        BOOST_REQUIRE_EQUAL(readings.disagreement + readings.refusal, "");
        std::size_t changed = 0;
        for (std::size_t i = 0; i < numbers.size(); ++i) {
            const Rational& read = readings.loaded->model.rows[i].terms.at(0).coefficient;
            BOOST_CHECK_MESSAGE(read == values[i], numbers[i] << " is read as " << to_string(read));
            if (values[i] != parse_rational(numbers[i])) ++changed;
        }
        BOOST_CHECK_EQUAL(readings.loaded->rounded_numbers, changed);
    }
};

BOOST_FIXTURE_TEST_SUITE(rounding, Rounded)

BOOST_AUTO_TEST_CASE(takes_a_double_to_what_was_meant) {
    for (const auto& [number, value] :
         std::vector<std::pair<std::string, std::string>>{{"0.29999999999999999", "3/10"},
                                                          {"-2.0999999999999996", "-21/10"},
                                                          {"0.3333333333333333", "1/3"},
                                                          {"0.30000000000000004", "3/10"},
                                                          {"0.333333333333333", "1/3"},
                                                          {"0.98989898989899", "98/99"},
                                                          {"2.9999999999999996", "3"},
                                                          {"0.9999999999999999", "1"},
                                                          {"9.9999999999999995e-08", "1e-7"},
                                                          {"1.0000000000000001e-300", "1e-300"},
                                                          {"00.100000000000000010000", "0.1"},
                                                          {"10000000000000001E-17", "0.1"},
                                                          {"123456789.01200001", "123456789.012"},
                                                          {"1.000000000000001", "1"},
                                                          {"1.0000100001000011e-05", "1/99999"}}) {
        check_values({number}, {parse_rational(value)});
    }
}

BOOST_AUTO_TEST_CASE(leaves_all_others_alone) {
    for (const char* number :
         {"0.1", "0.333333333333", "0.33333333333333", "0.999999999999999", "1.00000000000001",
          "1.0000000000000011", "3.1415926535897931", "1.4142135623730951", "10000000000000001",
          "9007199254740993.0", "9.9999999999999992e22", "10000000000000001/100000000000000000",
          "0.100000000000000001", "0.0000019073486328125", "5.5511151231257827e-17"}) {
        check_values({number}, {parse_rational(number)});
    }
}

BOOST_AUTO_TEST_CASE(recovers_random_decimals_and_fractions) {
    Random random(1);
    std::vector<std::string> numbers;
    std::vector<Rational> values;
    for (int k = 0; k < 500; ++k) {
        const int p = random.between(1, 9'999'999);
        const int q = random.between(1, 999);
        numbers.push_back(printed(static_cast<double>(p) / q, random.between(16, 17)));
        values.emplace_back(p, q);
        const std::string decimal = std::to_string(random.below(1'000'000'000'000) + 1) + "e-" +
                                    std::to_string(random.below(40));
        numbers.push_back(printed(std::nextafter(std::stod(decimal), random.sign() * 1e99), 17));
        values.push_back(parse_rational(decimal));
    }
    check_values(numbers, values);
}

BOOST_AUTO_TEST_CASE(both_programs_draw_the_line_alike) {
    Random random(2);
    std::vector<std::string> numbers;
    for (std::uint64_t k = testing::setting("BICERT_READER_FILES", 800); k > 0; --k) {
        const double near =
            static_cast<double>(1 + random.below(std::size_t{1} << random.below(36))) /
            static_cast<double>(1 + random.below(std::size_t{1} << random.below(36)));
        numbers.push_back(
            printed(near * (1 + random.between(-8, 8) * 2e-16), random.between(12, 18)));
    }
    const BothReadings readings = read_both(with_coefficients(numbers), Numbers::rounded);
    BOOST_REQUIRE_EQUAL(readings.disagreement + readings.refusal, "");
    BOOST_CHECK_GT(readings.loaded->rounded_numbers, numbers.size() / 20);
}

BOOST_AUTO_TEST_CASE(is_counted_and_named_either_way) {
    for (const Numbers numbers : {Numbers::exact, Numbers::rounded}) {
        const BothReadings readings = read_both(pyomo_decimals, numbers);
        BOOST_REQUIRE_EQUAL(readings.disagreement + readings.refusal, "");
        BOOST_CHECK_EQUAL(readings.verdict.rounded_numbers, 3);
        for (const std::string& note :
             {readings.loaded->notes.at(0), readings.verdict.notes.at(0)}) {
            BOOST_CHECK_MESSAGE(contains(note, "3 numbers") &&
                                    contains(note, "--numbers rounded") &&
                                    contains(note, "'-0.29999999999999999'"),
                                note);
        }
    }
}

BOOST_AUTO_TEST_CASE(the_checker_names_the_flag_only_where_it_helps) {
    const std::filesystem::path path = put_files(pyomo_decimals);
    const auto reason = [&path](const Model& model, bicert_check::Numbers numbers) {
        std::istringstream certificate(certificate_stating(model));
        return bicert_check::check(certificate, path, "", numbers).reason;
    };
    Model rounded = read_model(path, {}, Numbers::rounded).model;
    BOOST_CHECK(reason(rounded, bicert_check::Numbers::exact)
                    .ends_with("it matches with --numbers rounded"));
    BOOST_CHECK(reason(read_model(path).model, bicert_check::Numbers::rounded)
                    .ends_with("it matches with --numbers exact"));
    rounded.rows[0].upper = Rational(1);
    BOOST_CHECK(reason(rounded, bicert_check::Numbers::exact).ends_with("in the model"));
}

BOOST_AUTO_TEST_CASE(a_converted_model_keeps_the_values_that_were_read) {
    for (const Numbers numbers : {Numbers::exact, Numbers::rounded}) {
        const LoadedModel loaded = read_model(put_files(pyomo_decimals), {}, numbers);
        for (const char* name : {"out.mps", "out.bilevel"}) {
            write_model(loaded.model, folder / name);
            const LoadedModel again = read_model(folder / name);
            BOOST_CHECK(again.model == loaded.model);
            BOOST_CHECK_EQUAL(again.rounded_numbers, numbers == Numbers::exact ? 3 : 0);
        }
    }
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test

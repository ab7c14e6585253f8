// Numbers, encodings, compression, conversion and output files.
#include <sys/resource.h>
#include <sys/stat.h>

#include <csignal>
#include <random>

#include "formats/output_file.hpp"
#include "formats/scratch.hpp"
#include "formats/text_input.hpp"

namespace bicert::test {

namespace fs = std::filesystem;
using namespace std::string_literals;

BOOST_AUTO_TEST_SUITE(numbers)

BOOST_AUTO_TEST_CASE(are_read_exactly) {
    for (const auto& [text, exact] : std::vector<std::pair<std::string, std::string>>{
             {"+007", "7"},
             {"-0.0", "0"},
             {"0.10", "1/10"},
             {"-2.50", "-5/2"},
             {".5", "1/2"},
             {"3.", "3"},
             {"-090/012", "-15/2"},
             {"1.25E+2", "125"},
             {"25e-3", "1/40"},
             {"-9223372036854775808", "-9223372036854775808"},
             {"0123456789012345678901234567890.5", "246913578024691357802469135781/2"}}) {
        BOOST_CHECK_EQUAL(to_string(parse_rational(text)), exact);
    }
    BOOST_CHECK_EQUAL(to_string(parse_rational("1e10000")).size(), 10001);
    for (const std::string& bad : {""s, "-"s, "."s, "1e"s, "e1"s, "1/0"s, "1/-2"s, "1.5/2"s, "0x1"s,
                                   " 1"s, "--1"s, "inf"s, "1e10001"s, std::string(100001, '1')}) {
        BOOST_CHECK_THROW(parse_rational(bad), std::invalid_argument);
    }
}

BOOST_AUTO_TEST_CASE(are_rounded_for_people) {
    for (const auto& [exact, text] :
         std::vector<std::pair<std::string, std::string>>{{"0", "0"},
                                                          {"-45/2", "-22.5"},
                                                          {"2/3", "0.6667"},
                                                          {"1200", "1200"},
                                                          {"9.99999", "10"},
                                                          {"99999", "1e5"},
                                                          {"0.00012344", "0.0001234"},
                                                          {"-123456", "-1.235e5"},
                                                          {"1e-1000", "1e-1000"}}) {
        BOOST_CHECK_EQUAL(to_decimal(parse_rational(exact), 4), text);
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(text_files, Scratch)

BOOST_AUTO_TEST_CASE(every_encoding_gives_utf8) {
    for (const std::string& bytes :
         {"a\né"s, "a\r\né"s, "a\ré"s,
          "\xEF\xBB\xBF"
          "a\né"s,
          "a\n\xE9"s,
          "\xFF\xFE"
          "a\0\n\0\xE9\0"s,
          "\xFE\xFF\0a\0\n\0\xE9"s, "a\0\r\0\n\0\xE9\0"s, "\0a\0\n\0\xE9"s}) {
        BOOST_CHECK_EQUAL(decode_text(bytes, "f"), "a\né");
    }
    BOOST_CHECK_EQUAL(decode_text("\xFF\xFE\xAC\x20\x35\xD8\x65\xDC", "f"), "€𝑥");
    BOOST_CHECK_EQUAL(decode_text("\xC0\xAF", "f"), "À¯");  // Overlong, so not UTF-8.
    check_refusal([] { return decode_text("ab\nc\0"s, "f"); }, 2, "NUL");
    check_refusal([] { return decode_text("\xFF\xFE\n\0a"s, "f"); }, 2, "cut short");
    check_refusal([] { return decode_text("\xFF\xFE\x35\xD8x\0"s, "f"); }, 1, "not valid UTF-16");
}

BOOST_AUTO_TEST_CASE(gzip) {
    const std::string text(1 << 20, 'a');
    write_file(folder / "a.gz", [&](std::ostream& out) { out << text; });
    const std::string packed = get("a.gz");
    BOOST_CHECK_LT(packed.size(), text.size() / 10);
    BOOST_CHECK(read_text(put("any name", packed)) == text);

    const auto members = [&](int count) {
        std::string bytes;
        for (int i = 0; i < count; ++i) bytes += packed;
        return decode_text(bytes, "f");
    };
    BOOST_CHECK(members(17) == std::string(17 << 20, 'a'));
    check_refusal([&] { return members(513); }, 0, "limit of 512 MiB");
    check_refusal([&] { return decode_text(packed.substr(0, packed.size() - 1), "f"); }, 0,
                  "cut short");
    std::string damaged = packed;
    damaged[damaged.size() - 6] ^= 1;
    check_refusal([&] { return decode_text(damaged, "f"); }, 0, "damaged");
}

BOOST_AUTO_TEST_CASE(an_unfinished_output_changes_nothing) {
    const fs::path path = put("out", "earlier");
    {
        OutputFile file(path);
        file.stream() << std::string(1 << 18, 'x');
        file.finish();
        BOOST_CHECK_EQUAL(get("out"), "earlier");
    }
    BOOST_CHECK_EQUAL(get("out"), "earlier");
    BOOST_CHECK_EQUAL(std::distance(fs::directory_iterator(folder), {}), 1);
}

BOOST_AUTO_TEST_CASE(a_full_disk_is_an_error_and_keeps_the_earlier_file) {
    const fs::path path = put("out", "earlier");
    rlimit before{};
    BOOST_REQUIRE(getrlimit(RLIMIT_FSIZE, &before) == 0);
    for (const std::size_t size : {2000, 200000}) {
        const rlimit small{1000, before.rlim_max};
        const auto handler = std::signal(SIGXFSZ, SIG_IGN);
        setrlimit(RLIMIT_FSIZE, &small);
        std::string message;
        try {
            write_file(path, [size](std::ostream& out) { out << std::string(size, 'x'); });
        } catch (const std::runtime_error& error) {
            message = error.what();
        }
        setrlimit(RLIMIT_FSIZE, &before);
        std::signal(SIGXFSZ, handler);
        BOOST_CHECK(contains(message, "cannot write " + path.string()));
        BOOST_CHECK_EQUAL(get("out"), "earlier");
    }
}

BOOST_AUTO_TEST_CASE(links_permissions_and_pipes_are_kept) {
    const auto write = [](std::ostream& out) { out << "new"; };
    const auto private_file = fs::perms::owner_read | fs::perms::owner_write;
    fs::permissions(put("real", "earlier"), private_file);
    fs::create_symlink("real", folder / "link");
    write_file(folder / "link", write);
    BOOST_CHECK(fs::is_symlink(folder / "link"));
    BOOST_CHECK_EQUAL(get("real"), "new");
    BOOST_CHECK(fs::status(folder / "real").permissions() == private_file);

    const fs::path pipe = folder / "pipe";
    BOOST_REQUIRE(mkfifo(pipe.c_str(), 0600) == 0);
    std::fstream reader(pipe);  // Opened both ways, so that neither end waits.
    write_file(pipe, write);
    BOOST_REQUIRE(fs::is_fifo(pipe));
    BOOST_CHECK_EQUAL(reader.get(), 'n');

    fs::create_symlink("loop", folder / "loop");
    for (const fs::path& bad : {folder / "loop", folder / "absent" / "out", folder}) {
        BOOST_CHECK_THROW(write_file(bad, write), std::runtime_error);
    }
}

BOOST_AUTO_TEST_SUITE_END()

BOOST_FIXTURE_TEST_SUITE(conversion, Scratch)

Model awkward_model(std::mt19937& random) {
    const auto pick = [&random](const auto& choices) { return choices[random() % choices.size()]; };
    const std::vector<std::string> numbers{"0", "1", "-1", "1/3", "-2.5", "1e-12", "1e30", "-1e20"};
    std::vector<std::string> names{"x",   "in",  "a b", "OBJ", "'MARKER'", "1",     "0", "é",
                                   "%41", "RHS", "_r0", "*",   "\"\\",     "@NAME", "#", "FREE"};
    const auto bound = [&]() -> Bound {
        if (random() % 3 == 0) return std::nullopt;
        return parse_rational(pick(numbers));
    };
    const auto level = [&] { return random() % 2 == 0 ? Level::leader : Level::follower; };
    const auto sense = [&] { return random() % 2 == 0 ? Sense::minimize : Sense::maximize; };
    Model model;
    const auto terms = [&](bool followers_only) {
        std::vector<Term> list;
        for (std::size_t j = 0; j < model.variables.size(); ++j) {
            const Rational factor = bound().value_or(0);
            if (factor != 0 && (!followers_only || model.variables[j].level == Level::follower)) {
                list.push_back({j, factor});
            }
        }
        return list;
    };
    model.name = random() % 2 == 0 ? "" : pick(names);
    std::shuffle(names.begin(), names.end(), random);
    for (std::size_t j = random() % 5; j-- > 0;) {
        model.add_variable({names[j], level(), random() % 2 == 0 ? Domain::real : Domain::integer,
                            bound(), bound()});
    }
    for (std::size_t i = random() % 5; i-- > 0;) {
        Row row{names[i + 2], level(), terms(false), bound(), bound()};
        if (row.lower && row.upper && *row.lower > *row.upper) std::swap(row.lower, row.upper);
        model.add_row(row);
    }
    model.leader_objective = {sense(), terms(false), bound().value_or(0)};
    model.follower_objective = {sense(), terms(true), 0};
    return model;
}

BOOST_AUTO_TEST_CASE(loses_nothing) {
    std::mt19937 random(1);
    for (int i = 0; i < 200; ++i) {
        const Model model = awkward_model(random);
        for (const char* extension : {".bilevel", i % 10 == 0 ? ".mps.gz" : ".mps"}) {
            const fs::path path = folder / (std::to_string(i) + extension);
            write_model(model, path);
            BOOST_REQUIRE_MESSAGE(read_model(path).model == model, read_text(path));
        }
    }
}

BOOST_AUTO_TEST_CASE(ordinary_models_give_ordinary_files) {
    const Model model = read_model(BICERT_SOURCE_DIR "/examples/moore-bard.aux").model;
    BOOST_CHECK(write_model(model, folder / "m.mps").empty());
    BOOST_CHECK_EQUAL(get("m.aux"),
                      "N 1\nM 4\nLC 1\nLR 0\nLR 1\nLR 2\nLR 3\nLO 1\nOS 1\n@MPS\nm.mps\n");
    BOOST_CHECK(contains(get("m.mps"), "\n    z         r1        -25\n"));
    write_model(model, folder / "m.bilevel");
    BOOST_CHECK(
        contains(get("m.bilevel"), "leader\n  integer z in [0, 10]\n  minimize -z - 10 x\n"));
}

BOOST_AUTO_TEST_CASE(says_what_a_format_cannot_hold) {
    Model model = parse_model("leader\nreal \"a b\" >= 1/3\nmaximize 1");
    const std::vector<std::string> notes = write_model(model, folder / "m.mps");
    for (const char* note : {"percent-encoded", "'1/3'", "OBJSENSE", "constant"}) {
        BOOST_CHECK_MESSAGE(any_contains(notes, note), note);
    }
    const std::string earlier = get("m.mps");
    BOOST_CHECK_THROW(write_model(parse_model("leader\n2 <= 0 <= 1"), folder / "m.mps"),
                      std::runtime_error);
    BOOST_CHECK_EQUAL(get("m.mps"), earlier);
    model.variables[0].name = "two\nlines";
    BOOST_CHECK_THROW(write_model(model, folder / "m.bilevel"), std::runtime_error);
    BOOST_CHECK(!fs::exists(folder / "m.bilevel"));
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::test

#include <boost/test/unit_test.hpp>

#include "proof/ledger.hpp"
#include "proof/marks.hpp"
#include "proof/store.hpp"
#include "search/goal.hpp"
#include "solver/support.hpp"

namespace bicert::testing {

/// Three integer variables in [0, 9], under the rows 2x + 3y <= 7 (label 0) and x - y <= 2 (1).
struct SmallLedger {
    SmallLedger() {
        Knowledge start = Goal(Flags(3, 1), 2).start;
        for (int j = 0; j < 3; ++j) {
            start.box.set(j, End::lower, 0);
            start.box.set(j, End::upper, 9);
        }
        ledger.start(start, std::make_shared<Spool>());
        ledger.learn({make_fact({form_of({2, 3, 0}), 7}), 0});
        ledger.learn({make_fact({form_of({1, -1, 0}), 2}), 1});
    }

    [[nodiscard]] Combination row(int index) const { return {{&ledger.rows().at(index), 1}}; }

    /// With the word "gap" for each of the first two gaps.
    std::string text(std::optional<Value> level = {}) {
        ProofStore store(ledger.finish());
        store.fill(0, {store.spool().whole(), 1});
        store.settle(std::move(level), std::make_shared<Spool>());
        for (const Section gap : {1, 2}) store.fill_at_last(gap, "gap\n");
        return store.text();
    }

    ScaledObjective objective;
    Meter meter;
    Ledger ledger{objective, meter};
};

BOOST_AUTO_TEST_SUITE(proof)

BOOST_AUTO_TEST_CASE(gaps_are_read_in_their_place_also_from_the_scratch_file) {
    const std::string filler(9U << 20U, 'x');
    ProofStore store(std::make_shared<Spool>());
    store.fill(0, {store.spool().append("a" + mark::of_gap(1) + "d" + mark::of_gap(0)), 1});
    store.fill(2, {store.spool().append(mark::of_gap(0) + filler), 3});
    store.fill(3, {store.spool().append("b")});
    store.fill(1, {store.spool().append("e")});
    BOOST_CHECK(store.text() == "ab" + filler + "de");
}

BOOST_AUTO_TEST_CASE(a_scratch_file_that_cannot_be_made_is_an_error) {
    BOOST_CHECK_THROW(Spool("/no/such/folder").append(std::string(9U << 20U, 'x')),
                      std::runtime_error);
}

BOOST_FIXTURE_TEST_CASE(a_contradiction_with_room_to_spare_does_without_a_scope, SmallLedger) {
    BOOST_CHECK(!ledger.refute(row(0)));
    ledger.suppose(NewBound{0, End::lower, 5});
    BOOST_CHECK(ledger.refute(row(0)));
    ledger.leave();
    BOOST_CHECK(ledger.box().bound(0, End::upper) == 4);
    const Known huge{make_fact({form_of({-1, -1, 0}), -19}), 1};
    BOOST_CHECK(ledger.refute({{&huge, 1}}));
    BOOST_CHECK_EQUAL(text(), "combine 1:1 false\n");
}

BOOST_FIXTURE_TEST_CASE(a_bound_that_nothing_uses_leaves_its_step, SmallLedger) {
    ledger.infer(row(0));
    const Known large = ledger.suppose(Inequality{form_of({0, -1, -1}), -12});
    BOOST_CHECK(ledger.refute({{&large, 1}}));
    const Known small = ledger.leave();
    const Known again{make_fact({form_of({0, -1, -1}), -12}), 1};
    BOOST_CHECK(ledger.refute({{&small, 1}, {&again, 1}}));
    BOOST_CHECK_EQUAL(text(),
                      "combine 0:1 bounds 1<=2\nsuppose 2 1:-1 2:-1 <= -12\ncombine 2:1 false\n"
                      "combine 2:1 1:1 false\n");
}

BOOST_FIXTURE_TEST_CASE(a_gap_keeps_all_that_is_in_force, SmallLedger) {
    ledger.infer(row(0));
    ledger.suppose(NewBound{0, End::lower, 3});
    ledger.leave_gap(0);
    ledger.leave();
    ledger.leave_gap(1);
    BOOST_CHECK_EQUAL(text(), "combine 0:1 bounds 0<=3 1<=2\nsuppose - 0:1 >= 3\ngap\ngap\n");
}

BOOST_AUTO_TEST_CASE(a_shortcut_replaces_the_rest_of_its_scope_if_the_hypothesis_allows) {
    // The longer text is written before its scope ends.
    for (const std::size_t length : {200U, 5U << 20U}) {
        const std::string steps(length, 'x');
        for (const int level : {5, 6}) {
            SmallLedger small;
            small.ledger.suppose(NewBound{0, End::lower, 3});
            small.ledger.offer_shortcut({Int(5)}, "short\n");
            small.ledger.close_by(steps);
            small.ledger.leave_gap(0);
            small.ledger.leave();
            small.ledger.leave_gap(1);
            BOOST_CHECK(small.text(Value{Int(level)}) ==
                        "suppose - 0:1 >= 3\n" + (level == 5 ? "short\n" : steps + "gap\n") +
                            "gap\n");
        }
    }
}

BOOST_AUTO_TEST_CASE(an_abandoned_scope_leaves_neither_facts_nor_steps) {
    for (const std::size_t length : {1U, 5U << 20U}) {
        SmallLedger small;
        Ledger& ledger = small.ledger;
        ledger.suppose(NewBound{0, End::lower, 3});
        ledger.suppose(Inequality{form_of({1, 1, 0}), 5});
        ledger.offer_shortcut({Int(5)}, "short\n");
        ledger.close_by(std::string(length, 'x'));
        ledger.suppose(NewBound{1, End::upper, 1});
        ledger.abandon();
        ledger.abandon();
        BOOST_CHECK(ledger.rows().size() == 2 && ledger.box().bound(1, End::upper) == 9);
        ledger.suppose(Inequality{form_of({1, 0, -1}), 2});
        BOOST_CHECK_EQUAL(small.text(), "suppose - 0:1 >= 3\nsuppose 2 0:1 2:-1 <= 2\n");
    }
}

BOOST_AUTO_TEST_CASE(integers_of_any_size_come_back_from_their_bytes) {
    IntVector numbers{0};
    for (const int bits : {0, 6, 59, 60, 63, 64, 200}) {
        for (const int sign : {1, -1})
            numbers.insert(numbers.end(),
                           {Int::power_of_two(bits) * sign, Int::power_of_two(bits) * sign - 1});
    }
    ByteWriter writer;
    for (const Int& number : numbers) writer.put_integer(number);
    ByteReader reader(writer.bytes);
    for (const Int& number : numbers) BOOST_CHECK(reader.take_integer() == number);
    BOOST_CHECK_THROW(reader.take_integer(), std::out_of_range);
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing

#include <boost/test/unit_test.hpp>

#include "proof/ledger.hpp"
#include "proof/store.hpp"
#include "search/goal.hpp"
#include "solver/support.hpp"

namespace bicert::testing {

BOOST_AUTO_TEST_SUITE(proof)

BOOST_AUTO_TEST_CASE(gaps_are_read_in_their_place_also_from_the_scratch_file) {
    const std::string filler(9U << 20U, 'x');
    ProofStore store;
    store.append(0, "a");
    const int gap = store.append_gap(0);
    store.append(0, "d");
    const int inner = store.append_gap(gap);
    store.append(gap, filler);
    store.append(inner, "b");
    BOOST_CHECK(store.text() == "ab" + filler + "d");
}

BOOST_AUTO_TEST_CASE(a_scratch_file_that_cannot_be_made_is_an_error) {
    ProofStore store("/no/such/folder");
    BOOST_CHECK_THROW(store.append(0, std::string(9U << 20U, 'x')), std::runtime_error);
}

BOOST_AUTO_TEST_CASE(the_ledger_writes_only_what_holds_and_forgets_with_the_scope) {
    const ScaledObjective objective;
    Meter meter;
    ProofStore store;
    Ledger ledger(objective, meter);
    ledger.start(Goal(Flags(2, 1), 3).start, &store);
    ledger.learn({make_fact({form_of({-1, 0}), 0}), 0});
    ledger.learn({make_fact({form_of({0, -1}), 0}), 1});
    ledger.learn({make_fact({form_of({2, 3}), 7}), 2});
    const Combination row{{&ledger.rows().at(0), 1}};
    BOOST_CHECK(!ledger.refute(row));
    BOOST_CHECK(ledger.infer(row) == Ledger::Inference::tightened);
    ledger.suppose(NewBound{0, End::lower, 3});
    BOOST_CHECK(ledger.infer(row) == Ledger::Inference::tightened);
    BOOST_CHECK(ledger.box().is_fixed(1));
    ledger.leave();
    BOOST_CHECK(ledger.box().bound(0, End::upper) == 2 && ledger.box().bound(1, End::upper) == 2);
    ledger.finish_section();
    BOOST_CHECK_EQUAL(
        store.text(),
        "combine 2:1 bounds 0<=3 1<=2\nsuppose - 0:1 >= 3\ncombine 2:1 bounds 1<=0\n");
}

BOOST_AUTO_TEST_CASE(an_abandoned_scope_leaves_neither_facts_nor_steps) {
    const ScaledObjective objective;
    Meter meter;
    ProofStore store;
    Ledger ledger(objective, meter);
    ledger.start(Goal(Flags(2, 1), 0).start, &store);
    ledger.suppose(NewBound{0, End::lower, 3});
    ledger.suppose(Inequality{form_of({1, 1}), 5});
    store.append(ledger.leave_gap(), "never read");
    ledger.suppose(NewBound{1, End::upper, 1});
    ledger.abandon();
    ledger.abandon();
    BOOST_CHECK(ledger.rows().empty() && !ledger.box().has(1, End::upper));
    ledger.suppose(Inequality{form_of({1, -1}), 2});
    ledger.finish_section();
    BOOST_CHECK_EQUAL(store.text(), "suppose - 0:1 >= 3\nsuppose 0 0:1 1:-1 <= 2\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace bicert::testing

// Rank 0 alone, on messages that it sends to itself in a worker's place.
#include "cluster/dispatcher.hpp"

#include <boost/test/unit_test.hpp>

#include "bicert/files.hpp"
#include "methods/run.hpp"

namespace bicert {

// A later report may close its subtree by that solution, and a checkpoint would then lose both.
BOOST_AUTO_TEST_CASE(nothing_is_taken_in_after_a_stop_has_cut_off_a_solution) {
    const Problem problem(*prepare_model(
        parse_model("leader\nbinary z\nminimize z\nfollower\nbinary x\nminimize x\n")));
    Link link;
    Run run;
    BilevelSearch search(problem, Question{problem.objective, {}, true}, run);
    Dispatcher dispatcher(link, search, 1, run, nullptr);

    Encoder without_its_text;
    without_its_text(std::optional<Value>(), Path(), std::optional<std::uint64_t>(1U << 30U));
    link.send(0, Subject::solution, without_its_text.bytes);
    run.limits.seconds = run.limits.elapsed() + 0.05;
    while (!run.limits.is_urgent()) dispatcher.serve();

    link.send(0, Subject::failure, "taken in");
    BOOST_CHECK_NO_THROW(dispatcher.serve());
    std::optional<Subject> last_waiting;
    while (const std::optional<Message> message = link.receive()) last_waiting = message->subject;
    BOOST_TEST((last_waiting == Subject::failure));
}

}  // namespace bicert

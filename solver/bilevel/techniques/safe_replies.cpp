// A reply that is open against every leader in the node's box has no cases, and bounds the
// follower's cost in the whole subtree (Fischetti, Ljubić, Monaci and Sinnl, 2017).
#include "bilevel/team.hpp"
#include "numbers/recovery.hpp"

namespace bicert {
namespace {

class SafeReplies final : public FollowerTechnique {
public:
    using FollowerTechnique::FollowerTechnique;

    void propose(const Node& node, Proposal& proposal) override {
        if (follower().blocking().is_pure()) return;
        QuickFollower& quick = follower().quick();
        quick.set_worst_leader(node.box());
        const double cost = follower().cost(node.point);
        const std::optional<Reply> reply =
            quick.solve(cost - 1e-4 * (1 + std::abs(cost)), node.parameters().move_nodes);
        const std::optional<Point> exact = reply ? simple_point(reply->values) : std::nullopt;
        if (!exact) return;
        Response response = Response::constant(false, to_form(exact->numerators));
        response.denominator = exact->denominator;
        Disjunction disjunction = follower().analyse(std::move(response), node.box());
        if (disjunction.cases.empty())
            proposal.cuts.push_back(Cut::concluded(std::move(disjunction)));
    }
};

}  // namespace

std::unique_ptr<Technique> make_safe_replies(Follower& follower) {
    return std::make_unique<SafeReplies>(follower);
}

}  // namespace bicert

// Which item of a proof put each bound into the box, and which bounds a step can do without.
#pragma once

#include <vector>

#include "numbers/box.hpp"
#include "proof/sink.hpp"

namespace bicert {

/// While the sink is off, every call does nothing.
class BoundSources {
public:
    explicit BoundSources(StepSink& sink) : sink_(sink) {}

    /// Before the item replaces that bound of the box. Returns the item of the old bound.
    ItemId replace(const Box& box, int j, End end, ItemId item);
    void restore(int j, End end, ItemId item) {
        if (sink_.is_on()) at(j, end).item = item;
    }

    /// Lets the step just put cite the bounds at which the sum is least. That minimum may fall by
    /// `spare`, so the latest bounds give way to those already written as long as it lasts.
    void cite(const Box& box, const FormSum& sum, Int spare);

private:
    struct Source {
        ItemId item = no_item;
        std::optional<Int> written =
            {};  ///< While the item is pending, the last bound that is not.
    };
    struct Use {
        ItemId item;
        int variable;
    };

    Source& at(int j, End end);

    StepSink& sink_;
    std::vector<Source> sources_;
    std::vector<Use> uses_;
};

}  // namespace bicert

#include "proof/sink.hpp"

#include "proof/marks.hpp"

namespace bicert {

/// Spells a step as a new item, and notes the facts that it cites and gives.
struct StepRecorder {
    using Kind = Item::Kind;

    ItemId operator()(const step::Contradiction& step) const {
        return combine(step.sum, Kind::fixed, [](const Combination& sum) -> ProofStep {
            return step::Contradiction{sum};
        });
    }
    ItemId operator()(const step::Bounds& step) const {
        return combine(step.sum, Kind::bounds, [&](const Combination& sum) -> ProofStep {
            return step::Bounds{sum, step.bounds};
        });
    }
    ItemId operator()(const step::Gives& step) const {
        const ItemId id = spell(step, Kind::fact);
        cite(step.sum);
        return name(id, step.result.label);
    }
    ItemId operator()(const step::Round& step) const {
        const ItemId id = spell(step, Kind::fact);
        cite(step.source);
        sink.give_label(step.label, {id, step.source});
        return id;
    }
    ItemId operator()(const step::Suppose& step) const {
        return open(step, step.supposition.label);
    }
    ItemId operator()(const step::SupposeBound& step) const { return open(step, std::nullopt); }
    ItemId operator()(const step::Define& step) const {
        // The numbers of later variables depend on it.
        return name(name(spell(step, Kind::fixed), step.first_label), step.first_label + 1);
    }
    ItemId operator()(const step::Respond& step) const {
        return sink.scopes_.back().response = spell(step, Kind::fact);
    }
    ItemId operator()(const step::Case& step) const {
        const ItemId response = sink.scopes_.back().response;
        const ItemId id = open(step, step.label);
        sink.cite(response);
        sink.scopes_.back().is_case = true;
        return id;
    }
    ItemId operator()(const step::Slack& step) const {
        const ItemId id = spell(step, Kind::fact);
        sink.items_[id].response = sink.scopes_.back().response;
        sink.cite(sink.scopes_.back().response);
        cite(step.label);
        return id;
    }
    ItemId operator()(const step::Conclude& step) const {
        const ItemId id = spell(step, Kind::conclusion);
        sink.cite(sink.scopes_.back().response);
        return name(id, step.label);
    }
    ItemId operator()(const step::Cutoff& step) const {
        return name(spell(step, Kind::fact), step.label);
    }
    ItemId operator()(const step::Forget& step) const {
        const ItemId id = spell(step, Kind::forget);
        const ItemId fact = sink.label(step.label).item;
        sink.items_[id].partner = fact;
        if (sink.is_pending(fact)) sink.items_[fact].until = id;
        if (step.label >= sink.first_label_) sink.give_label(step.label, {});
        return id;
    }
    ItemId operator()(const step::Written& step) const { return spell(step, Kind::gap); }

    [[nodiscard]] ItemId spell(const ProofStep& step, Kind kind) const {
        const ItemId id = sink.start_item(kind);
        append_step(step, sink.items_.text);
        return id;
    }
    [[nodiscard]] ItemId name(ItemId id, int label) const {
        sink.give_label(label, {id});
        return id;
    }
    void cite(int label) const { sink.cite(sink.label(label).item); }
    void cite(const Combination& sum) const {
        for (const Multiplier& multiplier : sum) cite(multiplier.known->label);
    }
    [[nodiscard]] ItemId open(const ProofStep& step, std::optional<int> label) const {
        const ItemId id = sink.last_scope_ = spell(step, Kind::opening);
        sink.scopes_.push_back({id, label});
        return label ? name(id, *label) : id;
    }

    /// A fact in integer variables says as much about the box before it is rounded as after.
    template <class MakeStep>
    [[nodiscard]] ItemId combine(const Combination& sum, Kind kind, const MakeStep& make) const {
        const std::optional<int> source =
            sum.size() == 1 ? sink.label(sum.front().known->label).unrounded : std::nullopt;
        if (source && sink.label(*source).item != no_item) {
            const Known unrounded{nullptr, *source};
            const ItemId id = spell(make({{&unrounded, 1}}), kind);
            cite(*source);
            return id;
        }
        const ItemId id = spell(make(sum), kind);
        cite(sum);
        return id;
    }

    StepSink& sink;
};

void StepSink::open(std::shared_ptr<Spool> spool, int first_label) {
    spool_ = std::move(spool);
    if (!is_on()) return;
    items_.clear();
    first_label_ = first_label;
    labels_.clear();
    scopes_.assign(1, {});
    scope_starts_.clear();
    shortcuts_.clear();
}

std::shared_ptr<Spool> StepSink::finish() {
    if (is_on()) write_needed(false);
    return std::move(spool_);
}

StepSink::Label StepSink::label(int number) const {
    const int index = number - first_label_;
    return 0 <= index && index < count(labels_) ? labels_[index] : Label();
}

void StepSink::give_label(int number, Label label) {
    const int index = number - first_label_;
    if (index >= count(labels_)) labels_.resize(index + 1);
    labels_[index] = label;
}

ItemId StepSink::start_item(Item::Kind kind) {
    constexpr std::size_t most_pending_text = std::size_t{1} << 20U;
    if (items_.text.size() > most_pending_text) write_needed(true);
    return items_.add(kind);
}

ItemId StepSink::put(const ProofStep& step) {
    return is_on() ? std::visit(StepRecorder{*this}, step) : no_item;
}

void StepSink::split_bounds() {
    if (!is_on()) return;
    const ItemId head = items_.end() - 1;
    std::string& text = items_.text;
    text.pop_back();
    for (std::size_t blank = text.find(' ', text.rfind(bounds_keyword) + 1);
         blank != std::string::npos; blank = text.find(' ', blank + 1)) {
        items_.add(Item::Kind::bound, blank);
        cite(head);
    }
}

ItemId StepSink::put_bound_of(std::optional<int> label_of_fact) {
    const ItemId fact = label_of_fact ? label(*label_of_fact).item : last_scope_;
    if (!is_on() || !is_pending(fact)) return no_item;
    const ItemId id = items_.add(Item::Kind::bound);
    cite(fact);
    return id;
}

void StepSink::supersede(ItemId old_bound, ItemId new_bound) {
    if (is_pending(old_bound) && is_pending(new_bound) && old_bound > scopes_.back().opening)
        items_[old_bound].until = new_bound;
}

void StepSink::put_gap(int number) {
    if (!is_on()) return;
    start_item(Item::Kind::gap);
    items_.text += mark::of_gap(number);
    scopes_.back().has_gap = true;
}

void StepSink::put_shortcut(const Value& bound, std::string_view steps) {
    if (!is_on()) return;
    start_item(Item::Kind::shortcut);
    items_.text += mark::of_shortcut(bound, steps);
}

void StepSink::close_scope() {
    if (!is_on()) return;
    const Scope scope = scopes_.back();
    scopes_.pop_back();
    last_scope_ = items_.add(Item::Kind::closing);
    Item& closing = items_[last_scope_];
    closing.partner = scope.opening;
    closing.is_needed = scope.has_gap || !is_pending(scope.opening);
    if (scope.is_case) closing.response = scopes_.back().response;
    if (scope.has_gap) scopes_.back().has_gap = true;
    if (scope.label) give_label(*scope.label, {last_scope_});
}

void StepSink::abandon_scope() {
    if (!is_on()) return;
    const ItemId opening = scopes_.back().opening;
    scopes_.pop_back();
    if (is_pending(opening)) return items_.drop_from(opening);
    items_.clear();
    const std::uint64_t start = scope_starts_[scopes_.size() - 1];
    scope_starts_.resize(scopes_.size() - 1);
    std::erase_if(shortcuts_, [&](const Shortcut& shortcut) { return shortcut.mark > start; });
    spool_->truncate(start);
}

/// The scope that began at `from` ends with `text`, which the spool does not have yet.
void StepSink::end_shortcuts(std::uint64_t from, std::string& text) {
    for (; !shortcuts_.empty() && shortcuts_.back().mark >= from; shortcuts_.pop_back()) {
        const std::uint64_t written = spool_->size();
        const std::uint64_t place = shortcuts_.back().mark + 1;
        ByteWriter length;
        length.put_fixed(written + text.size() - shortcuts_.back().end);
        if (place < written) {
            spool_->overwrite(place, length.bytes);
        } else {
            text.replace(place - written, length.bytes.size(), length.bytes);
        }
    }
}

void StepSink::write_needed(bool more_follows) {
    items_.mark_needed(more_follows);
    const std::uint64_t written = spool_->size();
    std::string text;
    bool is_within_bounds = false;
    for (ItemId id = items_.first(); id < items_.end(); ++id) {
        const Item& item = items_[id];
        if (!items_.is_written(item.kind == Item::Kind::forget ? item.partner : id)) continue;
        if (item.kind != Item::Kind::bound &&
            std::exchange(is_within_bounds, item.kind == Item::Kind::bounds))
            text += '\n';
        const std::uint64_t start = written + text.size();
        text += items_.text_of(id);
        if (item.kind == Item::Kind::opening) scope_starts_.push_back(start);
        if (item.kind == Item::Kind::shortcut) shortcuts_.push_back({start, written + text.size()});
        if (item.kind != Item::Kind::closing) continue;
        end_shortcuts(scope_starts_.back(), text);
        scope_starts_.pop_back();
    }
    if (is_within_bounds) text += '\n';
    if (!more_follows) end_shortcuts(0, text);
    spool_->append(text);
    items_.clear();
}

}  // namespace bicert

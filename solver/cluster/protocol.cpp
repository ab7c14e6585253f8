#include "cluster/protocol.hpp"

#include <thread>

namespace bicert {
namespace {

constexpr std::uint64_t longest_enclosed_text = std::uint64_t{1} << 18U;

}  // namespace

void Parcel::put_spool(std::shared_ptr<Spool> text) {
    (*this)(text ? std::optional(text->size()) : std::nullopt);
    if (!text) return;
    if (text->size() <= longest_enclosed_text) {
        bytes += text->read(text->whole());
    } else {
        long_texts_.push_back(std::move(text));
    }
}

void Parcel::send(Link& link, Subject subject) {
    constexpr std::size_t most_blocks_on_their_way = 4;
    link.send(0, subject, std::move(bytes));
    for (const std::shared_ptr<Spool>& text : long_texts_) {
        text->read(text->whole(), [&](std::string_view block) {
            while (link.backlog() >= most_blocks_on_their_way)
                std::this_thread::sleep_for(Link::pause);
            link.send(0, Subject::text, std::string(block));
        });
    }
}

std::shared_ptr<Spool> take_spool(Decoder& parcel, int rank, Link& link, Run& run) {
    const auto length = parcel.next<std::optional<std::uint64_t>>();
    if (!length) return nullptr;
    std::shared_ptr<Spool> text = run.new_spool();
    if (length <= longest_enclosed_text) text->append(parcel.take_bytes(*length));
    while (text->size() < length) {
        if (run.limits.is_urgent()) throw Interrupted();
        const std::optional<Message> block = link.receive(rank);
        if (block && block->subject != Subject::text)
            throw std::runtime_error("rank " + std::to_string(rank) + ": " + block->bytes);
        block ? void(text->append(block->bytes)) : std::this_thread::yield();
    }
    return text;
}

}  // namespace bicert

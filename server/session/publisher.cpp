#include "server/session/publisher.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>
#include <utility>

#include "server/base/log.hpp"

namespace tipls {
namespace {

/// In a longer text, what an edit changes far away may take a while to check. So the slow findings
/// near the edit are published first.
constexpr Offset long_text = 100'000;

}  // namespace

void Publisher::publish_quickly(OpenDocument& document) {
    const CancellationScope uncancellable(nullptr);
    if (auto quick = diagnostics(document, Depth::quick)) {
        channel_.send(document.uri(), document.version(), std::move(*quick));
        pending_[document.uri()] = document.text().size() > long_text ? Depth::edited : Depth::full;
    }
}

void Publisher::catch_up() {
    // Quick publications go first, and then the document that the user is editing.
    const OpenDocument* edited = workspace_.last_edited();
    const auto [uri, depth] = *std::ranges::min_element(pending_, {}, [&](const auto& entry) {
        return std::pair(entry.second, edited == nullptr || entry.first != edited->uri());
    });
    catch_up(uri, depth);
}

void Publisher::catch_up(const std::string& uri, Depth depth) {
    while (pending_.contains(uri) && pending_.at(uri) <= depth) {
        OpenDocument& document = workspace_.at(uri);
        if (pending_.at(uri) == Depth::quick) {
            publish_quickly(document);
        } else if (auto slow = diagnostics(document, pending_.at(uri))) {
            if (!channel_.has_sent(uri, *slow))
                channel_.send(uri, document.version(), std::move(*slow));
            if (std::exchange(pending_.at(uri), Depth::full) == Depth::full) pending_.erase(uri);
        }
    }
}

void Publisher::publish_near_edit(const std::string& uri) {
    if (pending_.contains(uri) && pending_.at(uri) == Depth::edited) catch_up(uri, Depth::edited);
}

void Publisher::clear(const std::string& uri) {
    pending_.erase(uri);
    channel_.clear(uri);
}

void Publisher::publish_failure(const std::string& uri, std::int64_t version,
                                std::string_view message) {
    pending_.erase(uri);
    log_line(fmt::format("{}: {}", uri, message));
    channel_.send(uri, version, writer_.write_failure(message));
}

std::optional<std::string> Publisher::diagnostics(OpenDocument& document, Depth depth) {
    try {
        const FindingOptions options{document.settings().disabled(), max_published_findings};
        return writer_.write(document, document.analysis().findings(depth, options));
    } catch (const Cancelled&) {
        throw;
    } catch (const std::exception& error) {
        publish_failure(document.uri(), document.version(),
                        "The analysis failed: " + describe_failure(error));
        const CancellationScope uncancellable(nullptr);
        document.analyse_afresh();
        return std::nullopt;
    }
}

}  // namespace tipls

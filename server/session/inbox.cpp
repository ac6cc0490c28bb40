#include "server/session/inbox.hpp"

#include <iterator>
#include <utility>

namespace tipls {
namespace {

using Kind = lsp::Message::Kind;

/// The document whose text this message replaces or drops, if any.
std::optional<std::string> document_edited_by(const lsp::Message& message) {
    if (message.kind != Kind::notification) return std::nullopt;
    // A browser's busy worker cannot read its messages. This stands in for one, perhaps an edit.
    if (message.method == "$/wake") return "";
    if (message.method != "textDocument/didChange" && message.method != "textDocument/didClose")
        return std::nullopt;
    return std::string(document_of(message));
}

/// Whether a postponed request might find its document gone after this message.
bool ends_documents(const lsp::Message& message) {
    return message.method == "shutdown" || message.method == "textDocument/didClose" ||
           message.method == "textDocument/didOpen";
}

lsp::RpcError cancellation() {
    return {lsp::ErrorCode::request_cancelled, "the request was cancelled"};
}

lsp::Message refusal_of(const lsp::Message& request, const lsp::RpcError& error) {
    return {.kind = Kind::invalid, .id = request.id, .error = error};
}

}  // namespace

void Inbox::refuse_postponed(const auto& matches, const lsp::RpcError& error) {
    auto place = messages_.begin();
    for (const lsp::Message& request : postponed_) {
        if (matches(request))
            place = std::next(messages_.insert(place, refusal_of(request, error)));
    }
    std::erase_if(postponed_, matches);
}

void Inbox::push(lsp::Message message) {
    const bool is_notification = message.kind == Kind::notification;
    if (is_notification && message.method == "exit") return close();
    const std::optional<std::string> edited = document_edited_by(message);
    {
        const std::lock_guard lock(mutex_);
        if (closed_) return;
        if (is_notification && message.method == "$/cancelRequest") {
            cancel(lsp::member(message.payload, "id"));
        } else {
            if (edited) ++waiting_edits_[*edited];
            messages_.push_back(std::move(message));
        }
        if (activity_.idle && !messages_.empty()) interrupt_ = true;
        update_held_up();
    }
    changed_.notify_all();
}

void Inbox::cancel(const lsp::Json& id) {
    if (id.is_null()) return;
    if (id == activity_.request_id) interrupt_ = activity_.is_cancelled = true;
    for (lsp::Message& message : messages_) {
        if (message.kind == Kind::request && message.id == id)
            message = refusal_of(message, cancellation());
    }
    refuse_postponed([&](const lsp::Message& request) { return request.id == id; }, cancellation());
}

void Inbox::close() {
    {
        const std::lock_guard lock(mutex_);
        closed_ = true;
        if (activity_.idle) interrupt_ = true;
    }
    changed_.notify_all();
}

bool Inbox::is_closed() const {
    const std::lock_guard lock(mutex_);
    return closed_;
}

std::optional<lsp::Message> Inbox::pop() {
    const std::lock_guard lock(mutex_);
    const bool is_last_chance = messages_.empty() ? closed_ : ends_documents(messages_.front());
    if (is_last_chance && !postponed_.empty()) return begin_first_of(postponed_, false);
    if (messages_.empty()) {
        activity_ = {.idle = true};
        interrupt_ = closed_;
        return std::nullopt;
    }

    if (messages_.size() == capacity) changed_.notify_all();
    lsp::Message message = begin_first_of(messages_, true);
    if (const std::optional<std::string> edited = document_edited_by(message)) {
        if (--waiting_edits_[*edited] == 0) waiting_edits_.erase(*edited);
        const auto is_void = [&](const lsp::Message& request) {
            return document_of(request) == *edited &&
                   (is_void_after_edit(request) || retried_methods_.contains(request.method));
        };
        refuse_postponed(is_void, {lsp::ErrorCode::content_modified, "the document has changed"});
    }
    return message;
}

void Inbox::postpone(lsp::Message request) {
    const std::lock_guard lock(mutex_);
    if (std::exchange(activity_, {}).is_cancelled) {
        messages_.push_front(refusal_of(request, cancellation()));
    } else {
        postponed_.push_back(std::move(request));
    }
}

void Inbox::expect_retries_of(std::string method) {
    const std::lock_guard lock(mutex_);
    retried_methods_.insert(std::move(method));
}

bool Inbox::has_postponed() const {
    const std::lock_guard lock(mutex_);
    return !postponed_.empty();
}

std::optional<lsp::Message> Inbox::resume() {
    const std::lock_guard lock(mutex_);
    if (postponed_.empty()) return std::nullopt;
    return begin_first_of(postponed_, true);
}

lsp::Message Inbox::begin_first_of(Messages& queue, bool may_yield) {
    lsp::Message message = std::move(queue.front());
    queue.pop_front();
    activity_ = {};
    if (message.kind == Kind::request) {
        activity_.request_id = message.id;
        if (may_yield) activity_.yielding = yielding_of(message);
    }
    interrupt_ = false;
    update_held_up();
    return message;
}

void Inbox::update_held_up() {
    is_held_up_ = activity_.yielding == Yielding::to_anything
                      ? !messages_.empty()
                      : activity_.yielding != Yielding::never && !waiting_edits_.empty();
}

bool Inbox::is_empty() const {
    const std::lock_guard lock(mutex_);
    return messages_.empty();
}

void Inbox::wait_for_room() {
    std::unique_lock lock(mutex_);
    changed_.wait(lock, [&] { return messages_.size() < capacity; });
}

void Inbox::wait_for_message(Clock::time_point deadline) {
    std::unique_lock lock(mutex_);
    changed_.wait_until(lock, deadline, [&] { return !messages_.empty() || closed_; });
}

bool Inbox::exhausted() const {
    const std::lock_guard lock(mutex_);
    return closed_ && messages_.empty() && postponed_.empty();
}

bool Inbox::supersedes(const std::string& uri) const {
    const std::lock_guard lock(mutex_);
    return waiting_edits_.contains(uri);
}

lsp::Json Inbox::users_request() const {
    const std::lock_guard lock(mutex_);
    return activity_.yielding <= Yielding::reluctantly ? activity_.request_id : lsp::Json();
}

}  // namespace tipls

#include "protocol/capabilities.hpp"

#include <nlohmann/json.hpp>

#include <algorithm>

namespace tipls::lsp {
namespace {

bool array_holds(const Json& array, const Json& value) {
    return array.is_array() && std::find(array.begin(), array.end(), value) != array.end();
}

}  // namespace

ClientCapabilities::ClientCapabilities() : ClientCapabilities(Json()) {}

ClientCapabilities::ClientCapabilities(const Json& capabilities)
    : json_(std::make_shared<const Json>(capabilities)) {
    for (const Json& name : member(capabilities, "general.positionEncodings")) {
        if (!name.is_string()) continue;
        if (const auto known = encoding_named(name.get_ref<const std::string&>())) {
            encoding_ = *known;
            break;
        }
    }
}

bool ClientCapabilities::has(std::string_view path) const {
    const Json& value = member(*json_, path);
    return value.is_object() || value == true;
}

bool ClientCapabilities::lists(std::string_view path, std::string_view value) const {
    return array_holds(member(*json_, path), value);
}

bool ClientCapabilities::lists(std::string_view path, int value) const {
    return array_holds(member(*json_, path), value);
}

}  // namespace tipls::lsp

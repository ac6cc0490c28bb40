#include "analysis/checks/type_error.hpp"

#include <utility>

#include "analysis/syntax/quote.hpp"

namespace tipls {

void check_types(Types& types, const Function& function, Reporter& reporter) {
    for (const TypeError& error : types.errors_in(function)) {
        Finding finding{error.is_over_limit ? Code::too_large : Code::type_error,
                        error.spot.range(), error.message};
        for (const TypeError::Note& note : error.notes) {
            finding.links.push_back({note.spot.range(), note.message});
        }
        std::vector<Action> actions;
        if (error.regrouping) {
            actions.push_back({"Change to " + quote(error.regrouping->regrouped()),
                               [regrouping = *error.regrouping] { return regrouping.edits(); }});
        }
        reporter.report(std::move(finding), std::move(actions));
    }
}

}  // namespace tipls

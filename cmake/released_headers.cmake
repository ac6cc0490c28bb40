# `Document` hands out classes whose headers had other paths in the first release. Programs that
# include those paths get a generated header, which forwards to today's.
set(folder "${PROJECT_BINARY_DIR}/released")
function(tipls_forward_header released current)
    file(CONFIGURE OUTPUT "${folder}/analysis/${released}.hpp" CONTENT "#pragma once
#include \"analysis/${current}.hpp\"
#include \"analysis/base/cancellation.hpp\"
namespace tipls {
using Interrupted = Cancelled;
using InterruptScope = CancellationScope;
}
")
endfunction()

foreach(name IN ITEMS cfg/function cfg/program syntax/language syntax/range syntax/text)
    tipls_forward_header(${name} language/${name})
endforeach()
tipls_forward_header(dataflow/facts dataflow/framework/facts)
tipls_forward_header(passes/optimized transform/passes/optimized)
tipls_forward_header(passes/table transform/passes/all_passes)
tipls_forward_header(rewrites/action transform/editing/action)
tipls_forward_header(solver/interrupt base/cancellation)
tipls_forward_header(whole_program/whole_program interprocedural/whole_program)
target_include_directories(tipls_analysis INTERFACE "${folder}")

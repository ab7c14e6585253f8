// Model files for the reader tests and for the fuzzer to start from.
#pragma once

#include <string>

namespace checker_tests {

// One model in each format.

inline const std::string native_sample = R"(model moore
leader
  integer z in [0, 10]
  minimize -z - 10 x
  cap: z <= 9
follower
  integer x in [0, 5]
  maximize -x
  r1: -25 z + 20 x <= 30
  r2: 2 z + 10 x >= 15
)";

inline const std::string mps_sample = R"(NAME moore
ROWS
 N obj
 L cap
 L r1
 G r2
COLUMNS
 M1 'MARKER' 'INTORG'
 z obj -1 cap 1
 z r1 -25 r2 2
 x obj -10 r1 20
 x r2 10
 M2 'MARKER' 'INTEND'
RHS
 rhs cap 9 r1 30
 rhs r2 15
BOUNDS
 UP bnd z 10
 UP bnd x 5
ENDATA
)";

inline const std::string fixed_sample = R"(* Blanks within a name are removed.
NAME          moore
ROWS
 N  obj
 L  c a p
 L  r 1
 G  r 2
COLUMNS
    M 1       'MARKER'                 'INTORG'
    z         obj                 -1   c a p                1
    z         r 1                -25   r 2                  2
    x         obj                -10   r 1                 20
    x         r 2                 10
RHS
              c a p                9   r 1                 30
              r 2                 15
BOUNDS
 UP           z                   10
 UP           x                    5
ENDATA
)";

inline const std::string index_aux = "N 1\nM 2\nLC 1\nLR 2\nLR 1\nLO -1\nOS -1\n";
inline const std::string name_aux = "N 1\nM 2\nLC x\nLR r1\nLR r2\nLO -1\nOS -1\n";
inline const std::string keyword_aux =
    "@NUMVARS\n1\n@NUMCONSTRS\n2\n@OBJSENSE\nMAX\n@VARSBEGIN\nx -1\n@VARSEND\n"
    "@CONSTRSBEGIN\nr1\nr2\n@CONSTRSEND\n@NAME\nMoore and Bard\n@MPS\nmodel.mps\n";

// A knapsack to interdict.

inline const std::string knapsack_sample = R"(NAME knapsack
ROWS
 N obj
 L weight
COLUMNS
 M 'MARKER' 'INTORG'
 a obj -4 weight 2
 b obj -5 weight 3
RHS
 rhs weight 4 obj 7
BOUNDS
 UP bnd b 3
ENDATA
)";

inline const std::string interdiction_aux =
    "N 2\nM 3\nLC 3\nLC 2\nLR 1\nLR 2\nLR 3\nLO -5\nLO -4\nOS 1\nIC 6\nIC 0\nIB 8\n";

}  // namespace checker_tests

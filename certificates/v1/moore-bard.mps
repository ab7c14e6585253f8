* The example of Moore and Bard (1990). The optimum is -22, at z = 2 and x = 2.
NAME          moore_bard
ROWS
 N  cost
 L  r1
 L  r2
 L  r3
 G  r4
COLUMNS
    MARKER    'MARKER'                 'INTORG'
    z         cost      -1
    z         r1        -25
    z         r2        1
    z         r3        2
    z         r4        2
    x         cost      -10
    x         r1        20
    x         r2        2
    x         r3        -1
    x         r4        10
    MARKER    'MARKER'                 'INTEND'
RHS
    RHS       r1        30
    RHS       r2        10
    RHS       r3        15
    RHS       r4        15
BOUNDS
 UP BND       z         10
 UP BND       x         5
ENDATA

NAME          CLASH
ROWS
 N  COST
 G  NEED
 L  SPARE
 L  CAP
COLUMNS
    X         COST      1              NEED      1
    X         CAP       2              SPARE     1
    Y         NEED      1              CAP       3
RHS
    RHS       NEED      4              CAP       7
    RHS       SPARE     100
ENDATA

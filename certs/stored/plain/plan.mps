NAME          PLAN
OBJSENSE
    MAX
ROWS
 N  PROFIT
 L  WOOD
 G  ORDERS
 E  SETS
COLUMNS
    TABLE     PROFIT    7.5            WOOD      4
    TABLE     ORDERS    1              SETS      4
    CHAIR     PROFIT    2              WOOD      1.5
    CHAIR     SETS      -1
    STOOL     PROFIT    1              WOOD      1
RHS
    RHS       WOOD      53             ORDERS    2
RANGES
    RANGE     ORDERS    3
BOUNDS
 UP BOUND     STOOL     6
ENDATA

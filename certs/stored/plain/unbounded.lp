Maximize
 x + y
Subject To
 x - y = 1
Bounds
 y free
End

\ Two foods and three needs.
Minimize
 cost: 0.6 bread + 1.5 cheese
Subject To
 energy: 5 bread + 4 cheese >= 20
 protein: bread + 3 cheese >= 9
 mix: bread - cheese <= 2
Bounds
 0 <= cheese <= 8
End

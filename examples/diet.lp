\ The cheapest meal with enough energy and fat.
Minimize
 cost: 0.5 bread + 1.25 milk + 4.2 cheese
Subject To
 energy: 2.5 bread + milk + 3 cheese >= 10.5
 fat: milk + 2 cheese >= 1.5
Bounds
 bread <= 3
End

\ Two machines go to two places.
Minimize
 cost: 3 a1 + a2 + 2 b1 + 5 b2 + [ 4 a1 * b2 + 2 a2 * b1 ] / 2
Subject To
 a: a1 + a2 = 1
 b: b1 + b2 = 1
 first: a1 + b1 = 1
Binary
 a1 a2 b1 b2
End

; No rational point satisfies this, so no certificate can decide it.
(declare-const x Real)
(assert (= (* x x) 2))
(check-sat)

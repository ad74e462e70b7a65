; A ReLU network with two inputs and two hidden layers decides how hard to brake.
; A property holds if its negation is unsat. Otherwise the model is a counterexample.
(set-logic QF_LRA)
(declare-const speed Real)
(declare-const gap Real)
(assert (<= 0 speed 1))
(assert (<= 0 gap 1))

(define-fun relu ((s Real)) Real (ite (> s 0) s 0))
(define-fun a1 () Real (relu (+ (* 1.2 speed) (* (- 0.9) gap) 0.1)))
(define-fun a2 () Real (relu (+ (* (- 0.4) speed) (* 1.1 gap) (- 0.2))))
(define-fun a3 () Real (relu (+ (* 0.7 speed) (* 0.6 gap) (- 0.8))))
(define-fun b1 () Real (relu (+ (* 0.9 a1) (* (- 0.5) a2) (* 0.3 a3))))
(define-fun b2 () Real (relu (+ (* (- 0.6) a1) (* 0.2 a2) (* 1.4 a3) 0.1)))
(define-fun brake () Real (- (* 0.8 b1) (* 0.5 b2)))

; True: when fast and close, it brakes by more than 0.4.
(push)
(assert (not (=> (and (>= speed 0.8) (<= gap 0.3)) (> brake 0.4))))
(check-sat)
(pop)

; False: whenever the speed is above the gap, it brakes.
(assert (not (=> (> speed gap) (> brake 0))))
(check-sat)
(get-model)

; The coercion of x is not the script's to_real.
; expect: sat
(declare-const x Int)(declare-fun f (Real) Int)(declare-fun h (Real) Int)
(define-fun to_real ((n Int)) Real 0.0)
(define-fun differ ((r Real)) Bool (distinct (f r) (h r)))
(assert (differ x))
(assert (= (f 0.0) (h 0.0)))
(check-sat)

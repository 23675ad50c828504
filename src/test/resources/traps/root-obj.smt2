; The x of root-obj is not the constant x.
; expect: sat
(declare-const x Real)(declare-const p Bool)(declare-const q Bool)(assert (xor p q))(assert (= q (> (root-obj (+ x (- 1)) 1) 0)))(assert (= p (> (root-obj (+ (* (- 1) x) (- 1)) 1) 0)))
(check-sat)

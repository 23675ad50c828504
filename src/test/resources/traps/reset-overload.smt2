; Z3 keeps the first f across reset-assertions.
; expect: sat
(declare-const p Bool)(declare-const q Bool)(declare-fun f (Int) Bool)(reset-assertions)(declare-fun f (Real) Bool)(declare-const r Real)(assert (xor p q))(assert (=> q (f 1)))(assert (=> p (f 1.0)))(assert (not (f r)))(assert (= r 1.0))
(check-sat)

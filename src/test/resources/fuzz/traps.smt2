; Commands whose meaning depends on how a name resolves. The dialogue tester scatters those of one trap
; over a problem, in their order. (z3 T) and (cvc T) are for those solvers only.
;
; (twins A B) asserts that exactly one of two Booleans holds, and ties one to A and one to B. Whoever
; takes A and B for the same term finds a symmetry, and loses the only model half of the time.

; A later overload must not capture an earlier use.
(z3 ((declare-fun o (Real) Bool) (assert (o 1)) (declare-fun o (Int) Bool) (assert (not (o 1)))))
(z3 ((declare-fun o (Real) Bool) (define-fun early () Bool (o 1)) (declare-fun o (Int) Bool)
     (twins early (o 1))))
((declare-fun o (Int) Bool) (declare-fun o (Bool) Bool) (twins (o 1) (o true)))
((declare-const o Int) (assert (> o 0)) (declare-const o Bool) (twins (as o Bool) (= (as o Int) 0)))
(z3 ((declare-fun o (Int) Bool) (reset-assertions) (declare-fun o (Real) Bool) (twins (o 1) (o 1.0))))

; A built-in's name, taken by the user.
((declare-fun extract ((_ BitVec 2)) (_ BitVec 1))
 (twins (= (extract #b01) #b1) (= ((_ extract 0 0) #b01) #b1)) (assert (= (extract #b01) #b0)))
((declare-fun extract ((_ BitVec 2)) (_ BitVec 1)) (declare-fun other ((_ BitVec 2)) (_ BitVec 1))
 (assert (distinct (extract #b00) (other #b00))) (assert (= ((_ extract 0 0) #b00) #b0)))
(z3 ((declare-const n Int) (declare-fun s (Real) Int) (declare-fun t (Real) Int)
     (define-fun to_real ((n Int)) Real 0.0) (define-fun differ ((v Real)) Bool (distinct (s v) (t v)))
     (assert (differ n)) (assert (= (s 0.0) (t 0.0)))))
(z3 ((declare-const x Real)
     (twins (> (root-obj (+ x (- 1)) 1) 0) (> (root-obj (+ (* (- 1) x) (- 1)) 1) 0))))
((declare-datatypes ((Side 0)) (((left) (right)))) (declare-const side Side)
 (declare-fun is-left (Side) Bool) (twins (is-left side) ((_ is left) side)))
(z3 ((declare-const n Int) (assert (= (abs n) 1)) (define-fun abs ((n Int)) Int n) (assert (= (abs n) (- 1)))))

; What predicates are written with, redefined.
(z3 ((define-fun <= ((s Int) (t Int)) Bool (> s t))))
(z3 ((define-fun < ((s Int) (t Int)) Bool false)))
(z3 ((define-fun >= ((s Int) (t Int)) Bool (< s t))))
(z3 ((define-fun <= ((s Real) (t Real)) Bool false)))
(z3 ((define-fun and ((s Bool) (t Bool)) Bool (xor s t))))
(z3 ((define-fun or ((s Bool) (t Bool)) Bool (xor s t))))
(z3 ((define-fun => ((s Bool) (t Bool)) Bool (and s (not t)))))
(z3 ((define-fun bvule ((s (_ BitVec 2)) (t (_ BitVec 2))) Bool false)))
(z3 ((define-fun * ((s Int) (t Int)) Int (+ s t))))

; Binders and definitions.
((declare-const n Int) (define-fun early () Bool (> n 0)) (twins (let ((n 0)) early) (let ((n 0)) (> n 0))))
((declare-const n Int) (define-fun above ((m Int)) Bool (> n m))
 (twins (let ((n 1)) (above n)) (let ((m 1)) (> m m))))
((declare-const n Int) (assert (= n 0)) (twins (exists ((n Int)) (> n 0)) (exists ((m Int)) (> n 0))))
((declare-const n Int) (assert (or (! (> n 0) :named positive) true)) (twins positive (< n 0)) (assert (>= n 0)))
((push 1) (define-fun o () Bool true) (assert o) (pop 1) (declare-const o Bool) (twins o true))
((push 1) (define-sort S () Bool) (pop 1) (define-sort S () Int) (declare-const s S) (twins (= s 1) (= s 2)))
((declare-const |n| Int) (declare-const |n | Int) (twins (= n |n|) (= n |n |)))

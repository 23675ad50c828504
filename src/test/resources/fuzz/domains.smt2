; What the dialogue tester builds its symmetric problems from.
;
; (domain NAME SORT LOGIC (COMMAND...) (RANGE...) (CONSTRAINT...))
;
; One RANGE confines each cell $0. A CONSTRAINT speaks of the cells $0, $1 and $2, or of all at once as $*,
; and is asserted with its images under a group. $k is 1 or 2. (z3 T) and (cvc T) are for those solvers only.

(domain bool Bool QF_UF ()
  (true)
  ((or $0 $1) (or (not $0) (not $1)) (or $*) (not (and $*)) (xor $*) (=> $0 (or $1 $2)) (=> (and $0 $1) $2)
   (or $0 $1 (not $2)) (ite $0 $1 $2) (not (= $*))
   (z3 ((_ at-most $k) $*)) (z3 ((_ at-least $k) $*)) (z3 ((_ pbeq $k 1 1) $0 $1))
   (z3 ((_ pble 3 1 2 2) $0 $1 $2)) (z3 ((_ pbge $k 2 1) $0 $1))))

(domain count Bool QF_LIA ()
  (true)
  ((or $0 $1) (or $*) (<= (+ (ite $0 1 0) (ite $1 1 0) (ite $2 1 0)) $k) (>= (+ (ite $0 2 0) (ite $1 1 0)) $k)
   (z3 (= (+ $*) $k)) (z3 (<= (+ $0 $1) 1))))

(domain int Int QF_LIA ()
  ((<= 0 $0 2) (and (>= $0 0) (< $0 4)) (<= 0 $0 1) (or (= $0 1) (= $0 2) (= $0 3)))
  ((distinct $*) (not (= $0 $1)) (or (< $0 $1) (> $0 $1)) (= (+ $*) $k) (= (+ $*) 4) (<= (+ $0 $1) 3)
   (>= (+ (* 2 $0) $1) $k) (=> (= $0 $1) (distinct $0 $2)) (<= (- $0 $1) $k) (or (= $0 1) (= $1 1))
   (let ((x0 $1) (x1 $0)) (>= (+ x0 x1 x1) $k))))

(domain signed Int QF_LIA ()
  ((<= (- 1) $0 1) (and (>= $0 (- 2)) (<= $0 2)))
  ((distinct $*) (= (+ $*) 0) (distinct $0 0) (or (>= (- $0 $1) $k) (>= (- $1 $0) $k)) (<= (- $0 $1) 2)
   (distinct $0 (- $1))))

(domain real Real QF_LRA ()
  ((<= 0.0 $0 2.0) (or (= $0 0.5) (= $0 1) (= $0 2.0)) (< (- 1) $0 1))
  ((distinct $*) (= (+ $*) 3) (= (+ $*) 0.0) (or (>= (- $0 $1) 0.5) (>= (- $1 $0) 0.5)) (< (+ $0 $1) 3.5)))

(domain bits (_ BitVec 2) QF_BV ()
  (true (bvult $0 #b11) (distinct $0 #b00))
  ((distinct $*) (= (bvadd $*) #b01) (= (bvand $0 $1) #b00) (= (bvxor $*) #b11) (bvsle (bvmul $0 $1) #b00)
   (distinct ((_ extract 0 0) $0) ((_ extract 1 1) $1)) (distinct (bvudiv $0 $1) #b01)))

(domain enumeration Colour QF_UFDT
  ((declare-datatypes ((Colour 0)) (((r) (g) (b)))))
  (true true (distinct $0 b))
  ((distinct $*) (distinct $0 $1) (or (= $0 $1) (= $0 $2)) (or ((_ is r) $0) ((_ is r) $1))
   (not (and (= $0 g) (= $1 g))) (not (= $*))))

(domain string String QF_S ()
  ((or (= $0 "a") (= $0 "b") (= $0 "ab")) (or (= $0 "") (= $0 "(") (= $0 "; b")))
  ((distinct $*) (distinct $0 $1) (not (= $*)) (distinct (str.++ $0 $1) "ab") (or (= $0 $1) (= $0 $2))))

(domain element U QF_UF
  ((declare-sort U 0) (declare-const u0 U) (declare-const u1 U) (declare-const u2 U)
   (declare-fun next (U) U) (assert (distinct u0 u1 u2)))
  ((or (= $0 u0) (= $0 u1) (= $0 u2)))
  ((distinct $*) (distinct $0 $1) (distinct (next $0) $1) (not (= $*)) (= (next $0) $1)))

(domain closed U UF
  ((declare-sort U 0) (declare-const u0 U) (declare-const u1 U) (declare-const u2 U)
   (assert (forall ((x0 U)) (or (= x0 u0) (= x0 u1) (= x0 u2)))))
  (true)
  ((distinct $*) (distinct $0 $1) (not (= $*)) (exists ((x1 U)) (distinct x1 $0 $2))))

(domain nonlinear-int Int QF_UFNIA
  ((declare-fun w (Int) Int))
  ((<= (- 2) $0 2) (<= 0 $0 3) (and (> $0 (- 4)) (< $0 4)) (<= 1 $0 5))
  ((= (* $*) 6) (= (* $*) 0) (= (* $*) (- 4)) (>= (* $0 $1) $k) (distinct (* $0 $0) (* $1 $1))
   (<= (* $0 $1) (+ $2 $k)) (= (mod $0 $1) (mod $1 $0)) (<= (div $0 $1) $k) (= (mod (* $0 $1) 3) $k)
   (= (div (* $0 $0) 0) $k) (> (* (w $0) $1) 0) (= (w (* $0 $1)) $2) (< (* $0 $0) $1) (> (abs (* $0 $1)) 1)
   (= (* (- $0 1) (- $1 1)) 0) (< (* $0 $0 $1) (* 2 $2))))

(domain nonlinear-real Real QF_NRA ()
  ((or (= $0 0.5) (= $0 (- 1.0)) (= $0 2.0) (= $0 0.0)) (<= (- 2.0) $0 2.0))
  ((= (* $*) 0.0) (> (* $0 $1) 0.0) (< (* $*) 0.0) (<= (* $0 $1) (+ $2 1.0)) (>= (/ $0 $1) 1.0)
   (> (* $0 $0) 1.0)))

; Z3 reads (_ extract 0 0) as the script's own extract.
; expect: sat
(declare-fun extract ((_ BitVec 2)) (_ BitVec 1))
(declare-fun h ((_ BitVec 2)) (_ BitVec 1))
(assert (distinct (extract #b00) (h #b00)))
(assert (= ((_ extract 0 0) #b00) #b1))
(check-sat)

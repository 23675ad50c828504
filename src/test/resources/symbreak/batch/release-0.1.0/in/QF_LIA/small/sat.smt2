(set-logic QF_LIA)(set-info :status sat)(declare-const x Int)(assert (> x 0))(check-sat)

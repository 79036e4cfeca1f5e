; Five pigeons do not fit into four holes, unless x lies strictly between two neighbours.
(declare-const x Int)
(declare-const p00 Bool)(declare-const p01 Bool)(declare-const p02 Bool)(declare-const p03 Bool)
(declare-const p10 Bool)(declare-const p11 Bool)(declare-const p12 Bool)(declare-const p13 Bool)
(declare-const p20 Bool)(declare-const p21 Bool)(declare-const p22 Bool)(declare-const p23 Bool)
(declare-const p30 Bool)(declare-const p31 Bool)(declare-const p32 Bool)(declare-const p33 Bool)
(declare-const p40 Bool)(declare-const p41 Bool)(declare-const p42 Bool)(declare-const p43 Bool)
(assert (or (< 0 x 1) p00 p01 p02 p03))
(assert (or (< 0 x 1) p10 p11 p12 p13))
(assert (or (< 0 x 1) p20 p21 p22 p23))
(assert (or (< 0 x 1) p30 p31 p32 p33))
(assert (or (< 0 x 1) p40 p41 p42 p43))
(assert (and
  (not (and p00 p10)) (not (and p00 p20)) (not (and p00 p30)) (not (and p00 p40))
  (not (and p10 p20)) (not (and p10 p30)) (not (and p10 p40)) (not (and p20 p30))
  (not (and p20 p40)) (not (and p30 p40))))
(assert (and
  (not (and p01 p11)) (not (and p01 p21)) (not (and p01 p31)) (not (and p01 p41))
  (not (and p11 p21)) (not (and p11 p31)) (not (and p11 p41)) (not (and p21 p31))
  (not (and p21 p41)) (not (and p31 p41))))
(assert (and
  (not (and p02 p12)) (not (and p02 p22)) (not (and p02 p32)) (not (and p02 p42))
  (not (and p12 p22)) (not (and p12 p32)) (not (and p12 p42)) (not (and p22 p32))
  (not (and p22 p42)) (not (and p32 p42))))
(assert (and
  (not (and p03 p13)) (not (and p03 p23)) (not (and p03 p33)) (not (and p03 p43))
  (not (and p13 p23)) (not (and p13 p33)) (not (and p13 p43)) (not (and p23 p33))
  (not (and p23 p43)) (not (and p33 p43))))
(check-sat)

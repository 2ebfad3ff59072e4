* Impute the weights from height
count if missing(kg)
assert abs(r(N)/300 - .5) < .12
* A known weight is the same in every column
assert _1_kg == kg & _2_kg == kg & _3_kg == kg if !missing(kg)
* has three different guesses
assert _1_kg != _2_kg & _2_kg != _3_kg & _1_kg != _3_kg if missing(kg)
* each near 70
assert max(abs(_b[_1_kg] - 70), abs(_b[_2_kg] - 70), abs(_b[_3_kg] - 70)) < 4
* The honest standard error is the larger one
assert T > W
* They are the same numbers
assert reldif(Q, el(e(b_mi), 1, 1)) < 1e-10 & reldif(T, el(e(V_mi), 1, 1)) < 1e-10
assert reldif(W, el(e(W_mi), 1, 1)) < 1e-10 & reldif(B, el(e(B_mi), 1, 1)) < 1e-10
* RVI is (B + B/3)/W
assert reldif((B + B/3)/W, el(e(rvi_mi), 1, 1)) < 1e-10
* Within has hardly moved
assert e(M_mi) == 100 & abs(el(e(W_mi), 1, 1)/W - 1) < .25
* Between has not gone to zero
assert el(e(B_mi), 1, 1) > .1
